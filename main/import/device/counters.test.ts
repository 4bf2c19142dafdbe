import { expect, it } from 'vitest';
import { GIB, MIB } from '@engine/sim/units';
import { observed, read, sample } from './testing/device-files';

const [csv, trace, log] = ['stats.csv', 'trace.json', 'log.kernel.txt'].map((name) =>
  sample(name).toString(),
);
const [header, ...rows] = csv.trimEnd().split('\n');
const table = (lines: string[]) => `${[header, ...lines].join('\n')}\n`;
const ends = ({ samples }, value) => [samples[0], samples.at(-1)].map(value);
const demand = (each) => GIB - each.freeBytes - each.freeLoanedBytes - each.reclaimableBytes;

it('reads the sample CSV', async () => {
  const seen = await observed(csv);
  expect(seen).toMatchObject({
    totalBytes: GIB,
    hasCompressor: false,
    ranOut: false,
    samples: { length: 193 },
  });
  expect(ends(seen, ({ timeMs }) => Math.round(timeMs))).toEqual([60_214, 253_703]);
  expect(ends(seen, demand)).toEqual([339_881_984, 992_526_336]);
  expect(ends(seen, (each) => each.reclaimableBytes)).toEqual([306_184_192, 51_380_224]);
  expect(seen.samples[0].highPriorityBytes).toBe(8 * MIB);
});

it('reads the sample trace', async () => {
  const { seen, account } = await read(trace);
  expect(seen).toMatchObject({ totalBytes: GIB, samples: { length: 51 } });
  expect(ends(seen, ({ timeMs }) => Math.round(timeMs))).toEqual([185_000, 195_001]);
  expect(ends(seen, demand)).toEqual([560_308_224, 623_235_072]);
  expect(ends(seen, (each) => each.freeBytes)).toEqual([207_249_408, 173_944_832]);
  expect(ends(seen, (each) => Math.round(each.activeBytes / MIB))).toEqual([50, 144]);
  expect(account.skipped).toEqual([]);
});

it.each([
  [
    'in UTF-16 with a title and semicolons',
    Buffer.from(
      `\ufeffMemory\n\n${csv.toUpperCase().replaceAll(',', ';')}`.replaceAll('\n', '\r\n'),
      'utf16le',
    ),
  ],
  ['with a row of totals', `${csv}Total${',9'.repeat(37)}\n`],
  ['newest first', table(rows.toReversed())],
])('reads a CSV saved %s', async (_, variant) => {
  expect(await observed(variant)).toEqual(await observed(csv));
});

it('reads a trace as a bare list in any order, or under a prompt', async () => {
  const list = JSON.stringify(JSON.parse(trace).traceEvents.toReversed(), null, 2);
  for (const variant of [list, `$ cat trace.json\n${trace}\n$ `])
    expect(await observed(variant)).toEqual(await observed(trace));
});

it('reads quoted numbers in a trace, and notes an event without a time', async () => {
  expect(await observed(trace.replace(/:([\d.]+)/g, ':"$1"'))).toEqual(await observed(trace));
  expect((await read(trace.replace(/"ts":[\d.]+/, '"ts":null'))).notes).toContain(
    '1 event of the counters without',
  );
});

it('reads up to a cut, and refuses a file with no whole reading', async () => {
  for (const [text, length, readings] of [
    [csv, csv.length - 60, 192],
    [trace, trace.length / 2, 26],
  ]) {
    const { seen, notes } = await read(text.slice(0, length));
    expect(seen.samples).toHaveLength(readings);
    expect(notes).toContain('cut short');
  }
  await expect(read(csv.slice(0, header.length + 50))).rejects.toThrow('No whole row');
  await expect(read('{"traceEvents":[]}')).rejects.toThrow('memory:kernel');
  await expect(read('{"traceEvents":[?')).rejects.toThrow('damaged');
});

it('uses the boot that ran out, of several', async () => {
  const boots = table(rows.slice(0, 120)) + csv + table(rows.slice(0, 30));
  const { samples } = await observed(csv);
  for (const files of [[boots], [boots, log]]) {
    const { seen, notes } = await read(...files);
    expect(seen.samples).toEqual(samples);
    expect(notes).toContain('3 boots but number 2');
  }
});

it('leaves out counters that outlast the reboot', async () => {
  const { seen, notes } = await read(csv, log.replace(/^\[002[2-9]\d/gm, '[00220'));
  expect(seen.samples).toEqual([]);
  expect(notes).toContain('not of the boot that ran out');
});

it('merges overlapping files in time order, each reading once', async () => {
  const { samples } = await observed(trace, csv, table(rows.slice(50)), log);
  expect(samples).toHaveLength(193 + 51);
  expect(samples).toEqual(samples.toSorted((a, b) => a.timeMs - b.timeMs));
});
