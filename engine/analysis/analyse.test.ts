import { describe, expect, it, vi } from 'vitest';
import { analyseRun, formatOutcome, timeBands } from '.';
import { parseExperiment } from '../experiment/format';
import { hasChance } from './chance';
import { isHinted, madeUpRun, oomIf } from './testing/made-up-run';
import { BURST, simulatedRun } from './testing/simulated-run';

describe('a trial that ends early', () => {
  // ALWAYS_NEED evicts twice as fast, but its total is the smaller, because it dies at 45 of 100 seconds.
  const early = () =>
    madeUpRun((cell) => ({ ...oomIf(isHinted(cell)), rates: { evictedPages: isHinted(cell) ? 512 : 256 } }));

  it('is compared with its pair at the last sample that both reached', () => {
    const analysis = analyseRun(early());
    const [contrast] = analysis.contrasts;
    expect(contrast.metrics.evictedPages).toMatchObject({
      baselineMean: 256 * 40,
      variantMean: 512 * 40,
      judgement: 'worse',
      truncated: true,
    });
    expect(contrast.metrics.oomTimeMs).toMatchObject({ difference: -55_000, truncated: false });
  });

  it('is compared up to just before an OOM that follows an eviction by less than a step', () => {
    const run = simulatedRun(BURST, { set: { growth: '40MiB/s' } });
    const { baselineMean, variantMean } = analyseRun(run).contrasts[0].metrics.evictedPages;
    // From Imminent, at 59 MiB, up to the target of 151 MiB.
    expect(baselineMean / 256).toBeGreaterThan(92);
    expect(baselineMean / 256).toBeLessThan(94);
    expect(variantMean).toBe(0);
  });

  it('is not flattered in the figures of its cell', () => {
    const { cells } = analyseRun(early());
    expect(cells.map(({ metrics }) => metrics.evictedPages.mean)).toEqual([256 * 40, 512 * 40]);
    expect(cells.map(({ totals }) => totals.evictedPages.mean)).toEqual([256 * 100, 512 * 45]);
  });

  it('has its series loaded once, however often the run is analysed', () => {
    const run = { ...early(), counterCache: new Map() };
    const load = vi.spyOn(run, 'loadSeries');
    expect(analyseRun(run)).toEqual(analyseRun(run));
    expect(load).toHaveBeenCalledTimes(run.trials.length);
  });

  it('ends its band where it ended', () => {
    const { variants, watermarkSets } = timeBands(early(), 0);
    expect(variants.map(({ timeMs }) => timeMs.at(-1))).toEqual([100_000, 45_000]);
    expect(variants[1].evictedPages.median.at(-1)).toBe(512 * 45);
    expect(watermarkSets[0].watermarks.map(({ bytes }) => bytes / 2 ** 20)).toEqual([300, 150, 60, 50]);
  });
});

it('holds each point of a sweep to a stricter level than a lone one', () => {
  const oomAt = (sweep: string) =>
    analyseRun(madeUpRun((cell, seed) => oomIf(isHinted(cell) && seed <= 6), { sweep })).contrasts[0].metrics
      .oom;
  expect(oomAt('1MiB/s')).toMatchObject({ outcome: 'higher', judgement: 'worse' });
  expect(oomAt('1MiB/s, 2MiB/s').outcome).toBe('undetected');
  expect(oomAt('1MiB/s, 2MiB/s').adjustedP).toBeCloseTo(2 * 2 ** -5, 10);
});

it('takes any variant as the baseline, and suggests a misspelt one', () => {
  const run = madeUpRun((cell) => oomIf(isHinted(cell)));
  expect(analyseRun(run, 'ALWAYS_NEED').contrasts[0].metrics.oom).toMatchObject({
    difference: -1,
    judgement: 'better',
  });
  expect(() => analyseRun(run, 'always-need')).toThrow('Did you mean "ALWAYS_NEED"?');
});

it('pools spans over seeds and compares their means', () => {
  const run = madeUpRun(
    (cell, seed) => {
      const meanMs = isHinted(cell) ? seed : 2 * seed;
      return { spans: [{ label: '__proto__', count: 1, unfinished: 1, meanMs, durationsMs: [meanMs] }] };
    },
    { seeds: 100 },
  );
  const analysis = analyseRun(run);
  expect(analysis.cells[1].spans[0]).toMatchObject({
    label: '__proto__',
    count: 100,
    unfinished: 100,
    meanMs: 50.5,
    p50Ms: 50,
    p95Ms: 95,
    p99Ms: 99,
  });
  expect(analysis.contrasts[0].spans[0]).toMatchObject({ difference: -50.5, judgement: 'better' });
});

it.each([
  ['{ read: libs }', false],
  ['{ read: libs, pattern: uniform }', true],
  ['{ read: libs, pattern: { zipf: 1 } }', true],
  ['{ sleep: { uniform: [1s, 2s] } }', true],
])('tells chance by the steps: %s', (step, expected) => {
  const text = BURST.replace('{ uniform: [120s, 125s] }', '120s').replace(
    '{ write: heap, rate: $growth }',
    `$&, ${step}`,
  );
  expect(hasChance(parseExperiment(text, 'burst.yaml', {}).cells[0].scenario)).toBe(expected);
});

it('does not call an unproven change of -100% known to 1%', () => {
  const run = madeUpRun((cell) => ({ rates: { evictedPages: isHinted(cell) ? 0 : 0.01 } }), { seeds: 3 });
  const { evictedPages } = analyseRun(run).contrasts[0].metrics;
  expect(evictedPages).toMatchObject({ relative: -1, outcome: 'undetected' });
  expect(formatOutcome(evictedPages)).toBe('seen, but may be chance');
});
