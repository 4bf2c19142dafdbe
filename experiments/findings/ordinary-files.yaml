format: 1
name: The burst beside ordinary files
question: Does ALWAYS_NEED still run out when there are other files to evict, or the hinted ones are in light use?
duration: 170s
seeds: 32

parameters:
  hint: prefetch
  ordinaryFiles: 0
  readers: 0
variants:
  PREFETCH: { hint: prefetch }
  ALWAYS_NEED: { hint: always_need }
sweep:
  readers: [0, 1]

system: { memory: 1GiB, wired: 100MiB }

vmos:
  libs: { kind: pager, size: 16MiB, count: 32 }
  other: { kind: pager, size: 4MiB, count: $ordinaryFiles }

processes:
  # Reads the ordinary files once, with no hint.
  loader:
    steps:
      - { op: $hint, vmo: libs }
      - { read: other }
  # Reads a quarter of a hinted file about twice a second, and favours a few of them.
  user:
    count: $readers
    start: 5s
    steps:
      - repeat: forever
        steps:
          - { read: libs, pick: { zipf: 1.0 }, length: 25% }
          - { sleep: { exponential: 500ms } }
  hog:
    start: { uniform: [120s, 135s] }
    vmos:
      heap: { kind: anonymous, size: 700MiB }
    steps:
      - { write: heap, rate: 40MiB/s }
