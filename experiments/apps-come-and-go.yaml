format: 1
name: Apps that come and go
question: When apps hint their code, exit and come back, does the hint outlive them, and does a low-memory killer step in?
teaches: On Fxfs the hint goes with the closed file. On Blobfs it outlives the app, and a burst runs out of memory before the killer sees enough of a stall.
duration: 5min
seeds: 16

parameters:
  hint: prefetch
  filesystem: fxfs
  growth: 40MiB/s
variants:
  PREFETCH: { hint: prefetch }
  ALWAYS_NEED: { hint: always_need }
sweep:
  filesystem: [fxfs, blobfs]
  growth: [4MiB/s, 40MiB/s]

system:
  memory: 1GiB
  wired: 100MiB
  filesystem: $filesystem
  killer: true

# Sizes and times are assumptions, not measurements of a product.
vmos:
  code: { kind: pager, size: { lognormal: [32MiB, 0.3] }, count: 12, writable: false }

processes:
  # Each of twelve apps launches early, is used for a while, and exits.
  first run:
    count: 12
    start: { uniform: [0s, 30s] }
    score: 900
    vmos: &appMemory
      heap: { kind: anonymous, size: 16MiB }
    steps:
      - measure: first launch
        steps: &launch
          - { op: $hint, vmo: code, pick: instance }
          - { read: code, pick: instance, length: 50% }
          - { write: heap }
      - { sleep: { uniform: [5s, 20s] } }
      - { exit: true }
  # Idle in the background: what the killer would take first.
  cached:
    count: 4
    score: 950
    vmos:
      heap: { kind: anonymous, size: 32MiB }
    steps:
      - { write: heap }
  # The app in front. Its heap does not fit beside all the code of the apps that exited.
  game:
    start: { uniform: [120s, 135s] }
    score: 0
    vmos:
      heap: { kind: anonymous, size: 480MiB }
    steps:
      - { write: heap, rate: $growth }
      - { sleep: 10s }
      - { exit: true }
  # The same twelve come back once the game has ended.
  second run:
    count: 12
    start: { uniform: [270s, 295s] }
    score: 900
    vmos: *appMemory
    steps:
      - measure: second launch
        steps: *launch
      - { sleep: { uniform: [5s, 20s] } }
      - { exit: true }
