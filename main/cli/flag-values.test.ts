import { describe, expect, it } from 'vitest';
import { likelihood, range, seeds, shard } from './flag-values';

describe('values of flags', () => {
  it.each([
    [seeds, '32', 32],
    [seeds, '7,', [7]],
    [seeds, '3, 10..12', [3, 10, 11, 12]],
    [shard, '2/8', { index: 2, count: 8 }],
    [range, 'growth=0.5MiB/s..1.5 GiB/s', { parameter: 'growth', low: '0.5MiB/s', high: '1.5 GiB/s' }],
    [likelihood, '5%', 0.05],
    [likelihood, '2,5 %', 0.025],
    [likelihood, '0.5', 0.5],
  ])('%o reads %s', (read, text, value) => expect(read(text)).toEqual(value));

  it.each([
    [seeds, ['', '0', '-1', '1.5', '1e3', '8x', '1000001', '5..3', '1..2..3', '1,,2', '1..999999999999']],
    [shard, ['0/2', '3/2', '2', '1/0', 'a/b']],
    [range, ['memory', 'memory=1GiB', '=1..2', 'memory=..2GiB']],
    [likelihood, ['0', '5', '100%', '-1%', 'often']],
  ])('%o refuses what it cannot read', (read, texts) => {
    for (const text of texts) expect(() => read(text), text).toThrow(/^(Give|Write|The limit)/);
  });
});
