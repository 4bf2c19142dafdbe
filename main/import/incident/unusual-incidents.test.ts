import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { furtherGrowthOf } from '@engine/analysis/incident/further-growth';
import { MIB, NS_PER_S } from '@engine/sim/units';
import { fixturePath } from '../testing/files';
import { hinted, importTogether, replay } from './testing/replays';

const file = (name) => ({ name, content: fixturePath(`incidents/${name}`) });
const written = (name, text) => ({ name, content: Buffer.from(text) });
const sampleText = (name) => readFileSync(fixturePath(`device/${name}`), 'utf8');
const memoryMibOf = ({ experiment }) => experiment.cells[0].scenario.system.memoryBytes / MIB;

it('does not take free loaned pages for free memory', async () => {
  const { account, trials, best, verdicts } = await replay([file('loaned.csv')], hinted(0, 100));
  expect(account.assumed.join(' ')).toMatch(/loaned pages \(up to 200 MiB\) count as wired/);
  expect(best.freeErrorBytes).toBeLessThan(2 * MIB);
  for (const { metrics } of trials) expect(metrics.oomTimeMs / 1000).toBeCloseTo(200.2, 0);
  expect(verdicts[0]).toMatch(/^Assuming watermarks of 300, 150 and 50 MiB, /);
});

it.each([
  ['from the second row on', (seconds) => (seconds > 61 ? 200 : 0)],
  ['until the rescues', (seconds) => (seconds < 235 ? 200 : 0)],
])('does not take pages that are borrowed %s for files', async (_, borrowedMibAt) => {
  const [head, ...rows] = sampleText('stats.csv')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  for (const row of rows) {
    const add = (name, mib) =>
      (row[head.indexOf(name)] = String(Number(row[head.indexOf(name)]) + mib * MIB));
    const borrowedMib = borrowedMibAt(Number(row[1]) / 1e9);
    add('total_bytes', 200);
    add('free_loaned_bytes', 200 - borrowedMib);
    add('vmo_reclaim_total_bytes', borrowedMib);
  }
  const log = sampleText('log.kernel.txt').replace(
    /^(\[([\d.]+)\].*Act\/Inact:\d+\/)(\d+)/gm,
    (_, start, seconds, pages) => start + (Number(pages) + 256 * borrowedMibAt(Number(seconds))),
  );
  const files = [written('stats.csv', `${[head, ...rows].join('\n')}\n`), written('log.txt', log)];
  const { account, best } = await replay(files, hinted(40, 60, 80));
  expect(account.assumed.join(' ')).toMatch(/and 24\d MiB are cold[^]*borrowed the rest \(up to 200 MiB\)/);
  expect(best).toMatchObject({ point: { hinted: '60%' }, fit: 'fits' });
});

it("takes the rate of further growth over more than a burst's last instant", async () => {
  const rateOf = async (log) =>
    Number(/write: more, rate: ([\d.]+)MiB/.exec((await importTogether([written('log.txt', log)])).text)[1]);
  const log = readFileSync(fixturePath('incidents/burst.log'), 'utf8');
  // The heap grew by 96 MiB in the last second. The last dump is 31 MiB short, 83 ms before the last reading.
  expect(await rateOf(log)).toBeCloseTo(96 + 31, -0.5);
  expect(await rateOf(log.replace('77824/272', '77824/8192'))).toBeCloseTo(96, -0.5);
});

it('doubts the default watermarks beside the answer, and names further growth only where it was made', async () => {
  const { verdicts, best } = await replay([written('stats.csv', sampleText('stats.csv'))], hinted(60));
  expect(verdicts[0]).toMatch(
    /^Assuming watermarks of 300, 150 and 50 MiB \(the defaults are probably wrong here\)/,
  );
  expect(best.oomTimeMs).toBeLessThan(253_000);
  expect(verdicts[0]).not.toContain('further growth');
  expect((await replay([file('loaned.csv')], hinted(0))).verdicts[0]).toMatch(
    /runs out too, on the assumed further growth/,
  );
});

it('assumes enough RAM for the most that was free, and the files', async () => {
  const replayed = await replay([file('roomy-device.log')], hinted(0));
  expect(memoryMibOf(replayed)).toBe(4096);
  expect(replayed.best.freeErrorBytes).toBeLessThan(32 * MIB);
});

it("takes a product's limit on RAM for its RAM", async () => {
  const limit = { name: 'cmdline.txt', content: Buffer.from('kernel.memory-limit-mb=768\n') };
  const replayed = await replay([file('stops-early.log'), limit], hinted(50));
  expect(memoryMibOf(replayed)).toBe(768);
  expect(replayed.best.freeErrorBytes).toBeLessThan(2 * MIB);
});

it("follows a log's readings between counters that are far apart", async () => {
  const [head, ...rows] = readFileSync(fixturePath('device/stats.csv'), 'utf8').trim().split('\n');
  const sparse = { name: 'stats.csv', content: Buffer.from(`${[head, rows[0], rows.at(-1)].join('\n')}\n`) };
  const log = { name: 'log.txt', content: fixturePath('device/log.kernel.txt') };
  const { best } = await replay([log, sparse], hinted(0, 60));
  expect(best).toMatchObject({ point: { hinted: '60%' }, fit: 'fits', readingsCompared: 8 });
});

it('blames no hint for an OOM that was forced with eviction off', async () => {
  const { best, verdicts } = await replay([file('forced-oom.log')], hinted(0, 100));
  expect(best.fit).toBe('does not fit');
  expect(verdicts[0]).toMatch(/^The log says nothing of hints: eviction was turned off at 170 s/);
  expect(verdicts.join(' ')).not.toContain('closest');
});

it('lasts until its demand is made', async () => {
  const log = [file('stops-early.log')];
  const asWritten = await replay(log, hinted(50));
  expect([asWritten.experiment.warnings, asWritten.prefetch.oomTrials]).toEqual([[], 0]);

  const grown = await replay(log, hinted(50), { further: '2GiB' });
  expect(grown.prefetch).toMatchObject({ oomTrials: 1, further: { assumedBytes: 2048 * MIB, isMade: true } });
  const seconds = grown.experiment.cells[0].scenario.durationNs / NS_PER_S;
  expect(grown.experiment.warnings).toMatchObject([
    { key: 'duration', message: expect.stringContaining(`lasts ${seconds}s`) },
  ]);

  // As a run of engine 2.0.0 has it.
  const [cell] = grown.experiment.cells;
  const cut = { ...cell, scenario: { ...cell.scenario, durationNs: 230 * NS_PER_S } };
  expect(furtherGrowthOf(cut, grown.experiment)).toMatchObject({ isMade: false });
});
