import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { paragraph, table } from './layout';
import { neutralise, printJson } from './terminal';

afterEach(() => vi.restoreAllMocks());

it('turns terminal controls into visible escapes, and leaves other text alone', () => {
  expect(neutralise('a\x1b[2J\r\x07\x9b\u202eb')).toBe('a\\u001b[2J\\u000d\\u0007\\u009b\\u202eb');
  expect(neutralise('größe\t名前\r\n')).toBe('größe\t名前\n');
});

it('prints in pieces the JSON that would be printed whole', () => {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  const property = fc.property(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
    write.mockClear();
    printJson(value);
    const printed = write.mock.calls.map(([text]) => text).join('');
    expect(printed).toBe(`${neutralise(JSON.stringify(value, null, 2))}\n`);
    expect(JSON.stringify(JSON.parse(printed))).toBe(JSON.stringify(value));
  });
  fc.assert(property, { seed: 1 });
});

it('keeps each row of a table on one line, with figures to the right', () => {
  const rows = [
    ['two\nlines', '5'],
    ['x', '120'],
  ];
  expect(table({ head: ['Name', 'N'], rows, numeric: [1] }).split('\n')).toEqual([
    'Name         N',
    '---------  ---',
    'two lines    5',
    'x          120',
  ]);
});

it('measures wide, combining and emoji characters by the columns that they take', () => {
  const rows = ['起動時間', 'e\u0301', '👩‍💻'].map((name) => [name, '1']);
  expect(table({ head: ['Name', 'N'], rows }).split('\n')).toEqual([
    'Name      N',
    '--------  -',
    '起動時間  1',
    'e\u0301         1',
    '👩‍💻        1',
  ]);
  expect(paragraph('起動 時間 測定', '注 ', 12)).toBe('注 起動 時間\n   測定');
});

it('wraps a paragraph to the terminal, under its lead', () => {
  expect(paragraph('one two three four', '- ', 12)).toBe('- one two\n  three four');
});
