import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { fileOf, rowsOf } from '../../testing/files';
import { readCsvTrace } from './read-csv';
import { measureFootprint } from '../footprint';

const HEADER = 'time_us,process,vmo,kind,offset,length,op\n';
const read = (content, options = {}) => readCsvTrace(fileOf(content, 't.csv'), options);
const rows = async (content, options = {}) => rowsOf((await read(content, options)).trace);
const pagesOf = ({ trace }) => measureFootprint(trace).filePages;

async function suggested(text) {
  const { message } = await read(text).catch((error) => error);
  const flags = [...message.matchAll(/--([a-z-]+) (\S+)/g)];
  return Object.fromEntries(
    flags.map(([, flag, value]) => [flag.replace(/-(.)/, (_, c) => c.toUpperCase()), value]),
  );
}

describe('suggested flags', () => {
  it.each([
    [
      'time_us,page,op\n0,0,R\n10,17,R\n20,950,W\n30,2040,R\n40,3100,R',
      5,
      'offset ("page") in units of 4,096 bytes',
    ],
    ['time,pid,rwbs,sector,sectors\n0.0001,41,R,2048,64\n0.0002,42,WS,4096,32', 12, 'time ("time") in s'],
    ['host,disk,offset,size_kb\na,0,0,8\nb,0,0,8', 4, 'length ("size_kb") in units of 1,024 bytes'],
    ['addr rw\n1a000 R\n1b000 W', 2, 'offset ("addr") in bytes'],
  ])('read %j rightly', async (text, pages, unit) => {
    const reading = await read(text, await suggested(text));
    expect(pagesOf(reading)).toBe(pages);
    expect(reading.account.assumed[0]).toContain(unit);
  });

  it('leave out a unit of time that the file does not show', async () => {
    const text =
      'device_id,opcode,offset,length,timestamp\n3,R,8192,4096,1600000000000100\n4,W,8192,4096,1600000000000900';
    const options = await suggested(text);
    expect(options).toEqual({ columns: 'vmo=device_id,offset=offset,op=opcode' });
    await expect(read(text, options)).rejects.toThrow('The column has no unit');
    expect(await rows(text, { ...options, timeUnit: 'us' })).toEqual([
      '0 program 3 2+1 read',
      '800000 program 4 2+1 write',
    ]);
  });

  it.each([
    'block,op\n1,R',
    'sector,size\n8,16',
    'sector,n\n8,16',
    'page\n4096\n8192',
    'pid,addr\n1,0x10',
    'addr\n1000',
    '1,2,3\n4,5,6',
  ])('are not made for %j', async (text) => expect(await suggested(text)).toEqual({}));

  it('never offer a column that already gives another field', async () => {
    const { message } = await read('sector,cpu\n8,0', { columns: 'offset=sector,length=sectors' }).catch(
      (error) => error,
    );
    expect(message).toContain('No column is named "sectors"');
    expect(message).not.toContain('Did you mean');
  });

  it('are not needed to stop sectors from being read as bytes', async () => {
    await expect(read('sector\n8', { columns: 'offset=sector' })).rejects.toThrow(
      'does not seem to count bytes',
    );
  });
});

