format: 1
name: VMO versus VMAR prefetch
question: How many soft faults, and how much launch time, does prefetching through the mapping save?
teaches: Prefetching through the mapping saves the soft faults, which are a small part of a launch.
duration: 60s
seeds: 16

parameters:
  op: prefetch
  via: vmo
  pattern: sequential
variants:
  VMO PREFETCH: { via: vmo }
  VMAR PREFETCH: { via: vmar }
  At map time (hypothetical): { op: map_range_prefetch, via: vmar }
  Asynchronous: { op: prefetch_async }
  No hint: { op: none }
sweep:
  pattern: [sequential, uniform]

system:
  memory: 2GiB
  wired: 100MiB

vmos:
  # The first launch loads these; the others find them resident and only have to map them.
  framework: { kind: pager, size: { lognormal: [1MiB, 0.6] }, count: 40, writable: false }

processes:
  app:
    count: 12
    start: { uniform: [0s, 50s] }
    vmos:
      libs: { kind: pager, size: { lognormal: [512KiB, 0.6] }, count: 8, writable: false }
    steps:
      - measure: launch
        steps:
          - { op: $op, vmo: framework, via: $via }
          - { op: $op, vmo: libs, via: $via }
          - measure: first use
            steps:
              - { read: framework, length: 70%, pattern: $pattern }
              - { read: libs, length: 70%, pattern: $pattern }
