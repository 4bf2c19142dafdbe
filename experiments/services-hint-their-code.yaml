format: 1
name: Services that hint their own code
question: When long-lived services hint their own binaries, as they do in Fuchsia today, what does ALWAYS_NEED cost and buy?
teaches: A small hinted set keeps rarely used code resident and brings no OOM here, because eviction has other files to take.
duration: 5min
seeds: 8

parameters:
  hint: prefetch
  heap: 1500MiB
variants:
  PREFETCH: { hint: prefetch }
  ALWAYS_NEED: { hint: always_need }
  No hint: { hint: none }
# From pressure that background eviction relieves, to a heap that fits only if nearly all the unhinted files go.
sweep:
  heap: [1200MiB, 1450MiB, 1550MiB, 1600MiB]

# The smallest emulator of the open products, which keep Zircon's default boot options (CFG-7).
system:
  memory: 2GiB
  wired: 200MiB

# Who hints what follows USE-5. Sizes and times are assumptions, not measurements of a product.
processes:
  # Starnix's kernel, Scenic and the scene manager hint their whole binaries, through the VMO.
  service:
    count: 3
    vmos:
      binary: { kind: pager, size: { uniform: [8MiB, 32MiB] }, writable: false }
      heap: { kind: anonymous, size: 48MiB }
    steps:
      - { op: $hint, vmo: binary }
      - { write: heap }
      # A fifth of the code is in constant use. Two more fifths are needed only after the pressure.
      - repeat: 140
        steps:
          - { read: binary, length: 20% }
          - { sleep: 2s }
      - measure: rare path
        steps:
          - { read: binary, length: 60% }
  # Audio core hints each of its read-only mappings.
  audio:
    vmos:
      code: { kind: pager, size: 1MiB, count: 8, writable: false }
    steps:
      - { op: $hint, vmo: code, via: vmar }
      - { sleep: 280s }
      - measure: first sound
        steps:
          - { read: code, length: 60% }
  # Everything else: files that were read once, without a hint, and stay mapped.
  others:
    vmos:
      files: { kind: pager, size: 8MiB, count: 40, writable: false }
    steps:
      - { read: files }
  hog:
    start: { uniform: [120s, 135s] }
    vmos:
      heap: { kind: anonymous, size: $heap }
    steps:
      - { write: heap, rate: 40MiB/s }
      - { sleep: 20s }
      - { exit: true }
