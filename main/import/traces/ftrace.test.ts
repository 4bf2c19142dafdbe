import { expect, it } from 'vitest';
import { loadInput } from '../index';
import { fileOf, fixture, imported, rowsOf } from '../testing/files';

const EVENT = 'mm_filemap_add_to_page_cache:';
const rows = async (text) => rowsOf((await loadInput({ path: 't', kind: 'trace' }, Buffer.from(text))).trace);

it('reads offsets in bytes and orders as powers of two', async () => {
  expect(await rows(fixture('ftrace.txt'))).toEqual([
    '0 viewer-812 dev-8:1-ino-2c41 0+1 read',
    '60000 viewer-812 dev-8:1-ino-2c41 1+1 read',
    '700000 viewer-812 dev-8:1-ino-2c77 16+4 read',
  ]);
  expect(await imported(fileOf(fixture('ftrace.txt')))).toMatchObject({
    format: 'ftrace',
    figures: { pagerPages: 6 },
  });
});

it.each([
  [
    'an older kernel',
    `  my app-7 [001] d..2 5.000100: ${EVENT} dev 8:1 ino 2c page=00000000c0ffee00 pfn=77 ofs=8192`,
  ],
  ['trace-cmd', `cpus=4\n  my app-7   [001]     5.000100: ${EVENT} dev 8:1 ino 2c page=0x4d pfn=77 ofs=8192`],
  [
    'perf script',
    `  my app     7 [001]     5.000100: filemap:${EVENT} dev 8:1 ino 2c pfn=0x4d ofs=8192 order=0`,
  ],
  [
    'perf with threads',
    `my app 7/9 5.000100123:          1 filemap:${EVENT} dev 8:1 ino 2c pfn=0x4d ofs=8192`,
  ],
  [
    'atrace',
    `TRACE:\n  my app-9 (    7) [001] .... 5.000100: ${EVENT} dev 8:1 ino 2c page=0 pfn=77 ofs=8192`,
  ],
  [
    'atrace without groups',
    `  my app-7 (-----) [001] .... 5.000100: ${EVENT} dev 8:1 ino 2c pfn=77 ofs=8192`,
  ],
  [
    'raw fields',
    `my app-7 [001] 5.000100: ${EVENT} pfn=0x4d (77) i_ino=0x2c (44) index=0x2 (2) s_dev=0x800001 (8388609) order=(0)`,
  ],
])('reads the output of %s', async (_, text) => {
  expect(await rows(text)).toEqual(['0 my app-7 dev-8:1-ino-2c 2+1 read']);
});

it('reports other events and lost ones', async () => {
  const more = 'CPU:1 [LOST 9 EVENTS]\n a-1 [001] .... 42.000000: sched_wakeup: comm=b, offset 4\n';
  const { account } = await imported(fileOf(fixture('ftrace.txt') + more));
  expect(account.found.join()).toContain('lost events');
  expect(account.skipped.join()).toContain('1 line of other events');
});

it.each([
  ['# tracer: nop\n a-1 [001] .... 4.000000: sched_wakeup: comm=b', 'no page-cache insertions'],
  [fixture('ftrace.txt').replace('36 order=2', ''), 'input:14: ofs=655 is not'],
  [fixture('ftrace.txt').replace('41.100260', '41100260'), 'input:13: "viewer-812'],
])('refuses a trace that it cannot read (%#)', async (text, message) => {
  await expect(imported(fileOf(text))).rejects.toThrow(message);
});
