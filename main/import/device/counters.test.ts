import { expect, test } from 'vitest';
import { fileOf, fixture } from '../testing/files';
import { readCountersCsv } from './counters-csv';
import { readCountersTrace } from './counters-trace';
import { readProductConfig } from './product-config';

const [csv, trace] = [fixture('device/stats.csv'), fixture('device/trace.json')];
const demands = ({ totalBytes, samples }) =>
  [samples[0], samples.at(-1)].map((s) => totalBytes - s.freeBytes - s.freeLoanedBytes - s.reclaimableBytes);

test('reads counters from CSV, however it was saved, and up to a cut', async () => {
  const { observation } = await readCountersCsv(fileOf(csv), {});
  expect(observation.samples).toHaveLength(193);
  expect(observation.samples[0].timeMs).toBeCloseTo(60_214, 0);
  expect(demands(observation)).toEqual([339_881_984, 992_526_336]);
  const saved = Buffer.from(
    `\ufeffMemory\n\n${csv.toUpperCase().replaceAll(',', ';')}`.replaceAll('\n', '\r\n'),
    'utf16le',
  );
  expect((await readCountersCsv(fileOf(saved), {})).observation).toEqual(observation);
  const summed = await readCountersCsv(fileOf(`${csv}Total${',9'.repeat(37)}\n`), {});
  expect(summed.observation).toEqual(observation);
  const cut = await readCountersCsv(fileOf(csv.slice(0, -60)), {});
  expect(cut.observation.samples).toEqual(observation.samples.slice(0, -1));
  expect(cut.account.skipped.join()).toContain('cut short');
});

test('reads counters from a trace, and up to a cut', async () => {
  const { observation, account } = await readCountersTrace(fileOf(trace), {});
  expect(observation.samples).toHaveLength(51);
  expect(demands(observation)).toEqual([560_308_224, 623_235_072]);
  expect(account.skipped).toEqual([]);
  const cut = await readCountersTrace(fileOf(trace.slice(0, trace.length / 2)), {});
  expect(cut.observation.samples.slice(0, 20)).toEqual(observation.samples.slice(0, 20));
  expect(cut.account.skipped.join()).toContain('cut short');
  await expect(readCountersTrace(fileOf('{"traceEvents":[]}'), {})).rejects.toThrow('memory:kernel');
  await expect(readCountersTrace(fileOf('{"traceEvents":[?'), {})).rejects.toThrow('damaged');
});

test("reads a product's options and presets", async () => {
  const { observation } = await readProductConfig(fileOf(fixture('device/product.json5')), {});
  expect(Object.values(observation.bootOptions)).toEqual([30, 15, 90, 180, 2, 8, true, 4000]);
  expect(observation.presets).toEqual([]);
  const read = (kernel) => readProductConfig(fileOf(`{platform: {kernel: {${kernel}}}}`), {});
  expect(
    (await read("memory_compression: true, oom_behavior: {reboot: {timeout: 'low'}}")).observation,
  ).toMatchObject({ presets: ['memory_compression'], bootOptions: { 'kernel.oom.reboot-timeout-ms': 8000 } });
  await expect(read("oom: {behavior: 'x'}")).rejects.toThrow('platform.kernel.oom.behavior');
});
