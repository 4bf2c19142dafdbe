format: 1
name: My experiment
question: Does the hint change how a burst of allocations ends?
duration: 3min
seeds: 16

# $name stands for a parameter's value anywhere below.
parameters:
  hint: prefetch
  growth: 16MiB/s

# The first variant is the baseline.
variants:
  PREFETCH: { hint: prefetch }
  ALWAYS_NEED: { hint: always_need }

system:
  memory: 1GiB
  wired: 100MiB

vmos:
  files: { kind: pager, size: 8MiB, count: 48 }

processes:
  # Hints every file, then uses a few of them now and again.
  app:
    steps:
      - { op: $hint, vmo: files }
      - repeat: forever
        steps:
          - { read: files, pick: { zipf: 1.2 }, length: 25% }
          - { sleep: { exponential: 2s } }
  # Takes memory that cannot be evicted.
  burst:
    start: { uniform: [60s, 80s] }
    vmos:
      heap: { kind: anonymous, size: { uniform: [500MiB, 750MiB] } }
    steps:
      - { write: heap, rate: $growth }
