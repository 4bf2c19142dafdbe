format: 1
name: ALWAYS_NEED versus high priority
question: How does the ALWAYS_NEED hint differ from a real pin when memory runs short?
teaches: 'ALWAYS_NEED is no pin: at the OOM level the kernel still evicts hinted pages. High priority never gives them up.'
duration: 5min
seeds: 16

parameters:
  protect: always_need
  heap: 700MiB
variants:
  ALWAYS_NEED: { protect: always_need }
  High priority: { protect: high_priority }
  PREFETCH: { protect: prefetch }
sweep:
  heap: [450MiB, 550MiB, 650MiB, 750MiB]

system:
  memory: 1GiB
  wired: 100MiB

vmos:
  audio: { kind: pager, size: 16MiB, count: 16, writable: false }
  cache: { kind: pager, size: 16MiB, count: 12, writable: false }

processes:
  # Protects 256 MiB, and needs it again only after the pressure.
  player:
    steps:
      - { op: $protect, vmo: audio, via: vmar }
      - { sleep: 280s }
      - measure: playback
        steps:
          - { read: audio }
  browser:
    steps:
      - { read: cache }
  hog:
    start: { uniform: [110s, 125s] }
    vmos:
      heap: { kind: anonymous, size: $heap }
    steps:
      - { write: heap, rate: 6MiB/s }
      - { sleep: 10s }
      - { exit: true }
