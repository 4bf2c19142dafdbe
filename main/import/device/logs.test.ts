import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { LIMITS } from '@engine/input/limits';
import { MIB, PAGE_BYTES } from '@engine/sim/units';
import { recognise } from '../recognise';
import { fileOf } from '../testing/files';
import { eventsOf, observed, read, sample, SAMPLE_OPTIONS } from './testing/device-files';

const log = sample('log.kernel.txt').toString();
const from = (text: string, start: string) => text.slice(text.indexOf(start));
const upTo = (text: string, end: string) => text.slice(0, text.indexOf(end));
const firstBoot = upTo(log, 'platform_halt');
const prefixed = (prefix, text = log) =>
  text.replace(/^\[([\d.]+)\] (\d+):(\d+)> /gm, (_, time, pid, tid) => prefix(time, pid, tid));
const wallTime = (time: string) =>
  new Date(Date.UTC(2026, 2, 9, 23, 57) + Math.round(Number(time) * 1000))
    .toISOString()
    .replace('T', ' ')
    .slice(0, -1);
const levelsOf = (seen) => eventsOf(seen, 'level').map(({ level, timeMs }) => [level, timeMs]);
const LEVELS = [
  ['Normal', 413],
  ['Warning', 188_271],
  ['Warning', 200_988],
  ['Critical', 207_978],
  ['ImminentOutOfMemory', 226_611],
  ['OutOfMemory', 253_779],
];
const OPTIONS = { ...SAMPLE_OPTIONS, 'kernel.oom.evict-continuous': false };

it('reads the sample in the current wording', async () => {
  const { seen, notes } = await read(log);
  expect(seen).toMatchObject({
    ranOut: true,
    oomTimeMs: 253_779,
    rebootTimeMs: 257_191,
    evictedBytes: 245 * MIB,
  });
  expect(seen.bootOptions).toEqual({ ...OPTIONS, 'kernel.oom.reboot-timeout-ms': 50_000 });
  expect(levelsOf(seen)).toEqual(LEVELS);
  expect(eventsOf(seen, 'eviction')).toMatchObject([{ freedBytes: 28 * MIB }, { freedBytes: 66 * MIB }]);
  expect(eventsOf(seen, 'rescue')).toMatchObject([{ timeMs: 229_101 }]);
  expect(eventsOf(seen, 'rescued')).toMatchObject([{ freedBytes: 151 * MIB }]);
  expect(eventsOf(seen, 'livelock-warning')).toMatchObject([{ timeMs: 192_287 }]);
  const pages = eventsOf(seen, 'queues').map((each) => (each.activeBytes + each.inactiveBytes) / PAGE_BYTES);
  expect([pages[0], pages.at(-1)]).toEqual([74_752, 12_288]);
  expect(notes).toContain('2 boots but number 1');
});

it('reads the sample in the older wording', async () => {
  const seen = await observed(sample('log.older-kernel.txt'));
  expect(seen).toMatchObject({ oomTimeMs: 253_779, evictedBytes: 62_976 * PAGE_BYTES });
  expect(seen.bootOptions).toEqual(OPTIONS);
  expect(levelsOf(seen)).toEqual(LEVELS);
  expect(eventsOf(seen, 'rescue')).toHaveLength(16);
});

