import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyseRun, compareRuns, summarise, timeBands } from '@engine/analysis';
import { isHinted, madeUpRun, oomIf } from '@engine/analysis/testing/made-up-run';
import { allBlocks, countWords, fullTextOf, MOST_ANSWER_WORDS, resultBlocks, unfolded } from '.';
import { answerOf, sentencesOf } from './testing/sentences';

const MIB = 2 ** 20;

const documentOf = (run) => {
  const analysis = analyseRun(run);
  return resultBlocks(analysis, { point: analysis.focus, bands: timeBands(run, analysis.focus) });
};
const named = (blocks, name) => allBlocks(blocks).find((block) => block.name === name);
const rowsOf = (blocks, name) => named(blocks, name).table.rows.map((row) => row.map(fullTextOf));
const chartIds = (blocks) => allBlocks(blocks).flatMap(({ charts = [] }) => charts.map(({ id }) => id));

// ALWAYS_NEED evicts twice as fast, but dies at 45 of 100 seconds.
const fatal = () =>
  madeUpRun((cell) => ({
    ...oomIf(isHinted(cell)),
    rates: { evictedPages: isHinted(cell) ? 512 : 256, hardFaults: 1, softFaults: 2 },
  }));

it('opens with the answer, a scorecard and three charts', () => {
  const first = unfolded(documentOf(fatal()));
  expect(first.map(({ name }) => name)).toEqual(['answer', 'scorecard', 'headline-charts', 'small-print']);
  expect(chartIds(first)).toEqual(['oom', 'eviction', 'pager-traffic']);
  expect(rowsOf(first, 'scorecard')).toEqual([
    ['Runs out of memory', '0% (0 of 32)', '100% (32 of 32)'],
    ['Evicted', '100 MiB', '90 MiB, cut short'],
  ]);
});

it('gives a trial that died no row for each counter, and keeps the second basis a click away', () => {
  const blocks = documentOf(fatal());
  expect(rowsOf(blocks, 'differences-1').map(([label]) => label)).not.toContain('Hard faults');
  expect(named(blocks, 'differences-1').table.notes.join()).toContain('Hard faults (45 against 100)');
  expect(rowsOf(blocks, 'alive-1')[0].slice(0, 3)).toEqual(['Evicted pages', '40 MiB', '80 MiB']);
});

it('draws survival only where some trial ran out', () => {
  expect(chartIds(documentOf(fatal()))).toContain('survival');
  expect(chartIds(documentOf(madeUpRun(() => ({}))))).not.toContain('survival');
});

it('counts every trial that was cut short, also where both of a pair die together', () => {
  const spans = [{ label: 'load', count: 0, unfinished: 1, meanMs: null, durationsMs: [] }];
  const run = madeUpRun(
    (cell, seed) => ({ oomAtMs: isHinted(cell) && seed === 1 ? 30_000 : 45_000, spans }),
    { seeds: 4 },
  );
  expect(sentencesOf(analyseRun(run))).toContain('An OOM cut short 8 of 8 trials');
  expect(named(documentOf(run), 'span-table').table.notes.join()).not.toMatch(/mean|flatter/);
});

it('says when a span is compared in only some seeds', () => {
  const blocks = documentOf(
    madeUpRun((cell, seed) => {
      const meanMs = seed * (isHinted(cell) ? 1 : 2);
      const spans = [{ label: 'launch', count: 1, unfinished: 0, meanMs, durationsMs: [meanMs] }];
      return isHinted(cell) && seed > 24 ? oomIf(true) : { spans };
    }),
  );
  expect(rowsOf(blocks, 'scorecard').at(-1)).toEqual([
    'Mean time of “launch”',
    '33 ms',
    '12.5 ms in 24 of 32',
  ]);
  expect(named(blocks, 'differences-1').table.notes.join()).toContain('only the 24 of 32 seeds');
  expect(named(blocks, 'span-table').table.notes.join()).toContain('can flatter');
});

it('shows no interval and no test where nothing is left to chance', () => {
  const blocks = documentOf(
    madeUpRun((cell) => oomIf(isHinted(cell)), { seeds: 3, chance: false, sweep: '1MiB/s, 2MiB/s' }),
  );
  expect(JSON.stringify(blocks)).not.toContain('95%');
  expect(rowsOf(blocks, 'oom-table')[1].slice(-2)).toEqual(['+100 points', 'worse']);
});

