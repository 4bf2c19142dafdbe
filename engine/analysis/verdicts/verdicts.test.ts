import { describe, expect, it } from 'vitest';
import { analyseRun, compareRuns, comparisonTable, formatOutcome, gate, oomTable } from '..';
import { parseExperiment } from '../../experiment/format';
import { Random } from '../../sim/random';
import { hasChance } from '../chance';
import { isHinted, madeUpRun, oomIf, verdictText } from '../testing/made-up-run';
import { BURST, simulatedRun } from '../testing/simulated-run';
import { atPoints } from './phrases';

const MIB = 2 ** 20;

it('promises nothing about a gap that may be noise, and gives it the sign of its table', () => {
  const analysis = analyseRun(
    madeUpRun((cell, seed) => ({
      ...oomIf(seed <= (isHinted(cell) ? 2 : 5)),
      rates: { pagerBytes: MIB * (isHinted(cell) ? seed % 3 : seed % 4) },
    })),
  );
  const tables = [oomTable(analysis), comparisonTable(analysis.contrasts[0])];
  expect(verdictText(analysis) + JSON.stringify(tables)).not.toMatch(/confirm|settle/);
  const [, gap, interval] = oomTable(analysis).rows[1][3].match(/^(-.*) \((.*)\)$/)!;
  expect(verdictText(analysis)).toContain(`a gap of ${gap} (95% interval ${interval},`);
});

it('seldom claims a direction in a run in progress that the finished run takes back', () => {
  const directions = (run: ReturnType<typeof madeUpRun>) =>
    verdictText(analyseRun(run)).match(/reads (more|less)|memory (more|less) often/g) ?? ([] as string[]);
  let [early, retracted] = [0, 0];
  for (let round = 0; round < 60; round++) {
    const random = new Random('prefixes', round);
    const shift = [0, 0.25, 1.5][round % 3];
    const run = madeUpRun(
      (cell) => ({
        ...oomIf(random.below(10) === 0),
        rates: {
          pagerBytes: MIB * random.draw({ kind: 'normal', mean: isHinted(cell) ? 5 + shift : 5, sd: 0.7 }),
        },
      }),
      { seeds: 24 },
    );
    const final = directions(run);
    const claims = [1, 2, 3, 4, 6, 8, 10, 12, 16, 20, 23].flatMap((seeds) =>
      directions({ ...run, trials: run.trials.filter(({ seed }) => seed <= seeds) }),
    );
    early += Number(claims.length > 0);
    retracted += Number(claims.some((claim) => !final.includes(claim)));
  }
  expect(early).toBeGreaterThan(10);
  expect(retracted).toBeLessThanOrEqual(2);
}, 60_000);

describe('an experiment without chance', () => {
  it.each([1, 6])('states its result with %i seeds', (seeds) => {
    const analysis = analyseRun(
      madeUpRun((cell) => oomIf(isHinted(cell) && cell.point.growth === '2MiB/s'), {
        seeds,
        chance: false,
        sweep: '1MiB/s, 2MiB/s',
      }),
    );
    expect(analysis.verdicts[0].text).toBe(
      'ALWAYS_NEED runs out of memory and PREFETCH does not at growth = 2MiB/s.',
    );
    expect(verdictText(analysis)).not.toMatch(/interval|detectable|One seed/);
    expect(oomTable(analysis).rows[3].slice(-3)).toEqual(['+100 points', '–', 'worse']);
  });

  it.each([
    ['{ read: libs }', false],
    ['{ read: libs, pattern: uniform }', true],
    ['{ read: libs, pattern: { zipf: 1 } }', true],
    ['{ sleep: { uniform: [1s, 2s] } }', true],
  ])('is told by its steps: %s', (step, expected) => {
    const text = BURST.replace('{ uniform: [120s, 125s] }', '120s').replace(
      '{ write: heap, rate: $growth }',
      `$&, ${step}`,
    );
    expect(hasChance(parseExperiment(text, 'burst.yaml', {}).cells[0].scenario)).toBe(expected);
  });
});

it('calls a change of 0.009% negligible whatever its p, and the gate passes it', () => {
  const reading = (factor: number) =>
    madeUpRun(() => ({ rates: { pagerBytes: 100 * MIB * factor } }), { id: `${factor}` });
  const comparison = compareRuns([reading(1), reading(1.00009)]);
  const { pagerBytes } = comparison.contrasts[0].metrics;
  expect(pagerBytes.adjustedP).toBeLessThan(0.001);
  expect(pagerBytes.judgement).toBeNull();
  expect(formatOutcome(pagerBytes)).toBe('negligible');
  expect(gate(comparison, 'pagerBytes').passed).toBe(true);
  expect(gate(compareRuns([reading(1), reading(1.005)]), 'pagerBytes').passed).toBe(false);
});

