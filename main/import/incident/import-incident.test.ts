import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fixturePath } from '../testing/files';
import { DEVICES } from './testing/devices';
import { filesOfDevice } from './testing/made-up-device';
import { hinted, importTogether, replay } from './testing/replays';

const sample = (name) => ({ name, content: fixturePath(`device/${name}`) });
const written = (name, text) => ({ name, content: Buffer.from(text) });

describe('the samples', () => {
  it.each([
    [
      ['stats.csv', 'log.kernel.txt'],
      'The device ran out of memory at 253.8 s. In all it evicted at least 245 MiB.',
    ],
    [['log.kernel.txt'], '2 background evictions, from 192.3 s, freed 94 MiB.'],
    [['log.older-kernel.txt'], '16 rescues at the OOM level began at 229.1 s and reclaimed 151 MiB.'],
    [
      ['snapshot.zip'],
      'The log first shows Warning at 188.3 s, Critical at 208.0 s and Imminent OOM at 226.6 s.',
    ],
    [['stats.csv'], 'No file records an OOM, but only a kernel log or a snapshot would.'],
  ])('tell their story, from %j', async (names, sentence) => {
    expect((await importTogether(names.map(sample))).account.found).toContain(sentence);
  });

  it.each([[['stats.csv', 'log.kernel.txt']], [['log.older-kernel.txt']], [['snapshot.zip']]])(
    'are fitted in the time of the OOM and the memory evicted, from %j',
    async (names) => {
      const { best } = await replay(names.map(sample), hinted(20, 60));
      // The samples' device had hinted 59% of its cold files.
      expect(best).toMatchObject({ variant: 'ALWAYS_NEED', point: { hinted: '60%' }, fit: 'fits' });
      expect(Math.abs(best.oomTimeErrorMs)).toBeLessThan(0.05 * 253_779);
      expect(Math.abs(best.evictedErrorBytes)).toBeLessThan(0.15 * 245 * 2 ** 20);
    },
    60_000,
  );

  it.each([
    ['ten seconds of a trace', () => sample('trace.json'), 51],
    [
      'counters that end early',
      () => written('stats.csv', readFileSync(fixturePath('device/stats.csv')).subarray(0, 20_000)),
      82,
    ],
  ])('keep the fit of the log beside %s', async (_, counters, readings) => {
    const { best, verdicts } = await replay([sample('log.kernel.txt'), counters()], hinted(0, 40, 60, 90));
    expect(best).toMatchObject({ point: { hinted: '60%' }, fit: 'fits', readingsCompared: readings + 6 });
    expect(verdicts.join(' ')).toMatch(
      new RegExp(`${readings} readings of the counters .* 6 readings of the log`),
    );
  });

  it('give an example workload where they show no demand', async () => {
    const { text, inputs } = await importTogether([sample('product.json5')]);
    expect(text).toContain('kernel.oom.critical-mb: 90');
    expect(inputs).toEqual([]);
  });
});

describe('other devices', { timeout: 60_000 }, () => {
  function filesOf(device, bootMs) {
    const { counters, log } = filesOfDevice(device, bootMs);
    return [written('stats.csv', counters), written('log.txt', log)];
  }

  it('finds the hint that a burst died of, and that PREFETCH would have survived', async () => {
    const { best, prefetch } = await replay(filesOf(DEVICES.burst), hinted(50, 70, 90));
    expect(best).toMatchObject({ point: { hinted: '70%' }, oomTrials: 1, fit: 'fits' });
    expect(prefetch).toMatchObject({ oomTrials: 0, fit: 'does not fit' });
  });

  it('finds that hint from the log alone', async () => {
    const { best } = await replay(filesOf(DEVICES.burst).slice(1), hinted(50, 70, 90));
    expect(best).toMatchObject({ point: { hinted: '70%' }, oomTrials: 1, fit: 'fits' });
  });

  it('blames no hint for a leak after two hours up', async () => {
    const { best, prefetch } = await replay(filesOf(DEVICES.leak, 7_200_000), hinted(30));
    for (const row of [best, prefetch]) expect(row).toMatchObject({ oomTrials: 1, fit: 'fits' });
  });

  it('fits a device that survived', async () => {
    const { best } = await replay(filesOf(DEVICES.survivor), hinted(30, 50, 70));
    expect(best).toMatchObject({ point: { hinted: '50%' }, oomTrials: 0, fit: 'fits' });
  });

  it('fits a device that compresses', async () => {
    const { best } = await replay(filesOf(DEVICES.compressing), hinted(50));
    expect(best).toMatchObject({ oomTrials: 1, fit: 'fits' });
  });

  it('refuses a log that gives neither demand nor options', async () => {
    const log = written(
      'log.txt',
      '[00000.413] 00000:01071> memory-pressure: memory availability state - Normal\n',
    );
    await expect(importTogether([log])).rejects.toThrow('no demand to replay');
  });

  it('names the damaged rows that left it without demand', async () => {
    const rows = 'boot_time,total_bytes,free_bytes\n60000000000,1073741824,427675648\n70000000000,107374\n';
    await expect(importTogether([written('stats.csv', rows)])).rejects.toThrow(
      /no demand to replay[^]*Skipped: stats.csv: 1 line cut short, damaged.*line 3/,
    );
  });
});
