import { nearest, suggest } from '../../input/suggest';
import { fold } from '../../input/text';
import type { AccessPattern, MemberPick, OpName, Step, Target, Via } from '../../workload/scenario';
import { drawn, drawnCount, extent, number, rate, time } from './amounts';
import type { Field } from './field';
import { defaulted, flag, listOf, optional, present, record, reference, required, text, word } from './forms';
import type { Form, Key, Keys, ValuesOf } from './forms';
import { noteInput } from './input-references';
import { OP_NAMES, OPS } from './ops';

const op = { ...word('an op', OP_NAMES, /^zx_(vmo_op|vmar_op|vm)_/i), label: 'op' };
const via = word<Via>('a way to reach a VMO', ['vmo', 'vmar']);
const zipf = record({ zipf: required(number(0, 100), 'The exponent; 0 is uniform.') }, (values) => values);

const patternWord = word('an access pattern', ['sequential', 'uniform', 'random', '{zipf: s}']);

const pattern: Form<AccessPattern> = {
  label: '`sequential`, `uniform`, `{zipf: s}`',
  schema: () => ({ anyOf: [{ enum: ['sequential', 'uniform'] }, zipf.schema()] }),
  read(field) {
    if (field.node.type === 'map') return zipf.read(field);
    if (/zipf/i.test(field.text ?? '')) field.fail('zipf needs its exponent', 'Write {zipf: 0.9}.');
    return patternWord.read(field) === 'sequential' ? 'sequential' : 'uniform';
  },
};

const PICK_WORDS = ['instance', 'uniform', 'random'];

const pick: Form<MemberPick | undefined> = {
  label: 'index from 0, distribution, `instance`, `uniform`, `{zipf: s}`',
  schema: () => ({ anyOf: [{ enum: [...PICK_WORDS, true, false] }, zipf.schema(), drawnCount.schema()] }),
  read(field) {
    if (field.entries().some(([key]) => fold(key) === 'zipf')) return zipf.read(field);
    const written = fold(field.text ?? '');
    if (!/^[a-z]/.test(written)) return { index: drawnCount.read(field) };
    if (written === 'instance') return written;
    if (written === 'false') return undefined;
    if (written === 'true' || PICK_WORDS.includes(written)) return 'uniform';
    return field.fail(
      `${field.shown} picks no member`,
      suggest(written, [...PICK_WORDS, 'an index', '{zipf: s}']),
    );
  },
};

const repetitions: Form<Extract<Step, { kind: 'repeat' }>['times']> = {
  label: 'whole number, distribution, `forever`',
  schema: () => ({ anyOf: [{ const: 'forever' }, drawnCount.schema()] }),
  read(field) {
    const written = fold(field.text ?? '');
    if (written === 'forever') return written;
    return /^[a-z]/.test(written)
      ? field.fail(`cannot repeat ${field.shown} times`, 'Write a whole number, or forever.')
      : drawnCount.read(field);
  },
};

/** Taken by every step that names a VMO. */
export const TARGET_KEYS = {
  offset: optional(extent, 'Where the range starts.', '0'),
  length: optional(extent, 'How long the range is; it is clipped to the VMO.', 'to the end'),
  pick: optional(
    pick,
    'Which one member of a VMO with a count, or of the VMOs that a pattern matches. An index wraps around.',
    'each in turn',
  ),
  process: optional(
    text,
    'With a capture: only VMOs held by the captured processes that match this pattern.',
  ),
};

const target = (vmo: string, { offset, length, pick, process }: ValuesOf<typeof TARGET_KEYS>): Target =>
  present({ vmo, offset, length, pick, process });

/** An op that exists only on VMARs acts on the mapping whatever `via` says. */
function viaFor(name: OpName, written: Via, field: Field): Via {
  const { only } = OPS[name];
  if (only === 'vmo' && written === 'vmar')
    field.at(['via']).fail(`${name} is not an op of VMARs`, 'Leave out via.');
  return only ?? written;
}

export interface StepInfo {
  meaning: string;
  example: string;
  /** The first is the one that names the step. */
  keys: Keys;
  form: Form<Step>;
}

const declare = <Declared extends Keys>(
  meaning: string,
  example: string,
  keys: Declared,
  build: (values: ValuesOf<Declared>, field: Field) => Step,
): StepInfo => ({
  meaning,
  example,
  keys,
  form: record(keys, build),
});

const vmoName = required(
  text,
  'A declared VMO or, with a capture, a pattern over the names of captured ones.',
);

const TOUCH_KEYS = {
  via: defaulted(via, 'vmar', 'Through a mapping (vmar), or with zx_vmo_read and zx_vmo_write (vmo).'),
  pattern: defaulted(pattern, 'sequential', 'The order in which pages are touched.'),
  count: optional(drawnCount, 'Touches of each member.', "the range's pages"),
  rate: optional(drawn(rate), 'Paces the touches, each of which counts 4 KiB.', 'unpaced'),
  ...TARGET_KEYS,
};

const touch = (kind: 'read' | 'write', vmo: string, values: ValuesOf<typeof TOUCH_KEYS>): Step =>
  present({
    kind,
    via: values.via,
    target: target(vmo, values),
    pattern: values.pattern,
    count: values.count,
    rateBytesPerS: values.rate,
  });

/** A list inside a list of steps, such as a parameter's, runs once in its place. */
const step: Form<Step> = {
  label: 'steps',
  schema: () => reference('step'),
  read: (field) =>
    field.node.type === 'list'
      ? { kind: 'repeat', times: 1, steps: steps.read(field) }
      : STEPS[stepKind(field)].form.read(field),
};

