import { describe, expect, it } from 'vitest';
import { parseExperiment } from '../experiment/format';
import { runTrial } from '../experiment/run-trial';
import { MIB, PAGE_BYTES } from '../sim/units';

const { scenario } = parseExperiment(
  `
duration: 30s
system: { memory: 1GiB }
vmos:
  libs: { kind: pager, size: { uniform: [64KiB, 128KiB] }, count: 50 }
  fixed: { kind: pager, size: 1MiB }
processes:
  hog:
    start: { uniform: [1s, 2s] }
    vmos:
      heap: { kind: anonymous, size: { uniform: [8MiB, 16MiB] } }
    steps:
      - measure: grow
        steps: [{ write: heap, rate: { choice: [2MiB/s, 8MiB/s] } }]
  app:
    count: 3
    steps:
      - repeat: 4
        steps:
          - { sleep: { uniform: [1s, 2s] } }
          - { read: libs, pick: uniform, length: { uniform: [10%, 20%] } }
`,
  'draws.yaml',
).cells[0];
const run = (seed, options?) => runTrial(scenario, { traces: {}, captures: {} }, seed, options);

describe('the draws of a trial', () => {
  it('change nothing, and are left out unless asked for', () => {
    const { draws, ...rest } = run(1, { noteDraws: true });
    expect(draws).not.toEqual([]);
    expect(run(1)).toStrictEqual(rest);
  });

  it('have a row for each distribution, and none for a fixed value', () => {
    const { draws } = run(1, { noteDraws: true });
    expect(draws.map(({ owner, quantity, count }) => [owner, quantity, count])).toEqual([
      ['(shared)', 'size of libs', 50],
      ['hog', 'start', 1],
      ['hog', 'size of heap', 1],
      ['hog', 'rate of step 1.1 (write heap)', 1],
      ['app', 'duration of step 1.1 (sleep)', 12],
      ['app', 'length of step 1.2 (read libs)', 12],
    ]);
    const { least, mean, most } = draws[0];
    expect([MIB / 16 <= least, least < mean, mean < most, most <= MIB / 8]).not.toContain(false);
  });

  it.each([1, 2, 3])('are the values that seed %i used', (seed) => {
    const { draws, census, spans } = run(seed, { noteDraws: true });
    const [sizeBytes, bytesPerS] = [draws[2].mean, draws[3].mean];
    expect(census.vmos.find(({ name }) => name === 'hog/heap').residentPages * PAGE_BYTES).toBe(sizeBytes);
    expect(spans[0].meanMs / 1000).toBeCloseTo(sizeBytes / bytesPerS, 1);
  });
});
