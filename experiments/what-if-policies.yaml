format: 1
name: Six changes to the kernel
question: Which change to the kernel would make ALWAYS_NEED safe in a burst, and what would it cost?
teaches: Each hypothetical policy runs beside Zircon, under pressure that passes and under a burst. Weigh the OOMs that it saves against the files that it reads again. One of the six changes only PREFETCH, and shows nothing here.
duration: 5min
seeds: 16

parameters:
  hint: always_need
  heap: 320MiB
# Zircon has none of these policies.
variants:
  Zircon: {}
  Hint keeps age: { system.policies.hint_keeps_age: true }
  Rescue forces aging: { system.policies.rescue_forces_aging: true }
  Rescue takes active: { system.policies.rescue_takes_active: true }
  # It passes over hinted pages, so here it is the same as Zircon. It acts only with `--set hint=prefetch`.
  Prefetch starts inactive: { system.policies.prefetch_starts_inactive: true }
  Hint expiry: { system.policies.hint_expiry: 30s }
  Hint budget: { system.policies.hint_budget: 25% }
# The smaller heap fits beside the files, and passes. The larger is a burst that fits only if they are evicted.
sweep:
  heap: [320MiB, 700MiB]

system:
  memory: 1GiB
  wired: 100MiB

vmos:
  libs: { kind: pager, size: 16MiB, count: 32 }

processes:
  reader:
    steps:
      - { op: $hint, vmo: libs }
      - { sleep: 4min }
      - measure: reread
        steps:
          - { read: libs }
  hog:
    start: { uniform: [120s, 135s] }
    vmos:
      heap: { kind: anonymous, size: $heap }
    steps:
      - { write: heap, rate: 50MiB/s }
      - { sleep: 20s }
      - { exit: true }