it('does not highlight a negligible difference', () => {
  const blocks = documentOf(
    madeUpRun((cell) => ({ rates: { pagerBytes: MIB + (isHinted(cell) ? 100 : 0) } })),
  );
  expect(rowsOf(blocks, 'differences-1')[2].at(-1)).toBe('negligible');
  expect(named(blocks, 'differences-1').table.findings).toEqual([]);
  expect(rowsOf(blocks, 'scorecard')[1]).toEqual(['Read from the pager', '100 MiB', '100 MiB']);
});

describe('a sweep', () => {
  const twoAxes = { sweep: '1MiB/s, 2MiB/s], system.memory: [1GiB, 2GiB, 3GiB' };

  it('of two axes leads with a map, whose cells lead to their points', () => {
    const run = madeUpRun(
      (cell) => ({
        ...oomIf(isHinted(cell) && cell.point.growth === '2MiB/s' && cell.point['system.memory'] === '1GiB'),
        rates: { pagerBytes: isHinted(cell) || cell.point['system.memory'] === '3GiB' ? MIB : 2 * MIB },
      }),
      twoAxes,
    );
    const blocks = documentOf(run);
    expect(blocks[1].name).toBe('map');
    expect(rowsOf(blocks, 'map').map((row) => row.map((text) => text.split(':')[0]))).toEqual([
      ['1MiB/s', 'wins', 'wins', 'ties'],
      ['2MiB/s', 'loses', 'wins', 'ties'],
    ]);
    const { action } = named(blocks, 'map').table.rows[1][1];
    expect(analyseRun(run).points[action.point]).toEqual({ growth: '2MiB/s', 'system.memory': '1GiB' });
    expect(answerOf(analyseRun(run))).toContain('otherwise wins at system.memory 1GiB or 2GiB');
  });

  it('shows both sides of a trade in its map', () => {
    const spans = (meanMs) => [{ label: 'launch', count: 1, unfinished: 0, meanMs, durationsMs: [meanMs] }];
    const run = madeUpRun(
      (cell) => ({
        rates: { pagerBytes: isHinted(cell) ? MIB : 4 * MIB },
        spans: spans(isHinted(cell) ? 30 : 20),
      }),
      twoAxes,
    );
    expect(rowsOf(documentOf(run), 'map')[0][1]).toBe(
      'trades: 300 MiB less pager traffic, but slower “launch”',
    );
  });

  it('of one variant has a scorecard of the swept values', () => {
    const run = madeUpRun(({ point }) => oomIf(point.growth === '2MiB/s'), {
      variants: '{ ONLY: {} }',
      sweep: '1MiB/s, 2MiB/s',
    });
    expect(named(documentOf(run), 'scorecard').table.head).toEqual(['growth', '1MiB/s', '2MiB/s']);
  });
});

it('has every variant of every run in a comparison’s scorecard', () => {
  const comparison = compareRuns([fatal(), { ...fatal(), id: 'other', name: 'other' }]);
  const blocks = resultBlocks(comparison, { point: 0 });
  expect(rowsOf(blocks, 'scorecard')[0].slice(1).map(parseFloat)).toEqual([0, 100, 0, 100]);
});

it('gives a sound document for any part of a run, in any order', () => {
  const run = madeUpRun(
    (cell, seed) => ({
      oomAtMs: (seed + cell.variant.length) % 3 === 0 ? seed * 7000 : undefined,
      rates: { evictedPages: seed % 2, pagerBytes: cell.variant.length },
    }),
    {
      seeds: 4,
      sweep: '1MiB/s, 2MiB/s], system.memory: [1GiB, 2GiB',
      variants: `{ A: { hint: none }, ${'long name '.repeat(14)}: { hint: prefetch }, constructor: { hint: commit } }`,
    },
  );
  const property = fc.property(fc.shuffledSubarray(run.trials), (trials) => {
    const analysis = analyseRun({ ...run, trials });
    const blocks = resultBlocks(analysis, { point: analysis.focus });
    const finite = (_, value) => (typeof value === 'number' && !Number.isFinite(value) ? 'NaN' : value);
    expect(JSON.stringify([analysis, blocks], finite)).not.toMatch(/NaN|undefined|Infinity|∞/);
    expect(countWords(blocks[0].text)).toBeLessThanOrEqual(MOST_ANSWER_WORDS);
    const names = allBlocks(blocks).map(({ name }) => name);
    expect(new Set(names).size).toBe(names.length);
    expect(analysis.summaries).toEqual(summarise(run.experiment, trials));
    expect(sentencesOf(analyseRun({ ...run, trials: trials.toReversed() }))).toBe(sentencesOf(analysis));
  });
  fc.assert(property, { seed: 1, numRuns: 60, examples: [[[]], [run.trials]] });
});