it('tells eviction as the cost of staying alive, and as no benefit to the side that died', () => {
  const analysis = analyseRun(
    madeUpRun((cell) => ({ ...oomIf(isHinted(cell)), rates: { evictedPages: isHinted(cell) ? 0 : 256 } })),
  );
  const text = verdictText(analysis);
  expect(text).toContain('over whole trials PREFETCH evicts 100 MiB (against 0 MiB)');
  expect(text).toContain('while both were alive (0 MiB against 40 MiB), which is no benefit');
  const [{ metrics, wholeTrial }] = analysis.contrasts;
  for (const { evictedPages } of [metrics, wholeTrial]) {
    expect(evictedPages.judgement).toBeNull();
    expect(formatOutcome(evictedPages)).toBe('lower, but more OOMs');
  }
});

it('suggests no risk of OOM where memory never came under pressure', () => {
  const text = verdictText(
    analyseRun(
      simulatedRun(BURST.replace('always_need', 'none'), {
        seeds: 2,
        set: { memory: '2GiB', growth: '40MiB/s' },
      }),
    ),
  );
  expect(text).toMatch(/No trial of either reached the Warning level: at least 1,5\d\d MiB stayed free/);
  expect(text).not.toContain('points');
});

it('names the points of a two-way sweep, even where they form no rectangle', () => {
  const points = [1, 2, 3].flatMap((heap) => [4, 40].map((growth) => ({ heap, growth })));
  const at = (...indices: number[]) =>
    atPoints(
      { points } as never,
      indices.map((index) => ({ point: points[index] })),
    );
  expect(at(3, 5)).toBe(' at heap = 2 and 3 with growth = 40');
  expect(at(2, 3, 4)).toBe(' at heap = 2, and at heap = 3 with growth = 4');
  expect(at(0, 3, 4, 5)).toBe(' at 4 of 6 sweep points');
});

it('maps where a variant loses, wins and ties', () => {
  const run = madeUpRun(
    (cell) => ({
      ...oomIf(isHinted(cell) && cell.point.growth === '3MiB/s'),
      rates: { pagerBytes: isHinted(cell) || cell.point.growth === '1MiB/s' ? MIB : 2 * MIB },
    }),
    { sweep: '1MiB/s, 2MiB/s, 3MiB/s' },
  );
  expect(analyseRun(run).verdicts[0].text).toBe(
    'ALWAYS_NEED loses to PREFETCH where it runs out of memory more often: at growth = 3MiB/s. ' +
      'It wins where it reads 100 MiB less from the pager: at growth = 2MiB/s. They tie on both counts at growth = 1MiB/s.',
  );
});

it('gives a lone variant without chance no interval', () => {
  const variants = '{ ALWAYS_NEED: { hint: always_need } }';
  const analysis = analyseRun(madeUpRun(() => oomIf(true), { seeds: 3, chance: false, variants }));
  expect(analysis.verdicts[0].text).toBe('ALWAYS_NEED runs out of memory.');
  expect(oomTable(analysis).rows).toEqual([['ALWAYS_NEED', '3 of 3', '100%']]);
});

describe('with three seeds', () => {
  it('leads with the variant that always ran out, though another has a finding', () => {
    const variants =
      '{ PREFETCH: { hint: prefetch }, COMMIT: { hint: commit }, ALWAYS_NEED: { hint: always_need } }';
    const run = madeUpRun(
      (cell) => ({
        ...oomIf(isHinted(cell)),
        rates: { pagerBytes: cell.variant === 'COMMIT' ? 9 * MIB : MIB },
      }),
      { seeds: 3, variants },
    );
    expect(analyseRun(run).verdicts[0].text).toBe(
      'ALWAYS_NEED ran out of memory in 100% of seeds against 0% for PREFETCH, but 3 seeds cannot rule out chance.',
    );
  });

  it('does not call an unproven change of -100% known to 1%', () => {
    const run = madeUpRun((cell) => ({ rates: { evictedPages: isHinted(cell) ? 0 : 0.01 } }), { seeds: 3 });
    const { evictedPages } = analyseRun(run).contrasts[0].metrics;
    expect(evictedPages).toMatchObject({ relative: -1, outcome: 'undetected' });
    expect(formatOutcome(evictedPages)).toBe('seen, but may be chance');
  });
});

it('does not highlight a negligible difference', () => {
  const run = madeUpRun((cell) => ({ rates: { pagerBytes: MIB + (isHinted(cell) ? 100 : 0) } }));
  const { rows, findings } = comparisonTable(analyseRun(run).contrasts[0]);
  expect(rows[2].at(-1)).toBe('negligible');
  expect(findings).toEqual([]);
});
