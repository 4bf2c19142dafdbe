format: 1
name: The burst under LRU compression, beside a quiet reader
question: Does ALWAYS_NEED still run out under LRU compression when one process slowly reads an ordinary file?
duration: 160s
seeds: 32

parameters:
  readers: 1
variants:
  No reader: { readers: 0 }
  One reader: { readers: 1 }

system:
  memory: 1GiB
  wired: 100MiB
  presets: [memory_compression, lru_memory_compression]

vmos:
  libs: { kind: pager, size: 16MiB, count: 32 }

processes:
  loader:
    steps:
      - { op: always_need, vmo: libs }
  service:
    count: $readers
    vmos:
      log: { kind: pager, size: 1MiB }
    steps:
      - { read: log, rate: 4KiB/s }
  hog:
    start: { uniform: [120s, 135s] }
    vmos:
      heap: { kind: anonymous, size: 700MiB }
    steps:
      - { write: heap, rate: 40MiB/s }
