import { experimentJsonSchema } from '@engine/experiment/format';
import { expect, test } from 'vitest';
import { helpAt, suggestionsAt } from './assist';
import type { Schema } from './schema';

const schema = experimentJsonSchema() as Schema;
const HEAD = 'parameters: { hint: none }\nvmos:\n  libs: { kind: pager, size: 1MiB }\n';
const STEPS = 'processes:\n  app:\n    vmos: { heap: { kind: anonymous } }\n    steps:\n      - ';

/** `|` marks the cursor. */
function offered(marked: string) {
  const text = HEAD + marked;
  const to = text.indexOf('|');
  const from = text.slice(0, to).search(/[\w$.-]*$/);
  return suggestionsAt(schema, text.replace('|', ''), from, to).map(({ label }) => label);
}

test.each([
  ['dur|', 'duration', 'vmos'],
  ['system:\n  memory: 1GiB\n  |\nseeds: 2', 'wired', 'memory'],
  ['system:\n  pager: { latency: 1ms, | }', 'bandwidth', 'latency'],
  ['system:\n  pager: { re|', 'readAhead', 'wired'],
  ['system:\n  bootOptions:\n    kernel.oom.cr|', 'kernel.oom.critical-mb', 'pager'],
  ['system:\n  bootOptions:\n    kernel.oom.behavior: |', 'jobkill', 'true'],
  ['system:\n  presets:\n    - |', 'eager_reclamation', 'memory'],
  ['variants:\n  A: { | }', 'hint', '$hint'],
  ['sweep:\n  |', 'hint', '$hint'],
  [`${STEPS}|`, 'sleep', 'memory'],
  [`${STEPS}{ op: | }`, 'always_need', 'libs'],
  [`${STEPS}{ op: $|, vmo: libs }`, '$hint', 'libs'],
  [`${STEPS}{ read: | }`, 'heap', 'prefetch'],
  [`${STEPS}{ read: libs, | }`, 'pattern', 'sleep'],
  [`${STEPS}{ sleep: { | } }`, 'exponential', 'pattern'],
])('%j offers %s, and not %s', (marked, wanted, unwanted) => {
  expect(offered(marked)).toContain(wanted);
  expect(offered(marked)).not.toContain(unwanted);
});

test('nothing is offered in a comment', () => {
  expect(offered('# dur|')).toEqual([]);
});

test('a boot option explains itself, with its default', () => {
  const text = 'system:\n  bootOptions:\n    kernel.oom.critical-mb: 100\n';
  const from = text.indexOf('kernel');
  expect(helpAt(schema, text, from + 3)).toEqual({
    from,
    to: text.indexOf(': 100'),
    meaning: expect.stringMatching(/Critical.*Default: 150 MiB/),
  });
  expect(helpAt(schema, text, text.indexOf('100'))).toBeUndefined();
});
