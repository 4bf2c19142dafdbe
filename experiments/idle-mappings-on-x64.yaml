format: 1
name: Idle mappings on x64
question: Can an x64 system run out of memory with no hint at all, where an arm64 one survives?
teaches: On x64 an idle page that is still mapped survives its first eviction, so a burst can find nothing to evict. Page tables that nothing uses are freed, and then the two agree.
duration: 5min
seeds: 8

parameters:
  touched: 4KiB
  growth: 40MiB/s
variants:
  arm64: { system.arch: arm64 }
  x64: { system.arch: x64 }
sweep:
  # How much of each file stays in use. One page keeps its page table, and so the entries of the idle pages.
  touched: [0KiB, 4KiB]
  growth: [4MiB/s, 40MiB/s]

system:
  memory: 1GiB
  wired: 100MiB

vmos:
  libs: { kind: pager, size: 2MiB, count: 256, writable: false }

processes:
  reader:
    steps:
      - { read: libs }
      - repeat: forever
        steps:
          - { sleep: 5s }
          - { read: libs, length: $touched }
  hog:
    start: { uniform: [120s, 135s] }
    vmos:
      heap: { kind: anonymous, size: 600MiB }
    steps:
      - { write: heap, rate: $growth }
