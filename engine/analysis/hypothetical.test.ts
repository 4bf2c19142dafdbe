import { expect, it } from 'vitest';
import { parseExperiment } from '../experiment/format';
import { isHypothetical, withHypotheticalCaveat } from './hypothetical';

const VERDICTS = [
  { kind: 'headline', text: 'A finding.' },
  { kind: 'caveat', text: 'Few seeds.' },
] as const;

function textsWith(policies, op) {
  const text = `
format: 1
name: Small
question: Is it marked?
duration: 1s
system: { memory: 256MiB, policies: { ${policies} } }
vmos: { libs: { kind: pager, size: 1MiB } }
processes: { app: { steps: [{ measure: load, steps: [{ op: ${op}, vmo: libs }] }] } }`;
  const { cells } = parseExperiment(text, 'small.yaml');
  return withHypotheticalCaveat([...VERDICTS], cells).map(({ text }) => text);
}

it('names policies and ops in the first caveat', () => {
  expect(textsWith('hint_expiry: 30s', 'commit_as_read')).toEqual([
    'A finding.',
    'Rests on hint_expiry and commit_as_read (hypothetical: not in Zircon).',
    'Few seeds.',
  ]);
});

it('says nothing of a policy that is off', () => {
  expect(textsWith('hint_expiry: off', 'prefetch')).toEqual(['A finding.', 'Few seeds.']);
});

it.each([
  ['system.policies.hint_budget', [null, '25%'], true],
  ['$hint', ['prefetch', 'commit_as_read'], true],
  ['$hint', ['prefetch', 'commit'], false],
])('marks the row %s of %j: %s', (setting, values, marked) => {
  expect(isHypothetical({ setting, values })).toBe(marked);
});
