/** Eight quick trials, in which only ALWAYS_NEED at the faster growth runs out of memory. */
export const SMALL = `format: 1
name: Small burst
duration: 5min
seeds: 2
parameters: { hint: prefetch, growth: 40MiB/s, heap: 700MiB }
variants:
  PREFETCH: { hint: prefetch }
  ALWAYS_NEED: { hint: always_need }
sweep:
  growth: [4MiB/s, 40MiB/s]
system: { memory: 1GiB, wired: 100MiB }
vmos:
  libs: { kind: pager, size: 512MiB }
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
