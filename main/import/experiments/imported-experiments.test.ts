import { describe, expect, it } from 'vitest';
import { parseExperiment } from '@engine/experiment/format';
import { runTrial } from '@engine/experiment/run-trial';
import { PAGE_BYTES } from '@engine/sim/units';
import {
  fileOf,
  fixture,
  imported,
  inputsOf,
  merkleRoot,
  profileOf,
  SHARED_DIR,
  sharedFile,
} from '../testing/files';

async function prepare(result, overrides?) {
  const experiment = parseExperiment(result.text, result.fileName, overrides);
  const inputs = await inputsOf(experiment, result);
  return { cells: experiment.cells, run: (scenario) => runTrial(scenario, inputs, 1) };
}

async function expectFullRange(result) {
  const { cells, run } = await prepare(result);
  expect(cells.slice(0, 2).map((cell) => cell.variant)).toEqual(['PREFETCH', 'ALWAYS_NEED']);
  for (const { scenario } of cells.slice(0, 2)) expect(run(scenario).metrics.oom).toBe(true);
  const { metrics, spans, failures } = run(cells.at(-1).scenario);
  expect(metrics).toMatchObject({ oom: false, warningMs: 0, criticalMs: 0, evictedPages: 0 });
  expect(metrics.prefetchedPages).toBeGreaterThan(0);
  expect(spans.at(-1)).toMatchObject({ count: 1, unfinished: 0 });
  expect(failures).toEqual([]);
}

/** Simulated free memory at time zero, as a share of the captured. */
async function freeShareAtStart(result) {
  const { cells, run } = await prepare(result, { set: { memory: result.figures.totalBytes } });
  const { series } = run({ ...cells[0].scenario, processes: [], durationNs: 1e6 });
  return (series.minFreePages[0] * PAGE_BYTES) / result.figures.freeBytes;
}

describe('an imported experiment', () => {
  it.each([
    ['capture', fixture('capture.json')],
    ['capture without files', fixture('capture.json').replaceAll('blob', 'heap')],
    ['compressing snapshot', fixture('snapshot.json')],
    ['snapshot with high-priority files', fixture('high-priority-mm2.json')],
    ['snapshot without sizes', fixture('mm2-no-sizes.json')],
    ['trace', fixture('trace.csv')],
    [
      'boot profile',
      profileOf([
        [merkleRoot(1), 0],
        [merkleRoot(2), 2 ** 20],
      ]),
    ],
    ['command line', 'kernel.oom.outofmemory-mb=10 kernel.oom.critical-mb=40 kernel.oom.warning-mb=60'],
  ])('of a %s sweeps from OOM to no pressure', async (_, content) => {
    await expectFullRange(await imported(fileOf(content)));
  });

  it('sweeps the rate of growth, which an override can still pin or draw', async () => {
    const result = await imported(fileOf(fixture('capture.json')));
    const ratesOf = (set) => parseExperiment(result.text, result.fileName, { set }).axes[1];
    expect(ratesOf({})).toEqual({ name: 'growth', values: ['4MiB/s', '40MiB/s'] });
    for (const growth of ['8MiB/s', { choice: ['4MiB/s', '8MiB/s'] }])
      expect(ratesOf({ growth }).values).toEqual([growth]);
  });

  it.each(['capture.json', 'snapshot.json'])('starts with the free memory of %s', async (name) => {
    expect(await freeShareAtStart(await imported(fileOf(fixture(name))))).toBeCloseTo(1, 3);
  });

  it.skipIf(!SHARED_DIR)(
    'of the real capture starts within 1% of its free memory, and spans the range',
    async () => {
      const result = await imported(sharedFile('captures/fuchsia-test-snapshot.json'));
      expect(Math.abs((await freeShareAtStart(result)) - 1)).toBeLessThan(0.01);
      await expectFullRange(result);
    },
  );
});
