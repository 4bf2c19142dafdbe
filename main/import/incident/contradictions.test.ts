import { expect, it } from 'vitest';
import { MIB } from '@engine/sim/units';
import { sample } from '../device/testing/device-files';
import { fileOf, fixture } from '../testing/files';
import { DEVICES } from './testing/devices';
import { filesOfDevice } from './testing/made-up-device';
import { importTogether } from './testing/replays';

const log = sample('log.kernel.txt');
const together = (...contents) => importTogether(contents.map((content, at) => fileOf(content, `file${at}`)));
const warningsOf = async (...contents) =>
  (await together(...contents)).account.warnings.map(({ message }) => message);
const steady = (freeMib, ...seconds) =>
  `boot_time,total_bytes,free_bytes\n${seconds.map((second) => `${second * 1e9},${1024 * MIB},${freeMib * MIB}\n`).join('')}`;

it.each([
  [steady(884, 100, 200, 255), "884 MiB free at the log's OOM, at 253.8 s"],
  [steady(884, 252, 253), "884 MiB free at the log's OOM"],
  [steady(600, 180, 190), '600 MiB free at 188.3 s, where the log shows 178 MiB'],
  [steady(40, 180, 190), '40 MiB free at 188.3 s, where the log shows 178 MiB'],
])('warns of counters that contradict the log (%#)', async (counters, words) => {
  expect(await warningsOf(log, counters)).toEqual([expect.stringContaining(words)]);
});

it('finds no contradiction in the files of one boot, however few the rows', async () => {
  const devices = Object.values(DEVICES).map((device) => filesOfDevice(device));
  for (const device of [{ log, counters: sample('stats.csv').toString() }, ...devices]) {
    for (const every of [1, 5, 30]) {
      const rows = device.counters
        .trim()
        .split('\n')
        .filter((_, at) => at % every === 0);
      expect(await warningsOf(device.log, `${rows.join('\n')}\n`)).toEqual([]);
    }
  }
}, 60_000);

it('drops a limit on RAM that is below the free memory seen', async () => {
  for (const [readings, memory] of [
    [fixture('incidents/roomy-device.log'), '4096MiB'],
    [sample('stats.csv'), '1024MiB'],
  ]) {
    const { account, text } = await together(readings, 'kernel.memory-limit-mb=384\n');
    expect(account.warnings).toMatchObject([
      { message: expect.stringMatching(/limit-mb=384 is below the .* free/) },
    ]);
    expect(text).toContain(`memory: ${memory}`);
    expect(text).not.toContain('kernel.memory-limit-mb:');
  }
});
