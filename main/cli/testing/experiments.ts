/** Eight quick trials, in which only ALWAYS_NEED at the faster growth runs out of memory. */
export const SMALL = `format: 1
name: Small burst
duration: 5min
seeds: 2
parameters: { hint: prefetch, growth: 40MiB/s, heap: 88MiB }
variants:
  PREFETCH: { hint: prefetch }
  ALWAYS_NEED: { hint: always_need }
sweep:
  growth: [1MiB/s, 40MiB/s]
system:
  wired: 12MiB
  memory: 128MiB
  bootOptions: >
    kernel.oom.warning-mb=38 kernel.oom.critical-mb=19 kernel.oom.imminent-oom-delta-mb=3
    kernel.oom.outofmemory-mb=6 kernel.oom.eviction-delta-at-oom-mb=4
vmos:
  libs: { kind: pager, size: 64MiB }
processes:
  loader:
    steps: [{ op: $hint, vmo: libs }]
  hog:
    start: { uniform: [120s, 135s] }
    vmos:
      heap: { kind: anonymous, size: $heap }
    steps: [{ write: heap, rate: $growth }]
`;

/** Too many trials to finish while a test waits. */
export const ENDLESS = SMALL.replace('seeds: 2', 'seeds: 20000');
