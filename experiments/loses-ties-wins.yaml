format: 1
name: Where ALWAYS_NEED loses, ties and wins
question: As a passing heap gets larger and grows faster, when does ALWAYS_NEED do worse than PREFETCH, and when better?
teaches: It loses to a fast burst that fits only by eviction, and saves reading files again when the pressure is milder or slower. With room to spare, the two tie.
duration: 5min
seeds: 16

parameters:
  hint: prefetch
  heap: 400MiB
  growth: 40MiB/s
variants:
  PREFETCH: { hint: prefetch }
  ALWAYS_NEED: { hint: always_need }
sweep:
  # 348 MiB is free beside the files. The first heap leaves plenty, the second takes free memory below the
  # Critical watermark (150 MiB), and the third fits only if files are evicted.
  heap: [120MiB, 260MiB, 400MiB]
  growth: [4MiB/s, 40MiB/s]

# Small, so that it runs quickly. The boot options are Zircon's defaults.
system:
  memory: 640MiB
  wired: 100MiB

vmos:
  libs: { kind: pager, size: 16MiB, count: 12 }

processes:
  # Hints 192 MiB of files, and needs them again only after the pressure.
  reader:
    steps:
      - { op: $hint, vmo: libs }
      - { sleep: 280s }
      - measure: read again
        steps:
          - { read: libs }
  # By the time it starts, the files have aged out.
  hog:
    start: { uniform: [120s, 135s] }
    vmos:
      heap: { kind: anonymous, size: $heap }
    steps:
      - { write: heap, rate: $growth }
      - { sleep: 20s }
      - { exit: true }
