import { parseExperiment } from '@engine/experiment/format';
import { expect, test } from 'vitest';
import { renameParameter } from './rename-parameter';

/** NAME stands for the parameter, and every other "mb" must stay. */
const TEMPLATE = `format: 1
question: Is $mb enough?
duration: 1s
parameters:
  NAME:   100   # the $mb of the heap
  mbs: 400
  mb-low: 60
  size: '\${NAME}MiB'
variants:
  mb: {}
  other: { NAME: 120, mbs: 500 }
system:
  memory: 1GiB
  bootOptions:
    - |
      kernel.oom.critical-mb=$NAME
      kernel.oom.warning-mb=$mbs
    - { kernel.oom.outofmemory-mb: $mb-low }
vmos:
  mb: { kind: pager, size: $size, count: "$NAME" }
processes:
  app:
    steps:
      - { measure: $$mb-$NAME, steps: [{ repeat: $NAME, steps: [{ read: mb }] }] }
`;
const named = (name, template = TEMPLATE) => template.replaceAll('NAME', name);
const scenarios = (text) => parseExperiment(text, '').cells.map(({ scenario }) => scenario);

test.each([
  ['a variant', TEMPLATE],
  ['the sweep', `${TEMPLATE.replace('NAME: 120, ', '')}sweep:\n  NAME: [100, 120] # two\n`],
])('renaming a parameter that %s sets changes its uses, and nothing else', (_, template) => {
  expect(renameParameter(named('mb', template), 'mb', 'heap')).toBe(named('heap', template));
});

test.each(['heap-mb', '2nd', 'größe', 'a.b', 'm'])('the same runs once it is named %s', (name) => {
  const renamed = renameParameter(named('mb'), 'mb', name);
  expect(scenarios(renamed)).toEqual(scenarios(named('mb')));
  expect(scenarios(renameParameter(renamed, name, 'back'))).toEqual(scenarios(named('mb')));
});

test('renames a parameter where the assumptions name it', () => {
  const text = 'parameters: { ram: 1GiB }\nassuming: $ram of RAM\nassumptions: [It has $ram.]\n';
  expect(renameParameter(text, 'ram', 'size')).toBe(
    text.replaceAll('ram:', 'size:').replaceAll('$ram', '$size'),
  );
});
