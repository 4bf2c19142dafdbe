import { expect, it } from 'vitest';
import { parseExperiment } from '../experiment/format';
import { hypotheticalsIn, isHypothetical } from './hypothetical';

function namesWith(policies, op) {
  const text = `
format: 1
name: Small
question: Is it marked?
duration: 1s
system: { memory: 256MiB, policies: { ${policies} } }
vmos: { libs: { kind: pager, size: 1MiB } }
processes: { app: { steps: [{ measure: load, steps: [{ op: ${op}, vmo: libs }] }] } }`;
  const { cells } = parseExperiment(text, 'small.yaml');
  return hypotheticalsIn(cells);
}

it('names policies and ops', () => {
  expect(namesWith('hint_expiry: 30s', 'commit_as_read')).toEqual(['hint_expiry', 'commit_as_read']);
});

it('says nothing of a policy that is off', () => {
  expect(namesWith('hint_expiry: off', 'prefetch')).toEqual([]);
});

it.each([
  ['system.policies.hint_budget', [null, '25%'], true],
  ['$hint', ['prefetch', 'commit_as_read'], true],
  ['$hint', ['prefetch', 'commit'], false],
])('marks the row %s of %j: %s', (setting, values, marked) => {
  expect(isHypothetical({ setting, values })).toBe(marked);
});
