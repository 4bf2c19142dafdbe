import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parseExperiment } from '@engine/experiment/format';
import { runTrial } from '@engine/experiment/run-trial';
import { MIB, PAGE_BYTES } from '@engine/sim/units';
import { importFile } from '../index';
import { fixturePath } from '../testing/files';
import { readCapture } from './read-capture';

const fixture = (name) => ({ name, content: fixturePath(name) });

function abridgedWith(change) {
  const snapshot = JSON.parse(readFileSync(fixturePath('abridged-mm2.json'), 'utf8'));
  change(snapshot.kernel_statistics, snapshot.resources);
  return readCapture({ name: 'changed.json', content: Buffer.from(JSON.stringify(snapshot)) }, {});
}

const standIns = ({ capture }) =>
  capture.vmos.flatMap(({ isStandIn, kind, residentPages }) =>
    isStandIn ? { kind, mib: (residentPages * PAGE_BYTES) / MIB } : [],
  );
const warnings = ({ account }) =>
  account.warnings.map(({ message, suggestion }) => `${message}. ${suggestion}`);

const BURST = `
format: 1
duration: 200s
system: { capture: device.json }
processes:
  burst:
    vmos: { heap: { kind: anonymous, size: 600MiB } }
    steps: [{ sleep: 120s }, { write: heap, rate: 20MiB/s }]`;

it('evicts from an abridged snapshot as from the whole one', async () => {
  const [{ scenario }] = parseExperiment(BURST, 'burst.yaml').cells;
  const [abridged, whole] = await Promise.all(
    ['abridged-mm2.json', 'unabridged-mm2.json'].map((name) => readCapture(fixture(name), {})),
  );
  const metricsOf = ({ capture }) =>
    runTrial(scenario, { traces: {}, captures: { 'device.json': capture } }, 1).metrics;
  expect(metricsOf(abridged)).toEqual(metricsOf(whole));
  expect(metricsOf(abridged)).toMatchObject({ oom: false, evictedPages: 39_056 });
  expect(warnings(abridged)).toEqual([expect.stringMatching(/300 MiB.*--abridged/)]);
  expect(warnings(whole)).toEqual([]);
});

it('counts only listed VMOs in what it found, and keeps the warning with the experiment', async () => {
  const { figures, account, text, inputs } = await importFile({ file: fixture('abridged-mm2.json') });
  expect(figures.vmos).toBe(2);
  expect(account.found.join(' ')).toContain('(64 MiB); the kernel counts 381,681,664 as evictable');
  expect(parseExperiment(text, 'x.yaml').assumptions[2]).toContain('300 MiB');
  expect(inputs.map(({ name }) => name)).toEqual(['abridged-mm2.json']);
});

it('takes unlisted memory for anonymous where the count includes that', async () => {
  const reading = await abridgedWith(({ compression_stats, memory_stats }) => {
    compression_stats.total_page_compression_attempts = 1;
    memory_stats.vmo_reclaim_total_bytes = memory_stats.vmo_bytes;
  });
  expect(standIns(reading)).toEqual([{ kind: 'anonymous', mib: 300 }]);
});

it('gives unlisted discardable memory a stand-in that the kernel can take back', async () => {
  const withDiscardable = (attempts) =>
    abridgedWith(({ compression_stats, memory_stats }) => {
      compression_stats.total_page_compression_attempts = attempts;
      memory_stats.vmo_discardable_unlocked_bytes = 120 * MIB;
      if (attempts) memory_stats.vmo_reclaim_total_bytes = memory_stats.vmo_bytes;
    });
  const compressing = await withDiscardable(1);
  expect(standIns(compressing)).toEqual([
    { kind: 'discardable', mib: 120 },
    { kind: 'anonymous', mib: 180 },
  ]);
  const burst = BURST.replace('device.json', 'device.json, presets: [memory_compression]');
  const [{ scenario }] = parseExperiment(burst, 'burst.yaml').cells;
  const { metrics } = runTrial(scenario, { traces: {}, captures: { 'device.json': compressing.capture } }, 1);
  expect(metrics.discardedPages * PAGE_BYTES).toBe(120 * MIB);

  const plain = await withDiscardable(0);
  expect(standIns(plain)).toEqual([{ kind: 'pager', mib: 300 }]);
  expect(plain.account.assumed.join(' ')).toContain('120 MiB of "unlisted-files" is unlocked discardable');
});

it('adds no memory that the listed VMOs hold under another kind', async () => {
  const reading = await abridgedWith((_, resources) => {
    for (let place = 1; place <= 6; place++) resources[2][2].vmo[place] = 350 * MIB;
  });
  expect(standIns(reading)).toEqual([{ kind: 'pager', mib: 50 }]);
  expect(warnings(reading)[1]).toMatch(/250 MiB .* cannot be evicted/);
});
