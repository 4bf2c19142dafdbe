import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { fileOf, fixture, rowsOf } from '../../testing/files';
import { readCsvTrace } from './read-csv';
import { measureFootprint } from '../footprint';

const CLEAN = fixture('trace.csv');
const HEADER = 'time_us,process,vmo,kind,offset,length,op\n';
const ROWS = [
  '0 app libcafé.so 0+2 execute',
  '500 app heap 1+1 write',
  '1240250 app libcafé.so 256+1 read',
  '1990000 helper libcafé.so 0+2 write',
];
const SEMICOLONS = CLEAN.replaceAll(',', ';');

const read = (content, options = {}) => readCsvTrace(fileOf(content, 't.csv'), options);
const rows = async (content, options = {}) => rowsOf((await read(content, options)).trace);
const eachLine = (change) => CLEAN.trimEnd().split('\n').map(change).join('\n');

describe('the page-reference CSV', () => {
  it.each([
    ['clean', CLEAN],
    ['gzip', gzipSync(CLEAN)],
    [
      'UTF-16 with tabs and CRLF',
      Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t').replaceAll('\n', '\r\n')}`, 'utf16le'),
    ],
    ['decimal commas', SEMICOLONS.replace(/(\d)\.(\d)/g, '$1,$2')],
    [
      'thousands points',
      SEMICOLONS.replace('10.5', '10,5').replace('1250.25', '1.250,25').replace('2000', '2.000'),
    ],
    ['thousands commas', CLEAN.replace('8192', '"8,192"').replace('2000', '"2,000"')],
    ['sizes with units', CLEAN.replace('1048576', '1 mb').replace('8192', '8KiB')],
    ['a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
    ['hexadecimal offsets', CLEAN.replace('1048576', '0x100000').replace('4095', '0XFFF')],
    [
      'capitals',
      CLEAN.replace(HEADER, 'Time (µs),PROCESS,Vmo,Kind,Offset,Length,Op\n').replace('read', 'READ'),
    ],
    ['reversed columns', eachLine((line) => line.split(',').reverse().join(','))],
    ['quotes and spaces', eachLine((line) => `"${line.split(',').join('", "')}"`)],
    ['empty rows and columns', eachLine((line) => `${line},\n \n,,,,,,,`)],
    ['decomposed accents', CLEAN.replace('é', 'e\u0301')],
  ])('reads the same from a file with %s', async (_, content) => {
    expect(await rows(content)).toEqual(ROWS);
  });

  it('accounts for every line and column that it leaves out', async () => {
    const table = eachLine((line, at) => `${line},${at ? 7 : 'cpu'}`);
    const { trace, account } = await read(
      `Boot, run 2\n\n${table}\n# end\n3000,app,heap,anonymous,0,0,read,7`,
    );
    expect(rowsOf(trace)).toEqual(ROWS);
    expect(account.skipped).toEqual([
      '1 line above the table (line 1: "Boot, run 2").',
      'Columns that are not used: "cpu".',
      '1 line of comment (line 8: "# end").',
      '1 line with a length of 0 (line 9: "3000,app,heap,anonymous,0,0,read,7").',
    ]);
  });

  it('sorts rows by time, keeping the order of ties', async () => {
    const { trace, account } = await read(
      `${HEADER}5,p,a,pager,0,1,read\n2,p,b,pager,0,1,read\n2,p,c,pager,0,1,read`,
    );
    expect(rowsOf(trace)).toEqual(['0 p b 0+1 read', '0 p c 0+1 read', '3000 p a 0+1 read']);
    expect(account.assumed).toEqual(['2 rows out of time order moved into place.']);
  });

  it('sorts a trace that fills several blocks', async () => {
    const count = 70_000;
    const lines = Array.from({ length: count }, (_, row) => `${-row},p,a,pager,${row * 4096},1,read`);
    const { trace } = await read(HEADER + lines.join('\n'));
    expect(trace.firstPage).toHaveLength(count);
    expect(
      trace.firstPage.every((page, row) => page === count - 1 - row && trace.timeNs[row] === 1000 * row),
    ).toBe(true);
  });

  it('asks for the decimal mark when nothing shows it', async () => {
    const text = `${HEADER.replaceAll(',', ';')}0;p;a;pager;0;1;read\n1,500;p;a;pager;0;1;read`;
    await expect(read(text)).rejects.toThrow(/t.csv:3: "1,500" could have a decimal mark.*--decimal/);
    expect((await rows(text, { decimal: 'comma' }))[1]).toMatch(/^1500 /);
    expect((await rows(text, { decimal: 'point' }))[1]).toMatch(/^1500000 /);
  });

  it('keeps rows and line numbers right when quoted line ends cross chunks', async () => {
    const text = HEADER + '0,p,"two\nlines",pager,0,1,read\n'.repeat(9000);
    expect((await read(text)).trace.op).toHaveLength(9000);
    await expect(read(`${text}x,p,a,pager,0,1,read`)).rejects.toThrow('t.csv:18002: time_us');
  });

  it.each([
    ['1,p,a,pager,0,1,raed', 't.csv:2: op: "raed" is not an op. Did you mean "read"?'],
    ['1,p,a,disk,0,1,read', 't.csv:2: kind: "disk" is not a kind'],
    ['1,p,a,pager,-4096,1,read', 'offset: "-4096" is not a whole number'],
    ['1,p,a,pager,1f000,1,read', '--offset-base 16'],
    ['1,p,a,pager,,1,read', 'offset: The value is missing'],
    ['#REF!,p,a,pager,0,1,read', 'time_us: "#REF!" is not a number'],
    ['1,p,a,pager,0,1', 'has 6 values where 7 are expected'],
    ['1,p,"a,pager,0,1,read', 't.csv:2: A quotation mark'],
    ['1,p,a,pager,0,1,read\n2,p,a,anonymous,0,1,read', 't.csv:3: "a" is anonymous here, but pager'],
    ['1,p,a,pager,0,0x7ffc00000000,read', 'limit of 1,024 GiB'],
    ['1,p,a,pager,0x10000000000000000,1,read', 'limit of 64 bits'],
    ['0,p,a,pager,0,1,read\n1e30,p,a,pager,0,1,read', 'limit of 30 days'],
    ['', 'holds no references'],
  ])('refuses %j', async (body, message) => {
    await expect(read(HEADER + body)).rejects.toThrow(message);
  });

  it('refuses endless lines, damaged gzip and gzip bombs', async () => {
    await expect(read(HEADER + 'x'.repeat(2 ** 21))).rejects.toThrow('t.csv:2: The line is longer');
    await expect(read(gzipSync(CLEAN).subarray(0, 60))).rejects.toThrow('damaged or cut short');
    const blankLine = `${' '.repeat(2 ** 19)}\n`;
    await expect(read(gzipSync(HEADER + blankLine.repeat(140)))).rejects.toThrow('expands past the limit');
  });

  it('counts a shared file once, and private copies for each process', async () => {
    const { trace } = await read(`${CLEAN}2001,app,libcafé.so,pager,4096,8192,write`);
    expect(measureFootprint(trace)).toEqual({
      files: 1,
      pageReferences: 8,
      filePages: 4,
      anonymousPages: 1,
      copiedPages: 4,
      wholeFilePages: 257,
    });
  });
});

describe('a mapped CSV', () => {
  const DISK = 'time,op,size,lbn\n7,28,1024,7\n8,2a,512,16\n';
  const OPTIONS = { columns: 'offset=LBN,length=size', timeUnit: 's', offsetUnit: '512' };

  it('splits block requests into pages', async () => {
    expect(await rows(DISK, OPTIONS)).toEqual([
      '0 program data 0+2 read',
      '1000000000 program data 2+1 write',
    ]);
  });

  it('suggests a mapping, and never guesses the unit of time', async () => {
    await expect(read(DISK)).rejects.toThrow('--columns offset=lbn,length=size --offset-unit 512');
    await expect(read(DISK, { ...OPTIONS, timeUnit: undefined })).rejects.toThrow(
      'time: The column has no unit',
    );
    await expect(read(DISK, { ...OPTIONS, columns: 'offset=lbm' })).rejects.toThrow('Did you mean "lbn"?');
  });

  it('reports an unused column that has no name', async () => {
    const { account } = await read('0,note,\n4096,,', { columns: 'offset=1' });
    expect(account.skipped).toEqual(['Columns that are not used: "column 2".']);
  });

  it('takes columns by number, with or without a header', async () => {
    const options = { columns: 'op=1,offset=2', ops: '0=read,1=write,9=skip', offsetBase: '16' };
    const expected = ['0 program data 10+1 read', '1000000 program data 1+1 write'];
    expect(await rows('0,a000\n9,0\n1,1000', options)).toEqual(expected);
    expect(await rows('type,where\n0,a000\n9,0\n1,1000', options)).toEqual(expected);
  });
});
