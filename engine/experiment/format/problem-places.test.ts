import { describe, expect, it } from 'vitest';
import { parse, refusal } from './testing/examples';

/** Stands before the character that should be marked. */
const MARK = '»';

function expectMarked(marked, key?) {
  const before = marked.slice(0, marked.indexOf(MARK)).split('\n');
  expect(refusal(marked.replace(MARK, ''))).toMatchObject([
    { line: before.length, column: before.at(-1).length + 1, ...(key && { key }) },
  ]);
}

const experiment = (plan, system, steps = '') =>
  `format: 1\nduration: 1s\n${plan}\nsystem: { memory: 1GiB, ${system} }\nprocesses: { app: { steps: [${steps}] } }\n`;

describe('a bad value is marked once, where it was typed', () => {
  it.each([
    ['parameters.t', 'parameters: { t: »soon }', 'pager: { latency: $t }', '{ sleep: $t }, { sleep: $t }'],
    ['sweep.t[1]', 'parameters: { t: 1s }\nsweep: { t: [1s, »soon] }', '', '{ sleep: $t }'],
    ['variants.b.t', 'variants: { a: { t: 1s }, b: { t: »soon } }', '', '{ sleep: $t }'],
    ['sweep.u[0]', 'parameters: { t: $u }\nsweep: { u: [»soon] }', '', '{ sleep: $t }'],
    ['sweep.memory[1]', 'sweep: { memory: [1GiB, »lots] }', '', ''],
    ['variants.a.kernel.oom.enable', 'variants: { a: { kernel.oom.enable: »maybe } }', '', ''],
    ['variants.a.system.pager.latency', 'variants: { a: { system.pager: { latency: »5 } } }', '', ''],
    ['parameters.nap[0].sleep', 'parameters: { nap: [{ sleep: »soon }] }', '', '$nap'],
    ['parameters.nap[0].slep', 'parameters: { t: 1s, nap: [{ »slep: $t }] }', '', '$nap'],
    ['sweep.n[1]', 'sweep: { n: [1, »x] }', '', '{ sleep: "${n}ms" }'],
    [
      'sweep.c[1]',
      'sweep: { c: [100, »high], w: [400] }',
      'bootOptions: kernel.oom.critical-mb=$c kernel.oom.warning-mb=$w',
      '',
    ],
    // These are wrong only beside another value.
    ['sweep.memory[1]', 'sweep: { memory: [1GiB, »64MiB] }', 'wired: 100MiB', ''],
    [
      'sweep.kernel.oom.critical-mb[1]',
      'sweep: { kernel.oom.critical-mb: [100, »500] }',
      'bootOptions: { kernel.oom.warning-mb: 400 }',
      '',
    ],
    ['sweep.t[0]', 'sweep: { t: [»9s] }', '', '{ sleep: { uniform: [$t, 2s] } }'],
    // Here the parameter is sound, and the mistake is beside its use.
    ['processes.app.steps[0].sleep', 'parameters: { n: 4 }', '', '{ sleep: »"${n}mss" }'],
    ['system.bootOptions', 'sweep: { c: [100] }', 'bootOptions: »kernel.oom.critcal-mb=$c', ''],
    [
      'system.bootOptions.kernel.oom.critcal-mb',
      'sweep: { c: [100] }',
      'bootOptions: { kernel.oom.critcal-mb: »$c }',
      '',
    ],
  ])('at %s of %s', (key, plan, system, steps) => expectMarked(experiment(plan, system, steps), key));

  it('as is the name of a file that a variant gives', () => {
    const text = experiment('variants: { a: { file: app } }', '', '{ replay: "${file}.csv" }');
    expect(parse(text).inputs).toMatchObject([{ path: 'app.csv', line: 3, key: 'variants.a.file' }]);
  });
});

it.each([
  'name: »"Burst\nseeds: 2\nduration: 1s\n',
  "name: »'Burst\nseeds: 2\nquestion: 'Why?'\nduration: 1s\n",
  'name: »"Burst \\"\nseeds: 2\n',
  'name: It\'s [fine # {\nvmos:\n  a: { kind: »"pager }\n  b: { kind: "pager" }\n',
  'sweep:\n  a: »[1, 2\n  b: [3]\nseeds: 2\n',
  'vmos:\n  a: »{ size: { uniform: [1, 2] }\n\nseeds: 2\n',
  'start: { uniform: »[1s, 2s }\nseeds: 2\n',
  'steps:\n  - »{ sleep: 1s\n  - { sleep: 2s }\n',
  'teaches: |\n  "A [ here is text.\nseeds: »[1,\n  2\n',
  '{\n  "system": »{\n    "memory": "1GiB",\n  "seeds": 2\n}\n',
  '{\n  "system": »{ "memory": "1GiB",\n  "vmos": { "a": {} }\n}\n',
  '{\n  "name": »"Burst,\n  "seeds": 2\n}\n',
  '»{\n  "system": {\n    "memory": "1GiB"\n  }\n',
  // An earlier mistake comes first.
  'name: »a: b\nseeds: [1\n',
])('an unclosed quote or bracket is marked where it opens: %j', (marked) => expectMarked(marked));
