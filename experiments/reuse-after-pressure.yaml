format: 1
name: Reuse after passing pressure
question: When pressure passes and the files are needed again, does ALWAYS_NEED save pager traffic?
teaches: Hinted files stay through passing pressure and need not be read again, as long as the heap fits beside them.
duration: 5min
seeds: 16

parameters:
  hint: prefetch
  heap: 320MiB
variants:
  PREFETCH: { hint: prefetch }
  ALWAYS_NEED: { hint: always_need }
sweep:
  heap: [240MiB, 280MiB, 320MiB, 340MiB, 400MiB]

system:
  memory: 1GiB
  wired: 100MiB

vmos:
  libs: { kind: pager, size: 16MiB, count: 32 }

processes:
  reader:
    steps:
      - { op: $hint, vmo: libs }
      - { sleep: 4min }
      - measure: reread
        steps:
          - { read: libs }
  # Holds its heap long enough for background eviction to run, and then exits.
  hog:
    start: { uniform: [120s, 135s] }
    vmos:
      heap: { kind: anonymous, size: $heap }
    steps:
      - { write: heap, rate: 50MiB/s }
      - { sleep: 20s }
      - { exit: true }
