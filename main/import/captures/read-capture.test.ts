import { describe, expect, it } from 'vitest';
import { fileOf, fixture } from '../testing/files';
import { readCapture } from './read-capture';

const BARE = fixture('capture.json');
const read = (content) => readCapture(fileOf(content, 'c.json'), {});
const vmosOf = ({ vmos }) =>
  vmos.map(
    (vmo) =>
      `${vmo.name} ${vmo.kind} ^${vmo.parent} ${vmo.residentPages}+${vmo.compressedPages}/${vmo.sizePages}`,
  );

function withVmos(rows, extraColumns = []) {
  const capture = JSON.parse(BARE);
  capture.Vmos = [[...capture.Vmos[0], ...extraColumns], ...rows];
  return JSON.stringify(capture);
}

describe('a memory_monitor capture', () => {
  it('knows a blob whose name has spaces around it', async () => {
    expect((await read(BARE.replace('"blob-0a1b"', '" blob-0a1b "'))).capture).toEqual(
      (await read(BARE)).capture,
    );
  });

  it('gives VMOs with parents first, and the processes that hold them', async () => {
    const { capture } = await read(BARE);
    expect(vmosOf(capture)).toEqual([
      'scudo:primary anonymous ^-1 10240+0/25600',
      'blob-0a1b pager ^-1 8192+0/16384',
      'blob-0a1b anonymous ^1 0+0/16384',
      'data:blob-0a1b anonymous ^2 2+0/4',
      'scudo:primary anonymous ^-1 1+0/1',
      'inactive-blob-77 pager ^-1 4096+0/4096',
      'SysmemContiguousPool wired ^-1 2048+0/2048',
    ]);
    expect(capture.processes).toEqual([
      { name: 'fxfs.cm', vmos: [1, 5, 6] },
      { name: 'sh', vmos: [0, 2, 3, 4] },
      { name: 'sh', vmos: [4] },
    ]);
  });

  it.each([
    ['a wrapper', `{"Buckets": [{"name": "x"}], "Capture": ${BARE}}`],
    ['UTF-16', Buffer.from(`\ufeff${BARE}`, 'utf16le')],
    ['log lines', `[ffx] target {a}\n{"level": "info"}\nwarning: {"unclosed\n${BARE}\ndone`],
  ])('reads the same with %s', async (_, content) => {
    expect((await read(content)).capture).toEqual((await read(BARE)).capture);
  });

  it('says which lines it passed over', async () => {
    expect((await read(`Connecting...\n\nWaiting\n${BARE}`)).account.skipped).toEqual([
      `2 lines before the capture's JSON (first, line 1: "Connecting...").`,
    ]);
  });

  it('keeps the total of fractional shares, and reads compressed bytes', async () => {
    const rows = [1, 2, 3].map((koid) => [koid, 2, 0, 5461, 16384, 5461 + 4096]);
    const { vmos } = (await read(withVmos(rows, ['populated_bytes']))).capture;
    expect(
      vmos.filter((vmo) => !vmo.isStandIn).map((vmo) => [vmo.residentPages, vmo.compressedPages]),
    ).toEqual([
      [1, 1],
      [2, 1],
      [1, 1],
    ]);
  });

  it('tells apart koids that are equal as doubles', async () => {
    const text = BARE.replace(/\b24\b/g, '9223372036854775809');
    const { capture } = await read(text.replace(/\b25\b/g, '9223372036854775810'));
    expect(capture.processes[0].vmos).toEqual([1, 5, 6]);
  });

  it('scales down VMOs that claim more than is in use', async () => {
    const { capture, account } = await read(withVmos([[1, 2, 0, 2 ** 29, 2 ** 29]]));
    expect(capture.vmos[0].residentPages * 4096).toBe(capture.totalBytes - capture.freeBytes);
    expect(account.assumed[0]).toContain('claim 512 MiB but only 256 MiB');
  });

  it.each([
    [withVmos([[1, 9, 0, 0, 0]]), 'c.json: Vmos[1][1]: There is no name 9'],
    [withVmos([[1, 0, 0, -1, 0]]), 'Vmos[1][3]: Expected a whole number from 0 up, found -1'],
    [
      withVmos([
        [1, 0, 2, 0, 0],
        [2, 0, 1, 0, 0],
      ]),
      'is its own ancestor',
    ],
    [
      withVmos([
        [1, 0, 0, 0, 0],
        [1, 0, 0, 0, 0],
      ]),
      'VMO 1 is listed twice',
    ],
    [BARE.replace('"free"', '"spare"'), 'Kernel.free: The value is missing'],
    [BARE.replace('1073741824', String(2 ** 40)), 'past the limit of 256 GiB'],
    [BARE.replace('[23]]', '[23,]]'), 'c.json:8: The capture is not valid JSON'],
    [BARE.slice(0, 400), 'c.json:1: The JSON that starts here never ends'],
    [`{"Kernel": ${'['.repeat(100_000)}`, 'nested deeper than the limit of 32'],
    ['{"other": 1}', 'holds no memory capture'],
  ])('refuses a faulty capture (%#)', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

describe('a memory_monitor2 snapshot', () => {
  it('takes kinds from flags, shares from scaled sizes and sizes from mappings', async () => {
    const { capture } = await read(fixture('snapshot.json'));
    expect(vmosOf(capture)).toEqual([
      'apk:maps pager ^-1 8192+0/16384',
      'apk:maps anonymous ^0 1+0/1',
      'heap anonymous ^-1 2048+1024/5120',
      'glyphs discardable ^-1 10+0/10',
      'frame wired ^-1 20+0/20',
    ]);
    expect(capture.processes).toEqual([{ name: 'app.cm', vmos: [1, 2, 3, 4, 0] }]);
    expect(capture.compressibility).toBe(0.75);
  });

  it('falls back on names where an older snapshot has no flags', async () => {
    const older = fixture('snapshot.json')
      .replace(/, \d+\] \}\]/g, '] }]')
      .replace('apk:maps', 'blob-1');
    expect((await read(older)).capture.vmos.map((vmo) => vmo.kind)).toEqual([
      'pager',
      ...Array(4).fill('anonymous'),
    ]);
  });
});
