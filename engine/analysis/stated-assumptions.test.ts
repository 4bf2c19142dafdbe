import { expect, it } from 'vitest';
import { parseExperiment } from '../experiment/format';
import { formatValues, withAssumptions } from './stated-assumptions';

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
const headline = (text) => withAssumptions([{ kind: 'headline', text }], [experiment])[0].text;

it('puts what the answer turns on into its sentence, and keeps the capital of a name', () => {
  expect(headline('Neither ran out.')).toBe(
    'Assuming 512 to 1,024 MiB of RAM and 150 at Critical, neither ran out.',
  );
  expect(headline('Eager ran out.')).toMatch(/, Eager ran out/);
  expect(headline('OOM is likely.')).toMatch(/, OOM is likely/);
});

it('marks the first three assumptions as the main ones', () => {
  const marks = withAssumptions([], [experiment]).map(({ assumption }) => assumption);
  expect(marks).toEqual(['main', 'main', 'main', 'other']);
});

it.each([
  [['1GiB', '1024MiB'], '1,024 MiB'],
  [['40MiB/s', '4MiB/s'], '4 MiB/s or 40 MiB/s'],
  [[{ uniform: ['368MiB', '384MiB'] }], '368 to 384 MiB'],
  [['10%', '50%', '0%'], '0 to 50%'],
  [['x64', 'arm64', 'x64'], 'x64 or arm64'],
])('writes %j as %s', (values, text) => expect(formatValues(values)).toBe(text));