it.each([
  ['a snapshot', prefixed((time, pid, tid) => `[${time}] ${pid}.${tid}> `)],
  ['dlog', prefixed((time) => `[${time}] `)],
  ['a system log', prefixed((time, pid, tid) => `[${time}][${pid}][${tid}][klog] WARN: `)],
  ['ffx log', prefixed((time) => `[${time}984][klog] INFO: `)],
  ['ffx log with ids', prefixed((time, pid, tid) => `[${time}484][${+pid}][${+tid}][klog] INFO: `)],
  [
    'ffx log in colour',
    prefixed((time) => `\x1b[38;5;3m[${time}484][klog] INFO: `).replaceAll(
      '\n',
      ' [dropped=2] [rolled=1]\x1b[m\n',
    ),
  ],
  ['UTF-16', Buffer.from(`\ufeff${log.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['a noisy serial line', Buffer.from(`\0\0\0\0\xff\x80\n${log}${'\0'.repeat(2 * MIB)}`, 'latin1')],
  ['a web page', log.replaceAll(' ', '\xa0')],
  ['newer rescues', log.replace('151M to', '151M in 38ms to')],
  [
    'a program with the same words',
    log.replace('no thumbnails to drop', 'x\n[00188.290] 48211:48213> [EVICT]: pager:9M free:1M->9M'),
  ],
])('reads a log as written by %s', async (_, variant) => {
  expect(await recognise(fileOf(variant), {})).toBe('incident');
  expect(await observed(variant)).toEqual(await observed(log));
});

it('takes a log for one although it says nothing of memory near its start', async () => {
  const chatter = '[00000.100][04410][04412][storage] INFO: read, offset 7\n'.repeat(6000);
  expect(await recognise(fileOf(chatter + log), {})).toBe('incident');
  await expect(read(chatter)).rejects.toThrow('no line of the kernel on memory pressure');
  expect((await read(chatter, log)).notes).toContain('file1: It has no kernel line');
});

it('dates a log with wall times from its boot lines, and else says what it assumed', async () => {
  const walled = prefixed((time) => `[${wallTime(time)}][klog] INFO: `);
  const { seen, notes } = await read(walled);
  expect(levelsOf(seen)).toEqual(LEVELS.map(([level, timeMs]) => [level, timeMs - 412]));
  expect(notes).toContain('at its watermarks line');
  const late = from(walled, `[${wallTime('188.271')}]`);
  expect((await observed(late)).oomTimeMs).toBe(150_000 + 253_779 - 188_271);
  // An assumed clock would put the events in the wrong place among the counters.
  expect(await observed(late, sample('stats.csv'))).toMatchObject({ events: [], evictedBytes: 245 * MIB });
  expect(await observed(walled, log)).toEqual(await observed(log));
});

it('gives the options and totals of a log without times', async () => {
  const bare = prefixed(() => '');
  expect(await observed(bare + bare)).toMatchObject({
    ranOut: true,
    events: [],
    evictedBytes: 245 * MIB,
    bootOptions: OPTIONS,
  });
  const headless = prefixed(() => '', from(firstBoot, '[00188.271]'));
  expect((await observed(headless + headless)).evictedBytes).toBe(245 * MIB);
});

it('uses the last boot that ran out, with or without boot lines', async () => {
  const later = from(firstBoot, '[00002.871]')
    .replace(/^\[00(?=[12])/gm, '[01')
    .replace('pager:28M', 'pager:30M');
  const { seen, notes } = await read(upTo(log, '[00253.800]') + later + upTo(log, '[00229.101]'));
  expect(seen).toMatchObject({ oomTimeMs: 1_253_779, evictedBytes: 247 * MIB, bootOptions: OPTIONS });
  expect(notes).toMatch(/3 boots but number 2[^]*lacks the start/);
});

it('joins logs of one boot, and keeps those of others apart', async () => {
  const [early, late] = [upTo(log, '[00207.978]'), from(firstBoot, '[00207.978]')];
  const whole = await observed(log);
  expect(await observed(late, early)).toEqual(whole);
  expect(await observed(upTo(log, '[00229.101]'), late)).toEqual(whole);
  expect(await observed(early.replaceAll('[001', '[002').replace('[00200', '[00300'), log)).toEqual(whole);
  await expect(read(log, log.replace(/\.\d{3}\]/g, '.000]'))).rejects.toThrow('different boots');
});

it('counts a repeated message once, however many logs hold it', async () => {
  const line = (time) =>
    `[000${time}.000][00000][00001][klog] INFO: [EVICT]: pager:1M discardable:512K free:1M->2M\n`;
  const folded = `${line(10)}!!! MESSAGE REPEATED 2 MORE TIMES !!!\n`;
  const listed = line(10) + line(11) + line(12);
  for (const logs of [[folded], [folded, listed], [listed, folded]])
    expect((await observed(...logs)).evictedBytes).toBe(4.5 * MIB);
});

it('reads a failed allocation, a job kill and a missing Imminent watermark', async () => {
  const seen = await observed(
    upTo(log, '[00188.271]').replace(/.*Imminent.*\n/, '') +
      '[00200.000] 00000:01071> memory-pressure: failed one or more allocations (first reported type: Heap, size: 8, free memory: 99MB), escalating to oom...\n' +
      '[00200.001] 00000:01071> memory-pressure: no alive job has a kill bit\n',
  );
  expect(seen).toMatchObject({
    oomTimeMs: 200_000,
    bootOptions: { 'kernel.oom.imminent-oom-delta-mb': 0, 'kernel.oom.behavior': 'jobkill' },
  });
});

it('reads a cut log up to its last whole fact, with a note', async () => {
  const { seen, notes } = await read(upTo(log, '976\n[00207.978]'));
  expect(seen).toMatchObject({ ranOut: false, evictedBytes: 28 * MIB });
  expect(eventsOf(seen, 'queues')).toHaveLength(2);
  expect(notes).toMatch(/ends within a line[^]*ends at the level Critical/);
  const packed = await read(gzipSync(log).subarray(0, -30));
  expect(packed.seen).toMatchObject({ oomTimeMs: 253_779, evictedBytes: 245 * MIB });
  expect(packed.notes).toContain('gzip data is cut short');
});

it('refuses a boot with too many lines', async () => {
  await expect(read('Leaked 1 pages\n'.repeat(LIMITS.pressureLines + 1))).rejects.toThrow(
    'limit of 500,000 lines',
  );
});
