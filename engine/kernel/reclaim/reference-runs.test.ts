/** Against what Zircon's own reclaimer functions did on a host with a virtual clock: see "Evidence" in docs/model.md. */
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { runTrial } from '../../experiment/run-trial';
import { file, heap, scenarioOf } from '../../experiment/testing/trials';
import { NO_INPUTS } from '../../workload/inputs';

const { data: ROWS } = Papa.parse(
  readFileSync(new URL('fixtures/reference-runs.csv', import.meta.url), 'utf8'),
  {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  },
);

const SYSTEMS = {
  continuous: { bootOptions: { 'kernel.oom.evict-continuous': true } },
  'at-warning': { bootOptions: { 'kernel.oom.evict-at-warning': true } },
  eager: { presets: ['eager_reclamation'] },
  'lru-evict': { bootOptions: { 'kernel.page-scanner.lru-action': 'evict_only' } },
};

function metricsOf({ setting, harvestMs, hint, heapMiB, growthMiBs, startS }) {
  const ifPasses = (...steps) => (setting === 'passes' ? steps : []);
  const scenario = scenarioOf({
    duration: '5min',
    system: { wired: '100MiB', costs: { harvest: `${harvestMs}ms` }, ...SYSTEMS[setting] },
    vmos: { libs: file('16MiB', { count: 32 }) },
    processes: {
      loader: { steps: [{ op: hint, vmo: 'libs' }, ...ifPasses({ sleep: '4min' }, { read: 'libs' })] },
      hog: {
        start: `${startS}s`,
        vmos: { heap: heap(`${heapMiB}MiB`) },
        steps: [{ write: 'heap', rate: `${growthMiBs}MiB/s` }, ...ifPasses({ sleep: '20s' }, { exit: true })],
      },
    },
  });
  return runTrial(scenario, NO_INPUTS, 1, { samples: 2 }).metrics;
}

it.each(ROWS)('$setting, $hint, $heapMiB MiB at $growthMiBs MiB/s, harvests of $harvestMs ms', (row) => {
  const metrics = metricsOf(row);
  expect(metrics.oom).toBe(row.oomTimeMs !== null);
  if (row.harvestMs > 0) return;
  const expectWithin = (name, tolerance) =>
    expect(
      Math.abs(metrics[name] - row[name]),
      `${name}: ${metrics[name]} for ${row[name]}`,
    ).toBeLessThanOrEqual(tolerance);
  expectWithin('oomTimeMs', row.setting === 'lru-evict' ? 2500 : 50);
  expectWithin('oomRescues', 1);
  expectWithin('evictedPages', 0.01 * row.evictedPages);
  expectWithin('refaultedPages', 0.01 * row.refaultedPages);
});
