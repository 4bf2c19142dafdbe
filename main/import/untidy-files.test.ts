import { describe, expect, it } from 'vitest';
import { parseExperiment } from '@engine/experiment/format';
import { MIB } from '@engine/sim/units';
import { observed, read, sample, untidy, zipOf } from './device/testing/device-files';
import { fileOf, fixture, imported } from './testing/files';

describe('counters', () => {
  const whole = `${untidy('cut-last-cell.csv').toString()}7376\n90000000000,1073741824,238931968,306184192,53477376\n`;
  const rows = whole.split('\n');

  it.each([
    ['glued-rows.csv', [60_000, 90_000], 'line 3'],
    ['cut-last-cell.csv', [60_000, 70_000], 'line 4'],
  ])('skips the bad row of %s, with a note', async (name, times, line) => {
    const { seen, account } = await read(untidy(name));
    expect(seen.samples).toMatchObject(times.map((timeMs) => ({ timeMs, activeBytes: 51 * MIB })));
    expect(account.skipped).toEqual([expect.stringContaining(line)]);
  });

  it('takes no figure from a row that is cut anywhere, whatever follows it', async () => {
    const { samples } = await observed(whole);
    for (const row of [2, 3]) {
      const above = rows.slice(0, row).join('\n');
      const below = rows.slice(row + 1).join('\n');
      for (let length = 1; length < rows[row].length; length++) {
        for (const after of ['', below, `\n${below}`]) {
          const { seen, account } = await read(`${above}\n${rows[row].slice(0, length)}${after}`);
          expect(samples).toEqual(expect.arrayContaining(seen.samples));
          expect(account.skipped).toEqual([expect.stringContaining(`line ${row + 1}`)]);
        }
      }
    }
  });

  it('reads a whole last row without a line end, but not a cut one that is still whole pages', async () => {
    expect((await read(whole.trimEnd())).seen.samples).toHaveLength(4);
    expect((await read(sample('stats.csv').toString().trimEnd())).account.skipped).toEqual([]);
    expect((await observed(whole.replaceAll('53477376', '104857600').slice(0, -2))).samples).toHaveLength(3);
  });

  const scaled = (column: number[], factor: number) =>
    [
      rows[0],
      ...rows
        .slice(1, -1)
        .map((row) =>
          row.split(',').map((cell, at) => Math.round(cell * (column.includes(at) ? factor : 1))),
        ),
    ].join('\n') + '\n';

  it.each([
    [untidy('wrong-units.csv'), /total_bytes: .*MiB[^]*boot_time: In nanoseconds/],
    [scaled([1, 2, 3, 4], 1 / 1024), /total_bytes: .*KiB/],
    [scaled([1, 2, 3, 4], 1 / 4096), /total_bytes: .*pages/],
    [scaled([2], 1 / 1024), /free_bytes: .*KiB/],
    [scaled([3, 4], 1 / MIB), /vmo_reclaim_total_bytes: .*MiB/],
    [scaled([2], 8), /free_bytes: .*units differ/],
    [scaled([0], 1e-3), /boot_time: In nanoseconds/],
    [scaled([0], 2e7), /boot_time: .*a date/],
    [scaled([1, 2, 3, 4], 1024), /cannot run/],
    [
      sample('trace.json')
        .toString()
        .replace(/"ts":([\d.]+)/g, (_, us) => `"ts":${us / 1000}`),
      /ts: In microseconds/,
    ],
  ])('refuses other units (%#)', async (content, message) => {
    await expect(imported(fileOf(content))).rejects.toThrow(message);
  });

  it('takes no half of a reading from a cut trace', async () => {
    const trace = sample('trace.json').toString();
    const { samples } = await observed(trace);
    for (let length = 9000; length < 11_500; length += 131)
      expect(samples).toEqual(expect.arrayContaining((await observed(trace.slice(0, length))).samples));
  });
});

describe('a trace without a final line end', () => {
  const lines = (...all: string[]) => all.join('\n');
  const HEADER = 'time_us,process,vmo,kind,op,';

  it.each([
    [
      'an op',
      lines(
        'time_us,process,vmo,kind,offset,length,op',
        '0,p,a,pager,0,4096,read',
        '5,p,b,pager,8192,4096,execute',
      ),
    ],
    [
      'a length',
      lines(
        `${HEADER}offset,length`,
        '0,p,a,pager,read,0,4096',
        '1,p,a,pager,read,4096,8192',
        '2,p,a,pager,read,16384,65536',
      ),
    ],
    [
      'an offset',
      lines(
        `${HEADER}length,offset`,
        '0,p,a,pager,read,1,0x7000',
        '1,p,a,pager,read,1,0x12000',
        '2,p,a,pager,read,1,0x34000',
      ),
    ],
    [
      'a time',
      lines(
        'process,vmo,kind,op,length,offset,time_us',
        'p,a,pager,read,1,0,1051',
        'p,a,pager,read,1,4096,2317',
      ),
    ],
    [
      'a name',
      lines(
        'time_us,process,kind,op,length,offset,vmo',
        '0,p,pager,read,1,0,libc.so',
        '1,p,pager,read,1,8192,libc.so',
      ),
    ],
    [
      'a quoted name',
      lines(
        'time_us,process,kind,op,length,offset,vmo',
        '0,p,pager,read,1,0,"a"',
        '1,p,pager,read,1,8192,"b c"',
      ),
    ],
    [
      'sectors',
      lines('time_us,size,lbn', '1,512,90211', '2,512,13877', '3,1024,45001'),
      { columns: 'offset=lbn,length=size', offsetUnit: '512' },
    ],
    ['a page-cache event', fixture('ftrace.txt').trimEnd()],
    ['a Lackey reference', `${fixture('app.lackey.txt')} L 00600ffc,16`, {}, fileOf(fixture('app.maps.txt'))],
  ])('that ends in %s is read if whole, and loses that row if cut', async (_, text, options?, maps?) => {
    const readOf = (content: string) => imported(fileOf(content), options, maps);
    const [ended, unended] = [await readOf(`${text}\n`), await readOf(text)];
    expect([unended.figures, unended.account]).toEqual([ended.figures, ended.account]);
    const start = text.lastIndexOf('\n') + 1;
    const { figures } = await readOf(text.slice(0, start));
    for (
      let length = text.length - 1;
      text.slice(start, length).trim() !== '';
      length -= length > text.length - 12 ? 1 : 7
    ) {
      const cut = await readOf(text.slice(0, length));
      expect([length, cut.figures]).toEqual([length, figures]);
      expect(cut.account.skipped.join()).toMatch(/cut short|other events/);
    }
  });
});

