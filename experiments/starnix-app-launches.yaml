format: 1
name: Starnix app launches
question: When dozens of apps populate their libraries on a small device, does ALWAYS_NEED make OOM likelier than PREFETCH?
teaches: Under mixed pressure, the amount of RAM matters far more to OOM than the choice of hint.
duration: 5min
seeds: 24

parameters:
  hint: prefetch
  memory: 832MiB
variants:
  PREFETCH: { hint: prefetch }
  ALWAYS_NEED: { hint: always_need }
  No hint: { hint: none }
sweep:
  memory: [704MiB, 768MiB, 832MiB, 896MiB, 1024MiB]

system:
  memory: $memory
  wired: 100MiB

# Sizes and times are assumptions, not measurements of a product.
vmos:
  framework: { kind: pager, size: { lognormal: [256KiB, 0.9] }, count: 200, writable: false }

processes:
  app:
    count: 36
    start: { uniform: [0s, 4min] }
    vmos:
      libs: { kind: pager, size: { lognormal: [192KiB, 0.9] }, count: 48, writable: false }
      data: { cloneOf: libs }
      heap: { kind: anonymous, size: { lognormal: [8MiB, 0.6] } }
      scratch: { kind: anonymous, size: { lognormal: [16MiB, 0.8] } }
    steps:
      # MAP_POPULATE loads whole libraries; the app then uses a part of each.
      - measure: launch
        steps:
          - { op: $hint, vmo: libs }
          - { read: libs, length: 35% }
          - { write: data, offset: 95% }
          - repeat: 30
            steps:
              - { read: framework, pick: { zipf: 0.8 }, length: 50% }
      - { write: heap, rate: 30MiB/s }
      - repeat: forever
        steps:
          # In the foreground it works in a buffer, which it gives back before it goes idle.
          - { write: scratch, rate: 60MiB/s }
          - { sleep: { uniform: [2s, 8s] } }
          - { op: decommit, vmo: scratch }
          - { sleep: { exponential: 90s } }
          - measure: resume
            steps:
              - { read: libs, length: 35% }
              - { read: heap, length: 50% }

  # Recorded from real programs.
  python:
    start: { uniform: [0s, 60s] }
    steps:
      - repeat: forever
        steps:
          - { replay: traces/python3-import-json.csv, hint: $hint }
          - { sleep: { uniform: [60s, 120s] } }
  sqlite:
    start: { uniform: [0s, 60s] }
    steps:
      - repeat: forever
        steps:
          - { replay: traces/sqlite3-query.csv, hint: $hint }
          - { sleep: { uniform: [60s, 120s] } }