export const steps: Form<Step[]> = listOf(step);

const body: Key<Step[]> = required(steps, 'The steps inside.');

export const STEPS: Record<Step['kind'], StepInfo> = {
  op: declare(
    'Calls zx_vmo_op_range or zx_vmar_op_range, and waits for it.',
    '{ op: prefetch, vmo: libs }',
    {
      op: required(op, 'The operation.'),
      vmo: vmoName,
      via: defaulted(via, 'vmo', 'On the VMO, or on its mapping (vmar), which also fills page tables.'),
      ...TARGET_KEYS,
    },
    (values, field) => ({
      kind: 'op',
      op: values.op,
      via: viaFor(values.op, values.via, field),
      target: target(values.vmo, values),
    }),
  ),
  read: declare(
    'Reads pages.',
    '{ read: libs, pattern: { zipf: 0.9 }, count: 5000 }',
    { read: vmoName, ...TOUCH_KEYS },
    (values) => touch('read', values.read, values),
  ),
  write: declare(
    'Writes pages.',
    '{ write: heap, rate: 40MiB/s }',
    { write: vmoName, ...TOUCH_KEYS },
    (values) => touch('write', values.write, values),
  ),
  close: declare(
    "Unmaps and closes a VMO. A process holds a file from its first use until this or exit. Closing a process's own anonymous VMO or clone frees its pages. A later step opens it again.",
    '{ close: libs }',
    { close: vmoName, pick: TARGET_KEYS.pick, process: TARGET_KEYS.process },
    ({ close, pick, process }) => ({ kind: 'close', target: present({ vmo: close, pick, process }) }),
  ),
  sleep: declare(
    'Waits.',
    '{ sleep: { exponential: 2s } }',
    { sleep: required(drawn(time()), 'For how long.') },
    (values) => ({ kind: 'sleep', durationNs: values.sleep }),
  ),
  exit: declare(
    'Ends the process and frees its memory.',
    '{ exit: true }',
    {
      exit: required(flag, 'False skips the step, so that a parameter can switch it.'),
      process: optional(
        text,
        'With a capture: ends the captured processes that match this pattern, and not this one.',
      ),
    },
    ({ exit, process }) =>
      exit ? present({ kind: 'exit', process }) : { kind: 'repeat', times: 0, steps: [] },
  ),
  repeat: declare(
    'Runs steps again and again. An endless loop must sleep or touch pages: one of ops alone is refused.',
    '{ repeat: forever, steps: [{ read: libs }, { sleep: 1s }] }',
    { repeat: required(repetitions, 'How many times.'), steps: body },
    (values) => ({ kind: 'repeat', times: values.repeat, steps: values.steps }),
  ),
  measure: declare(
    'Records how long its steps took.',
    '{ measure: launch, steps: [{ read: libs }] }',
    { measure: required(text, 'The label under which the times are reported.'), steps: body },
    (values) => ({ kind: 'measure', label: values.measure, steps: values.steps }),
  ),
  replay: declare(
    'Replays a page-reference trace. Writes to its files go to a private clone.',
    '{ replay: python.csv, hint: prefetch, speed: 0.1 }',
    {
      replay: required(
        text,
        'A page-reference CSV or an Fxfs boot profile, gzipped or not. vmolab import converts other traces.',
      ),
      hint: defaulted(op, 'none', 'Applied to each whole file when the step first uses it.'),
      via: defaulted(via, 'vmo', 'Whether the hint acts on the VMO or on its mapping.'),
      prefetchAs: defaulted(
        op,
        'prefetch',
        "The op that the trace's own prefetch rows issue, as in a boot profile.",
      ),
      speed: defaulted(drawn(number(1e-9, 1e9), number(0, 1e9)), 1, '2 is twice as fast as recorded.'),
      share: defaulted(flag, true, 'Shares files of the same name with other replays.'),
      encoding: optional(text, 'The code page of a trace that is not Unicode, such as windows-1252.'),
    },
    (values, field) => {
      const { replay: trace, hint, prefetchAs, speed, share } = values;
      noteInput(field.at(['replay']), 'trace', trace, values.encoding);
      return { kind: 'replay', trace, hint, via: viaFor(hint, values.via, field), prefetchAs, speed, share };
    },
  ),
};

const STEP_KINDS = Object.keys(STEPS) as Step['kind'][];

function stepKind(field: Field): Step['kind'] {
  const entries = field.entries();
  const written = entries.map(([key]) => fold(key));
  const kinds = STEP_KINDS.filter((kind) => written.includes(kind));
  if (kinds.length === 1) return kinds[0];
  if (kinds.length > 1)
    field.fail(`one step cannot both ${kinds[0]} and ${kinds[1]}`, 'Start each step with its own "-".');

  for (const [key, each] of entries) {
    const opName = OP_NAMES.find((name) => fold(name) === fold(key));
    if (opName)
      each.failKey(`${opName} is an op, not a step`, `Write { op: ${opName}, vmo: ${each.text ?? 'NAME'} }.`);
    const meant = nearest(key, STEP_KINDS);
    const isKnown = STEP_KINDS.some((kind) => Object.hasOwn(STEPS[kind].keys, key));
    if (meant && !isKnown) each.failKey('unknown step', `Did you mean "${meant}"?`);
  }
  const bare = STEP_KINDS.find((kind) => field.text?.toLowerCase().startsWith(kind));
  return field.fail(
    entries.length > 0 ? 'this step does not say what to do' : `expected a step, not ${field.shown}`,
    bare ? `Write ${STEPS[bare].example}.` : `Give it one of the keys ${STEP_KINDS.join(', ')}.`,
  );
}
