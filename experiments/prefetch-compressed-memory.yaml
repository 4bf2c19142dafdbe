format: 1
name: Prefetch of compressed memory
question: Does prefetching a compressed heap make an app resume sooner, and what does it cost in memory?
teaches: PREFETCH decompresses ahead of use, also what is never used. ALWAYS_NEED decompresses nothing.
duration: 5min
seeds: 16

parameters:
  hint: prefetch
  used: 50%
variants:
  PREFETCH: { hint: prefetch }
  # On anonymous memory this decompresses nothing, and only maps what is resident.
  ALWAYS_NEED: { hint: always_need }
  No hint: { hint: none }
sweep:
  used: [10%, 50%, 100%]

system:
  memory: 768MiB
  wired: 100MiB
  presets: [memory_compression, lru_memory_compression]

processes:
  app:
    count: 12
    start: { uniform: [0s, 60s] }
    vmos:
      heap:
        kind: anonymous
        size: { lognormal: [24MiB, 0.4] }
        compressibility: { uniform: [40%, 85%] }
        incompressible: 10%
        zero: 5%
    steps:
      - { write: heap, rate: 50MiB/s }
      - repeat: forever
        steps:
          - { sleep: { uniform: [100s, 140s] } }
          # The hint comes half a second ahead, as when the user is seen to switch apps.
          - measure: hint
            steps:
              - { op: $hint, vmo: heap, via: vmar }
          - { sleep: 500ms }
          - measure: resume
            steps:
              - { read: heap, length: $used }