describe("other tools' tables", () => {
  it('joins columns into a name', async () => {
    const options = { columns: 'time=1,vmo=2+3,offset=4', timeUnit: '100ns' };
    expect(
      await rows(
        '130000000000000000,web,0,0\n130000000000000001,mail,0,0\n130000000000000003,web,1,0',
        options,
      ),
    ).toEqual(['0 program web+0 0+1 read', '100 program mail+0 0+1 read', '300 program web+1 0+1 read']);
    expect((await read('a,b\nx+,y\nx,+y', { columns: 'vmo=a+b' })).trace.vmos).toHaveLength(2);
  });

  it.each([
    ['ns', '1700000000123456860', '1700000000123456790', '1700000000123457840'],
    ['s', '1700000000.123456860', '1700000000.12345679', '1700000000.123457840'],
  ])('keeps every digit of a date in %s', async (unit, a, b, c) => {
    const { trace } = await read(`time_${unit},offset\n${a},8192\n${b},0\n${c},4096`, {
      columns: 'offset=2',
    });
    expect([...trace.timeNs]).toEqual([0, 70, 1050]);
    expect([...trace.firstPage]).toEqual([0, 2, 1]);
  });

  it.each(['', '# a trace\n', 'Trace of the program\n', 'address op\n'])(
    'splits at spaces, below %j',
    async (top) => {
      const options = { columns: 'offset=1,op=2', offsetBase: '16' };
      const reading = await read(`${top}0052c1a0 R\n 0052c1a8 \tW\n1ac04e10 R\n00731f00 R\n`, options);
      expect([...reading.trace.op]).toHaveLength(4);
      expect(measureFootprint(reading.trace)).toMatchObject({ filePages: 3, copiedPages: 1 });
    },
  );

  it('refuses a space-separated row that lacks a value', async () => {
    await expect(read('1 4096 7\n8192 7\n', { columns: 'offset=2' })).rejects.toThrow('2 values where 3');
  });

  it('reads Pin output with 64-bit addresses exactly', async () => {
    const text =
      '0x7f01: W 0x7ffd00000ff8\n0x7f02: R 0xffffffffff600fff\n0x7f03: R 0xffffffffff601000\n#eof\n';
    const { trace } = await read(text, { columns: 'op=2,offset=3' });
    expect([...trace.firstPage]).toEqual([2 ** 18, 2 ** 19 + 512, 2 ** 19 + 513]);
  });

  it('shortens the unused stretches of a disk past 1 TiB, alike for each process', async () => {
    const reading = await read(
      `${HEADER}0,p,d,pager,8192,4096,read\n1,p,d,pager,3298534883328,65536,read\n2,q,d,pager,3298534883328,1,read`,
    );
    expect(pagesOf(reading)).toBe(17);
    expect(reading.account.assumed.join()).toContain('unused stretches are shortened');
  });

  it('fits many large disks into one address space', async () => {
    const { trace } = await read([1, 2, 3, 4, 5].map((disk) => `${disk},1e12`).join('\n'), {
      columns: 'vmo=1,offset=2',
    });
    expect(Math.max(...trace.vmos.map((vmo) => vmo.sizePages))).toBeLessThan(2 ** 19);
  });

  it('reads whole objects, but does not drop an offset', async () => {
    const options = { columns: 'vmo=object,length=size', timeUnit: 's' };
    const { trace } = await read('# time, object, size\n0, 9001, 700\n1, 9002, 250\n2, 9001, 700', options);
    expect([...trace.vmo]).toEqual([0, 1, 0]);
    await expect(read('object,size,lba\n1,512,8', options)).rejects.toThrow('No column is named "offset"');
  });

  it('takes units from a row under the header', async () => {
    const body = '0,p,a,pager,0,1,read\n2,p,a,pager,8,8,read';
    expect((await rows(`${HEADER}µs,,,,bytes,bytes,\n${body}`))[1]).toBe('2000 p a 0+1 read');
    expect((await rows(`${HEADER.replace('_us', '')}[ms],-,-,-,KiB,KiB,-\n${body}`))[1]).toBe(
      '2000000 p a 2+2 read',
    );
    expect(await rows(`${HEADER}-,,,,-,-,\n${body}`)).toHaveLength(2);
    await expect(read(`${HEADER}us,,,,kg,B,\n${body}`)).rejects.toThrow('"kg" does not fit');
    await expect(read(`${HEADER}ms,,,,B,B,\n${body}`)).rejects.toThrow('"ms" does not fit');
  });

  it('names the limits on blank lines and on titles', async () => {
    await expect(read(gzipSync(HEADER + '\n'.repeat(3e6)))).rejects.toThrow(
      '2,000,000 blank or comment lines',
    );
    await expect(read(`${'Title\n'.repeat(101)}${HEADER}0,p,a,pager,0,1,read`)).rejects.toThrow(
      'At most 100 lines',
    );
    expect(await rows(`${'Title\n'.repeat(100)}${HEADER}0,p,a,pager,0,1,read`)).toHaveLength(1);
  });
});

describe('block traces', () => {
  const BLKPARSE = `Input file sda.blktrace.0 added
  8,0    3        1     0.000000000   697  A  WS 2048 + 16 <- (8,1) 0
  8,0    3        2     0.000001000   697  Q  WS 2048 + 16 [Web Content]
  8,0    3        3     0.000002000   697  P   N [Web Content]
  8,0    3        4     0.000003000   697  D  WS 2048 + 16 [Web Content]
  8,0    3        5     0.000004000     0  C  WS 2048 + 16 [0]
  8,0    3        6     0.000005000    12  Q FWS [kworker/3:1]
  8,0    3        7     0.000006000    12  Q  DS 9000 + 800 [fstrim]
  8,16   1        1     0.000007000    40  Q  RA 8 + 8 [cat]
CPU3 (8,0):
 Reads Queued:           1,        4KiB	 Writes Queued:           1,        8KiB

Events (8,0): 8 entries
`;

  it.each([{}, { columns: 'time=4,op=7,offset=8,length=10', timeUnit: 's', offsetUnit: '512' }])(
    'counts each request of blkparse once, with %j',
    async (options) =>
      expect(await rows(BLKPARSE, options)).toEqual(['0 697 8,0 256+2 write', '6000 40 8,16 1+1 read']),
  );

  it('refuses columns that blkparse does not have, and a line cut short', async () => {
    await expect(read(BLKPARSE, { columns: 'offset=8,length=9' })).rejects.toThrow('"length=9" does not fit');
    await expect(read(`${BLKPARSE.split(' [cat]')[0]}\n`)).rejects.toThrow('t.csv:9:');
  });

  it('counts each request once in a table with a column of actions', async () => {
    expect(await rows('Q,R,8\nD,R,8\nC,R,8', { columns: 'op=2,offset=3', offsetUnit: '512' })).toEqual([
      '0 program data 1+1 read',
    ]);
  });
});
