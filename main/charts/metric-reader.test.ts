import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyseRun, compareRuns, differencesOn, formatValue } from '@engine/analysis';
import { isHinted, madeUpRun, oomIf } from '@engine/analysis/testing/made-up-run';
import { simulatedRun } from '@engine/analysis/testing/simulated-run';
import { fullTextOf } from '@main/present';
import { comparisonTable, whileAliveTable } from '@main/present/tables/point-tables';
import { sweepTable } from '@main/present/tables/run-tables';
import { metricChart, sweepChart } from '.';
import { metricReader } from './metric-reader';

const MIB_PAGES = 256;
const rates = { evictedPages: MIB_PAGES };

function expectChartsToMatchTables(analysis) {
  for (const contrast of analysis.contrasts) {
    for (const basis of ['whole', 'alive'] as const) {
      const shown = { ...analysis, aliveWith: basis === 'alive' ? contrast.variant : undefined };
      for (const metric of [
        'oom',
        'minFreeBytes',
        'evictedPages',
        'pagerBytes',
        'compressedPages',
      ] as const) {
        const { read } = metricReader(shown, metric);
        const { baselineMean, variantMean } = differencesOn(contrast, basis)[metric];
        expect(read(contrast.baseline, 0).value).toBeCloseTo(baselineMean, 3);
        expect(read(contrast.variant, 0).value).toBeCloseTo(variantMean, 3);
      }
    }
  }
}

describe('a burst at 16 MiB/s, run again with compression', () => {
  const text = readFileSync('experiments/burst-after-cold-hints.yaml', 'utf8').replace(
    /growth: \[.*\]/,
    'growth: [16MiB/s]',
  );
  const compressed = text.replace('system:\n', '$&  presets: [memory_compression]\n');
  const comparison = compareRuns(
    [text, compressed].map((each, index) => ({ ...simulatedRun(each, { seeds: 3 }), id: `run-${index}` })),
  );
  const fixed = comparison.contrasts.find(({ variant }) => variant.includes('ALWAYS_NEED'));

  test('every chart agrees with its table', () => expectChartsToMatchTables(comparison));

  test('the cost of the fix shows where it works', () => {
    expect(fixed.wholeTrial.oom.variantMean).toBe(0);
    expect(fixed.wholeTrial.oom.baselineMean).toBeGreaterThan(0);
    const { variantMean } = fixed.wholeTrial.compressedPages;
    expect(variantMean).toBeGreaterThan(100 * MIB_PAGES);
    expect(fixed.metrics.compressedPages.variantMean).toBe(0);
    expect(metricChart(comparison, 'evictedPages', 0).alt).toMatch(/^PREFETCH[^:]*: 34\d MiB/);
    const row = comparisonTable(fixed).rows.find(([label]) => label.text === 'Compressed pages');
    expect(row.slice(1, 3).map(fullTextOf)).toEqual(['0 MiB, cut short', formatValue(variantMean, 'pages')]);
  });
});

describe('three variants, of which one dies at 45 s of 100', () => {
  const run = madeUpRun((cell) => ({ ...oomIf(isHinted(cell)), rates }), {
    seeds: 4,
    sweep: '4MiB/s, 40MiB/s',
    variants:
      '{ PREFETCH: { hint: prefetch }, COMMIT: { hint: commit }, ALWAYS_NEED: { hint: always_need } }',
  });
  const analysis = analyseRun(run);
  const [survivor, dying] = analysis.contrasts;
  const plotted = (shown) =>
    metricChart(shown, 'evictedPages', 0)
      .config('light')
      .data.datasets[0].data.map(({ y, x }) => [y, x]);

  test('whole trials are charted, and those cut short are marked', () => {
    expect(plotted(analysis)).toEqual([
      ['PREFETCH', 100],
      ['COMMIT', 100],
      ['ALWAYS_NEED', 45],
    ]);
    const { datasets } = sweepChart(analysis, 'evictedPages', analysis.axes[0], 0).config('light').data;
    expect(datasets.map(({ pointStyle }) => pointStyle.includes('crossRot'))).toEqual([false, false, true]);
    const { plugins } = metricChart(analysis, 'evictedPages', 0).config('light').options;
    expect(plugins.hatching.stripes.map(Boolean)).toEqual([false, false, true]);
    expect(comparisonTable(dying).rows[1].slice(0, 3).map(fullTextOf)).toEqual([
      'Evicted pages',
      '100 MiB',
      '45 MiB, cut short',
    ]);
    expect(sweepTable(analysis, 'evictedPages').rows[1].slice(2, 4).map(fullTextOf)).toEqual([
      '100 MiB',
      '45 MiB, cut short',
    ]);
  });

  test('while both were alive, a third variant stops no pair', () => {
    expect(plotted({ ...analysis, aliveWith: 'COMMIT' })).toEqual([
      ['PREFETCH', 100],
      ['COMMIT', 100],
    ]);
    expect(plotted({ ...analysis, aliveWith: 'ALWAYS_NEED' })).toEqual([
      ['PREFETCH', 40],
      ['ALWAYS_NEED', 40],
    ]);
    expect(whileAliveTable(dying).rows[0].slice(0, 3).map(fullTextOf)).toEqual([
      'Evicted pages',
      '40 MiB',
      '40 MiB',
    ]);
    expect(whileAliveTable(survivor).rows).toEqual([]);
  });

  test('the released keys keep their readings', () => {
    expect(analysis.cells[0].metrics.evictedPages.mean).toBe(40 * MIB_PAGES);
    expect(dying.metrics.evictedPages).toMatchObject({ difference: 0, truncated: true });
  });
});

test('charts and tables agree while one side has more seeds', () => {
  const run = madeUpRun(
    (cell, seed) => ({ ...oomIf(seed === (isHinted(cell) ? 1 : 4)), rates: { evictedPages: seed } }),
    { seeds: 4 },
  );
  const analysis = analyseRun({ ...run, trials: run.trials.slice(0, -1) });
  expectChartsToMatchTables(analysis);
  expect(comparisonTable(analysis.contrasts[0]).notes.join()).toContain(
    'only the seeds that both sides have',
  );
});
