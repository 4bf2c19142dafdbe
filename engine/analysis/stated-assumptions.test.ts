import { expect, it } from 'vitest';
import { parseExperiment } from '../experiment/format';
import { formatValues, premisesOf } from './stated-assumptions';

const experiment = parseExperiment(
  `
format: 1
duration: 1s
system: { memory: 1GiB }
variants: { Eager: {}, Lazy: {} }
sweep: { memory: [1GiB, 512MiB, 768MiB] }
assuming: $memory of RAM and \${kernel.oom.critical-mb} at Critical
assumptions: [One., Two., Three., Four.]`,
  'x.yaml',
);

it('fills in the values that ran', () => {
  expect(premisesOf([experiment]).assuming).toEqual(['512 to 1,024 MiB of RAM and 150 at Critical']);
});

it('marks the first three assumptions as the main ones', () => {
  expect(premisesOf([experiment]).assumptions.map(({ main }) => main)).toEqual([true, true, true, false]);
});

it.each([
  [['1GiB', '1024MiB'], '1,024 MiB'],
  [['40MiB/s', '4MiB/s'], '4 MiB/s or 40 MiB/s'],
  [[{ uniform: ['368MiB', '384MiB'] }], '368 to 384 MiB'],
  [['10%', '50%', '0%'], '0 to 50%'],
  [['x64', 'arm64', 'x64'], 'x64 or arm64'],
])('writes %j as %s', (values, text) => expect(formatValues(values)).toBe(text));