describe('build files', () => {
  it("reads a board's configuration", async () => {
    const { seen, notes } = await read(untidy('board.json'));
    expect(seen).toMatchObject({ arch: 'x64', presets: ['contiguous_physical_pages'] });
    expect(seen.bootOptions).toEqual({
      'kernel.oom.outofmemory-mb': 20,
      'kernel.oom.critical-mb': 60,
      'kernel.oom.warning-mb': 110,
      'kernel.oom.evict-at-warning': true,
    });
    expect(notes).toContain("A board's configuration for x64 that sets 4 boot options");
    const { account } = await imported(fileOf(untidy('plain-board.json')));
    expect(account.found[0]).toBe("A board's configuration for x64 that sets no modelled option.");
    expect(account.skipped[0]).toContain('serial_mode');
    expect((await read('{"name": "a", "arch": "riscv64"}')).account.warnings).toHaveLength(1);
  });

  const [overrides, argsGn] = ['overrides.gn', 'args.gn'].map((name) => untidy(name).toString());
  it.each([
    [overrides, 0],
    [`import("//build/a.gni")\n${overrides.replace('{', '{\n  testonly = true # why\n  board = "x64"')}`, 0],
    [overrides.replace(/\s+/g, ' '), 0],
    [argsGn, 0],
    [argsGn.replace(/^import.*\n/gm, ''), 0],
    [`${argsGn}base_package_labels -= [ "//src/a" ] # if (a) b -= c\n`, 0],
    [
      argsGn.replace(
        /dev_kernel[^\]]*\]/,
        'if (target_cpu == "x64" &&\n !is_debug) {\n$&\n} else if (a) {\n} else {\n}',
      ),
      1,
    ],
    [overrides.replace('{', '{\n platform = {\n kernel = {\n memory_compression = true\n }\n }'), 1],
  ])('reads a GN file (%#)', async (content, warnings) => {
    const { text, account } = await imported(fileOf(content));
    const options = { 'kernel.oom.critical-mb': 80, 'kernel.oom.warning-mb': 160 };
    expect(parseExperiment(text, 'a.yaml').cells[0].scenario.system.bootOptions).toMatchObject(options);
    expect(account.warnings).toHaveLength(warnings);
    expect((await observed(content, untidy('calm-counters.csv'))).bootOptions).toEqual(options);
  });

  it.each([
    [`${argsGn}dev_kernel_cmdline -= [ "kernel.oom.warning-mb=160" ]\n`, 21],
    [overrides.replace('args =', 'args -='), 3],
  ])('refuses a GN file that takes arguments away (%#)', async (content, line) => {
    const refusal = new RegExp(`:${line}: "-=" takes arguments out`);
    await expect(imported(fileOf(content))).rejects.toThrow(refusal);
    await expect(read(content, untidy('calm-counters.csv'))).rejects.toThrow(refusal);
  });
});

const locked = zipOf({ 'log.kernel.txt': 'x' });
locked[6] = locked[locked.indexOf('PK\x01\x02') + 8] = 1;

it.each([
  [untidy('product.bazel'), /a Bazel file.*product_configuration\.json/],
  [
    'product_configuration("a") {\n  platform = {\n    build_type = "eng"\n  }\n}\n',
    /a GN file with no list/,
  ],
  ['import("//boards/x64.gni")\nis_debug = false\n', /a GN file with no list/],
  [untidy('monitor-trace.json'), /category memory_monitor, which is not read/],
  [untidy('process-sizes.csv'), /ffx profile memory --csv.*--debug-json.*--stats-only N --csv/],
  [untidy('object-records.bin'), /binary data of a kind that the lab does not know/],
  ['{"kernel": {"path": "zircon.zbi"}, "base": []}', /JSON or the like/],
  [locked, /encrypted/],
  [locked.subarray(0, -30), /encrypted/],
])('says what a refused file is (%#)', async (content, message) => {
  await expect(imported(fileOf(content))).rejects.toThrow(message);
});

it.each([
  ['', '\n$ '],
  ['', 'me@host:~$ '],
  ['```json\n', '\n```\n'],
  ['[me@host ~]$ cat file\n', '\n[me@host ~]$ \n'],
])('reads JSON between %j and %j', async (above, below) => {
  for (const content of [
    sample('trace.json'),
    sample('product.json5'),
    untidy('board.json'),
    fixture('capture.json'),
  ]) {
    const clean = await imported(fileOf(content));
    const { figures, account } = await imported(fileOf(above + content.toString().trimEnd() + below));
    expect([figures, account.found, account.warnings]).toEqual([
      clean.figures,
      clean.account.found,
      clean.account.warnings,
    ]);
    expect(account.skipped.join()).not.toMatch(/damaged|cut short/);
  }
});

it('warns of a second trace in the file', async () => {
  const trace = sample('trace.json').toString();
  expect((await read(trace + trace)).account.warnings).toHaveLength(1);
});
