import { expect, test } from 'vitest';
import { repeatFlags } from './run-flags';

test('the flags that repeat a check quote what a shell would read', () => {
  const set = { growth: '40MiB/s', 'system.presets': '[a, b]' };
  expect(repeatFlags({ set, seeds: [7, 8, 9, 10] })).toBe(
    "--seeds 7..10 --set growth=40MiB/s --set 'system.presets=[a, b]'",
  );
});

test('one seed is not taken for a count', () => {
  expect(repeatFlags({ set: {}, seeds: [2] })).toBe('--seeds 2,');
});
