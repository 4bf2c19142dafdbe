format: 1
name: Reclamation strategies
question: Do continuous or eager reclamation close the window in which ALWAYS_NEED causes an OOM?
teaches: 'Boot options move the edge: eager aging closes the window unless harvests are slow, and continuous eviction widens it.'
duration: 5min
seeds: 16

parameters:
  continuous: false
  presets: []
  hint: always_need
  growth: 40MiB/s
variants:
  One-shot: {}
  Continuous: { continuous: true }
  Eager: { presets: [eager_reclamation] }
sweep:
  hint: [prefetch, always_need]
  growth: [4MiB/s, 12MiB/s, 40MiB/s]

system:
  memory: 1GiB
  wired: 100MiB
  presets: $presets
  bootOptions:
    kernel.oom.evict-continuous: $continuous

vmos:
  libs: { kind: pager, size: 16MiB, count: 32 }

processes:
  loader:
    steps:
      - { op: $hint, vmo: libs }
  hog:
    start: { uniform: [120s, 135s] }
    vmos:
      heap: { kind: anonymous, size: 600MiB }
    steps:
      - { write: heap, rate: $growth }
