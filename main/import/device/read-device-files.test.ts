import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readDeviceFiles } from './read-device-files';

const MIB = 2 ** 20;
const sample = (name: string) => readFileSync(new URL(`../fixtures/device/${name}`, import.meta.url));
const read = async (...contents: Buffer[]) =>
  (
    await readDeviceFiles(
      contents.map((content) => ({ name: 'file', content })),
      {},
    )
  ).observation;
const log = sample('log.kernel.txt');

it.each([
  ['log.kernel.txt', 245, 1],
  ['log.older-kernel.txt', 246, 16],
  ['snapshot.zip', 245, 1],
])('reads the incident from %s', async (name, evictedMib, rescues) => {
  const seen = await read(sample(name));
  expect(seen).toMatchObject({ ranOut: true, oomTimeMs: 253_779, evictedBytes: evictedMib * MIB });
  expect(seen.events.filter(({ kind }) => kind === 'rescue')).toHaveLength(rescues);
  expect(
    seen.events
      .filter(({ kind }) => kind === 'level')
      .map(({ timeMs }) => timeMs)
      .slice(-5),
  ).toEqual([188_271, 200_988, 207_978, 226_611, 253_779]);
  expect(seen.bootOptions).toMatchObject({
    'kernel.oom.outofmemory-mb': 30,
    'kernel.oom.imminent-oom-delta-mb': 15,
    'kernel.oom.critical-mb': 90,
    'kernel.oom.warning-mb': 180,
    'kernel.oom.debounce-mb': 2,
    'kernel.oom.hysteresis-seconds': 8,
    'kernel.oom.evict-at-warning': true,
    'kernel.oom.eviction-delay-ms': 4000,
  });
});

it('merges a snapshot with a log, counting shared lines once', async () => {
  expect(await read(sample('snapshot.zip'), log)).toMatchObject({
    totalBytes: 1024 * MIB,
    arch: 'arm64',
    evictedBytes: 245 * MIB,
    rebootTimeMs: 257_191,
    highWater: { timeMs: 236_200, freeBytes: 35.5 * MIB, pagerBytes: 147 * MIB },
  });
});

it('reads other encodings, line ends and prefixes alike', async () => {
  const text = log.toString();
  const ffx = text.replace(/\] 00000:\d+> (.*)/g, '484][klog] INFO: \x1b[1m$1\x1b[0m [dropped=2]');
  for (const variant of [Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'), Buffer.from(ffx)])
    expect(await read(variant)).toEqual(await read(log));
});

it('gives the totals of a log without times', async () => {
  const bare = Buffer.from(log.toString().replace(/^.*?> /gm, ''));
  expect(await read(bare)).toMatchObject({ ranOut: true, events: [], evictedBytes: 245 * MIB });
});

it('refuses a cut zip with the reason', async () => {
  await expect(read(sample('snapshot.zip').subarray(0, 3000))).rejects.toThrow('zip archive cannot be read');
});

it('merges counters, a trace and a configuration with a log', async () => {
  const seen = await read(...['stats.csv', 'trace.json', 'product.json5'].map(sample), log);
  expect(seen).toMatchObject({ totalBytes: 1024 * MIB, oomTimeMs: 253_779 });
  expect(seen.samples).toHaveLength(193 + 51);
});
