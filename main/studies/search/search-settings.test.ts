import { expect, it } from 'vitest';
import { parseSearch } from './search-spec';

it.each([
  ['kernel.oom.eviction-delay-ms=0..50ms', 1e6],
  ['kernel.oom.debounce-mb=1MiB..8MiB', 2 ** 20],
  ['kernel.oom.debounce-mb=0..1', 1],
  ['system.pager.latency=0..50ms', 200_000],
])('steps through %s by no less than the setting can take', (vary, step) => {
  expect(parseSearch(vary, ['a']).step).toBe(step);
});

it.each([
  ['system.evictionWindow=1..16', 'is not a quantity'],
  ['kernel.oom.enable=0..1', 'is not a quantity'],
  ['kernel.oom.reboot-timeout-ms=0..9', 'has no effect here'],
])('refuses to search %s', (vary, message) => {
  expect(() => parseSearch(vary, ['a'])).toThrow(message);
});

it.each([
  ['memory=2GiB..768 MiB', 'memory=768MiB..2GiB', { low: '768 MiB', high: '2GiB' }],
  ['memory=512..900MiB', 'memory=512MiB..900MiB', { low: '512MiB', high: '900MiB' }],
])('mends %s for a command and for a form', (vary, mended, values) => {
  expect(parseSearch(mended, ['a']).parameter).toBe('memory');
  const problems = [
    { suggestion: `Try --vary ${mended}`, inForm: { key: 'From and To', fills: [{ values }] } },
  ];
  return expect(async () => parseSearch(vary, ['a'])).rejects.toMatchObject({ problems });
});
