format: 1
name: Burst after a cold hinted set
question: Does ALWAYS_NEED turn an allocation burst into an OOM?
teaches: Background eviction skips hinted pages and makes them young, so a fast burst finds nothing to evict at the OOM level.
duration: 5min
seeds: 32

parameters:
  hint: prefetch
  growth: 40MiB/s
  heap: 700MiB
variants:
  PREFETCH: { hint: prefetch }
  ALWAYS_NEED: { hint: always_need }
sweep:
  growth: [4MiB/s, 12MiB/s, 16MiB/s, 20MiB/s, 40MiB/s]

system:
  memory: 1GiB
  wired: 100MiB
  bootOptions:
    kernel.oom.critical-mb: 150
  pager: { readAhead: 128KiB, latency: 200us, bandwidth: 400MiB/s, concurrency: 4 }

vmos:
  libs: { kind: pager, size: 16MiB, count: 32 }

processes:
  # Loads 512 MiB of files and never looks at them again. It does not exit, so they stay open.
  loader:
    steps:
      - { op: $hint, vmo: libs }
  # By the time it starts, the files have aged out.
  hog:
    start: { uniform: [120s, 135s] }
    vmos:
      heap: { kind: anonymous, size: $heap }
    steps:
      - { write: heap, rate: $growth }
