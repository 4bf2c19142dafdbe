import { createCanvas } from '@napi-rs/canvas';
import { Chart } from 'chart.js';
import { describe, expect, test } from 'vitest';
import { analyseRun, timeBands } from '@engine/analysis';
import { isHinted, madeUpRun, oomIf } from '@engine/analysis/testing/made-up-run';
import { BURST, simulatedRun } from '@engine/analysis/testing/simulated-run';
import { parseExperiment } from '@engine/experiment/format';
import { chartCatalogue, registerCharts, standalone } from '.';

const MIB = 2 ** 20;

/** Reads 1 MiB a second; at 40 MiB/s ALWAYS_NEED runs out at 45 s in 8 of 32 seeds. */
const swept = madeUpRun(
  (cell, seed) => ({
    ...oomIf(isHinted(cell) && cell.point.growth === '40MiB/s' && seed <= 8),
    rates: { pagerBytes: MIB, evictedPages: 256 },
    spans: [{ label: 'launch', count: 1, unfinished: 0, meanMs: 20, durationsMs: [20] }],
  }),
  { sweep: '4MiB/s, 40MiB/s' },
);
const catalogue = chartCatalogue(analyseRun(swept), { bands: timeBands(swept, 1) });
const all = Object.values(catalogue).flat();

const named = (id: string, charts = all) => charts.find((chart) => chart.id === id);
const plotted = (id: string, charts = all) => named(id, charts).config('light').data.datasets;

test('OOM likelihood is plotted in percent with its Wilson interval', () => {
  const [prefetch, alwaysNeed] = plotted('oom')[0].data;
  expect([prefetch.x, alwaysNeed.x]).toEqual([0, 25]);
  expect(alwaysNeed.xMin[0]).toBeCloseTo(13.25, 1);
  expect(alwaysNeed.xMax[0]).toBeCloseTo(42.11, 1);
  expect(named('oom').alt).toContain('ALWAYS_NEED: 25% (13 to 42%), 8 of 32 trials');
  expect(named('oom').caption).toContain('At growth = 40MiB/s');
});

test('pages are plotted as memory, in the unit that the axis names', () => {
  const { data, options } = named('sweep-eviction').config('light');
  expect(options.scales.y.title.text).toBe('Eviction (MiB)');
  expect(data.datasets[0].data[0]).toMatchObject({ y: 100, point: 0 });
});

test('a caption says where counters include trials cut short, and only there', () => {
  expect(named('eviction').caption).toContain('Whole trials. Hatched: an OOM cut trials short');
  expect(chartCatalogue(analyseRun(swept), { point: 0 }).headline[1].caption).not.toContain('cut short');
});

test('free memory is drawn against the watermarks', () => {
  const { annotations } = named('free-memory').config('dark').options.plugins.annotation;
  expect(annotations.map(({ value }) => value)).toEqual([300, 150, 60, 50]);
});

test('a variant with watermarks of its own has them drawn too', () => {
  const text = BURST.replace('{ hint: prefetch, growth', '{ critical: 150, hint: prefetch, growth')
    .replace('{ hint: always_need }', '{ critical: 200 }')
    .replace('512MiB }', '512MiB, bootOptions: { kernel.oom.critical-mb: $critical } }')
    .replace('seeds: 8', 'seeds: 1');
  const run = simulatedRun(text);
  const charts = Object.values(chartCatalogue(analyseRun(run), { bands: timeBands(run, 0) })).flat();
  expect(named('free-memory', charts).caption).toContain(
    'Critical 200 MiB (ALWAYS_NEED), Critical 150 MiB (PREFETCH)',
  );
});

test('ids are unique and fit for file names', () => {
  const ids = all.map(({ id }) => id);
  expect(new Set(ids).size).toBe(ids.length);
  expect(ids.filter((id) => !/^[a-z][a-z0-9-]*$/.test(id))).toEqual([]);
});

describe('a sweep of three axes', () => {
  const experiment = parseExperiment(
    `
format: 1
name: Cube
duration: 1s
seeds: 1
parameters: { hint: prefetch, x: 1, y: 1, z: 1 }
variants: { PREFETCH: { hint: prefetch }, ALWAYS_NEED: { hint: always_need } }
sweep: { x: [1, 2, 3], y: [1, 2], z: [1, 2] }
system: { memory: 1GiB }
processes: { idle: { steps: [{ sleep: 1s }] } }
`,
    'cube.yaml',
  );
  const [{ metrics }] = swept.trials;
  const trials = experiment.cells.map(({ variant, point }) => {
    const oom = variant === 'ALWAYS_NEED' && point.x === 3 && point.y === 1 && point.z === 2;
    return {
      variant,
      point,
      seed: 1,
      spans: [],
      metrics: { ...metrics, oom, oomTimeMs: oom ? metrics.endTimeMs : null },
    };
  });
  const analysis = analyseRun({ ...swept, experiment, trials });
  const hotCells = (z: number, id: string) => {
    const { sweep } = chartCatalogue(analysis, {
      point: analysis.points.findIndex((point) => point.z === z),
    });
    const [{ data }] = plotted(id, sweep);
    expect(data).toHaveLength(6);
    return data.filter(({ figure }) => !figure.startsWith('0')).map(({ x, y, figure }) => [x, y, figure]);
  };

  test('is a heat map of the first two, with the third held fixed', () => {
    expect(hotCells(2, 'heat-oom-2')).toEqual([['3', '1', '100%']]);
    expect(hotCells(2, 'heat-oom-difference-2')).toEqual([['3', '1', '+100*']]);
    expect(hotCells(2, 'heat-oom-1')).toEqual([]);
    expect(hotCells(1, 'heat-oom-2')).toEqual([]);
  });
});

describe('drawn without a window', () => {
  registerCharts();
  const pixelsOf = (spec) => {
    const { config, width, height } = standalone(spec);
    const canvas = createCanvas(width, height);
    const chart = new Chart(canvas, config);
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    chart.destroy();
    return new Uint32Array(data.buffer);
  };
  const ALWAYS_NEED_ABGR = 0xff005ed5;

  test.each(['oom', 'survival', 'free-memory', 'sweep-oom', 'span-1'])(
    '%s shows the variant on white',
    (id) => {
      const pixels = pixelsOf(named(id));
      expect(pixels[0]).toBe(0xffffffff);
      expect(pixels.includes(ALWAYS_NEED_ABGR)).toBe(true);
    },
  );

  test('a run with no trial yet gives empty charts', () => {
    const empty = { ...swept, trials: [] };
    const { headline, overTime, sweep } = chartCatalogue(analyseRun(empty), { bands: timeBands(empty, 0) });
    expect(headline[0].alt).toBe('PREFETCH: no trials. ALWAYS_NEED: no trials.');
    for (const spec of [headline[0], ...overTime, sweep[0]]) expect(pixelsOf(spec)[0]).toBe(0xffffffff);
  });
});
