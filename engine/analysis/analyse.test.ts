import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import {
  analyseRun,
  comparisonTable,
  oomTable,
  spanTable,
  spreadTable,
  summarise,
  timeBands,
  whileAliveTable,
} from '.';
import { isHinted, madeUpRun, oomIf, verdictText } from './testing/made-up-run';
import { BURST, simulatedRun } from './testing/simulated-run';

describe('a trial that ends early', () => {
  // ALWAYS_NEED evicts twice as fast, but its total is the smaller, because it dies at 45 of 100 seconds.
  const early = () =>
    madeUpRun((cell) => ({ ...oomIf(isHinted(cell)), rates: { evictedPages: isHinted(cell) ? 512 : 256 } }));

  it('is compared with its pair at the last sample that both reached, and the output says so', () => {
    const analysis = analyseRun(early());
    const [contrast] = analysis.contrasts;
    expect(contrast.metrics.evictedPages).toMatchObject({
      baselineMean: 256 * 40,
      variantMean: 512 * 40,
      judgement: 'worse',
      truncated: true,
    });
    expect(contrast.metrics.oomTimeMs).toMatchObject({ difference: -55_000, truncated: false });
    expect(verdictText(analysis)).toContain('In 32 of 32 pairs a trial ended early');
    expect(comparisonTable(contrast).rows[1].slice(0, 3)).toEqual([
      'Evicted pages',
      '100 MiB',
      '90 MiB\u00a0§',
    ]);
    expect(whileAliveTable(contrast).rows[0].slice(0, 3)).toEqual(['Evicted pages', '40 MiB', '80 MiB']);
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

describe('verdicts', () => {
  it('say what differs, by how much and how surely', () => {
    const text = verdictText(analyseRun(madeUpRun((cell, seed) => oomIf(isHinted(cell) && seed <= 8))));
    expect(text).toContain(
      'ALWAYS_NEED runs out of memory more often than PREFETCH: in 25% of seeds against 0%.',
    );
    expect(text).toContain('a gap of +25 points (95% interval +9.1 to +42, p = 0.008)');
  });

  it('say where a sweep reverses, and focus on the widest gap', () => {
    const run = madeUpRun(
      (cell, seed) =>
        oomIf(
          cell.point.growth === '1MiB/s'
            ? !isHinted(cell) && seed <= 16
            : cell.point.growth !== '2MiB/s' && isHinted(cell),
        ),
      { sweep: '1MiB/s, 2MiB/s, 4MiB/s, 8MiB/s, 16MiB/s' },
    );
    const analysis = analyseRun(run);
    expect(analysis.verdicts[0].text).toBe(
      'ALWAYS_NEED runs out of memory more often than PREFETCH at growth = 4MiB/s to 16MiB/s, but less often at growth = 1MiB/s.',
    );
    expect(verdictText(analysis)).toContain('Neither ran out at growth = 2MiB/s.');
    expect(analysis.focus).toBe(2);
  });

  it('do not call an undetected difference equal, and say what is ruled out', () => {
    const text = verdictText(analyseRun(madeUpRun((cell, seed) => oomIf(seed <= (isHinted(cell) ? 5 : 2)))));
    expect(text).toMatch(/^No difference in OOM likelihood is detectable/);
    expect(text).toMatch(
      /rules out only a gap in OOM likelihood below -[\d.]+ points or above \+\d+ points; about \d+ seeds would narrow the interval to ±5 points/,
    );
  });

  it('do not bury a large gap that too few seeds cannot tell from chance', () => {
    const text = verdictText(analyseRun(madeUpRun((cell) => oomIf(isHinted(cell)), { seeds: 4 })));
    expect(text).toMatch(
      /^ALWAYS_NEED ran out of memory in 100% of seeds against 0% for PREFETCH, but 4 seeds cannot rule out chance/,
    );
  });

  it('lead with another metric when OOM ties, even from a baseline of zero', () => {
    const analysis = analyseRun(
      madeUpRun((cell) => ({ rates: { pagerBytes: isHinted(cell) ? 2 ** 20 : 0 } })),
    );
    expect(analysis.verdicts[0].text).toBe(
      'Neither ALWAYS_NEED nor PREFETCH ran out of memory in 32 seeds. ALWAYS_NEED reads 100 MiB more from the pager.',
    );
    expect(analysis.contrasts[0].metrics.pagerBytes.relative).toBeNull();
    expect(verdictText(analysis)).toContain('Every seed gave the same figures');
  });

  it('claim nothing from a single seed', () => {
    const analysis = analyseRun(madeUpRun((cell) => oomIf(isHinted(cell)), { seeds: 1 }));
    expect(analysis.verdicts[0].text).toBe(
      'In the one seed, ALWAYS_NEED ran out of memory and PREFETCH did not.',
    );
    expect(analysis.contrasts[0].metrics.oom).toMatchObject({ outcome: 'untested', judgement: null });
    expect(verdictText(analysis)).toContain('One seed cannot tell a difference from chance');
  });

  it('give the likelihood of a lone variant', () => {
    const run = madeUpRun((_, seed) => oomIf(seed <= 8), { variants: '{ ONLY: { hint: none } }' });
    expect(analyseRun(run).verdicts[0].text).toBe(
      'ONLY ran out of memory in 8 of 32 seeds: a likelihood of 25% (13 to 42%).',
    );
    expect(spreadTable(analyseRun(run).cells[0]).rows).toEqual([
      ['Simulated time', '86.3 s', '77.5 to 95 s', '100 s', '45 to 100 s'],
    ]);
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
  expect(spanTable(analysis).rows[1]).toEqual([
    '__proto__',
    'ALWAYS_NEED',
    '100',
    '100',
    '50 ms',
    '95 ms',
    '99 ms',
  ]);
  expect(analysis.contrasts[0].spans[0]).toMatchObject({ difference: -50.5, judgement: 'better' });
});

it('gives sound JSON and text for any part of a run, in any order', () => {
  const run = madeUpRun(
    (cell, seed) => ({
      oomAtMs: (seed + cell.variant.length) % 3 === 0 ? seed * 7000 : undefined,
      rates: { evictedPages: seed % 2, pagerBytes: cell.variant.length },
    }),
    {
      seeds: 4,
      sweep: '1MiB/s, 2MiB/s',
      variants: '{ A: { hint: none }, BB: { hint: prefetch }, constructor: { hint: commit } }',
    },
  );
  const property = fc.property(fc.shuffledSubarray(run.trials), (trials) => {
    const analysis = analyseRun({ ...run, trials });
    const text =
      verdictText(analysis) + JSON.stringify([oomTable(analysis), analysis.contrasts.map(comparisonTable)]);
    expect(text).not.toMatch(/NaN|undefined|Infinity|∞/);
    expect(
      JSON.stringify(analysis, (_, value) =>
        typeof value === 'number' && !Number.isFinite(value) ? 'not finite' : value,
      ),
    ).not.toContain('not finite');
    expect(analysis.summaries).toEqual(summarise(run.experiment, trials));
    expect(analyseRun({ ...run, trials: trials.toReversed() }).verdicts).toEqual(analysis.verdicts);
    expect(analysis.verdicts[0].kind).toBe('headline');
  });
  fc.assert(property, { seed: 1, numRuns: 60, examples: [[[]]] });
});

it('says when a span is compared in only some seeds', () => {
  const analysis = analyseRun(
    madeUpRun((cell, seed) => {
      const meanMs = seed * (isHinted(cell) ? 1 : 2);
      const spans = [{ label: 'launch', count: 1, unfinished: 0, meanMs, durationsMs: [meanMs] }];
      return isHinted(cell) && seed > 24 ? oomIf(true) : { spans };
    }),
  );
  const { rows, notes } = comparisonTable(analysis.contrasts[0]);
  expect(rows[3].slice(0, 3)).toEqual(['Mean "launch" time\u00a0‡', '25 ms', '12.5 ms']);
  expect(notes).toContain('‡ "launch" covers only the 24 of 32 seeds in which both sides finished it.');
  expect(spanTable(analysis).notes.join()).toContain('can flatter');
  expect(verdictText(analysis)).toContain('only where it finished');
});

it('places a headline finding that holds at only some sweep points', () => {
  const { verdicts } = analyseRun(
    madeUpRun(
      (cell) => ({ rates: { evictedPages: isHinted(cell) && cell.point.growth !== '3MiB/s' ? 0 : 256 } }),
      { sweep: '1MiB/s, 2MiB/s, 3MiB/s' },
    ),
  );
  expect(verdicts[0].text).toContain('evicts up to 100 MiB less at growth = 1MiB/s and 2MiB/s.');
});
