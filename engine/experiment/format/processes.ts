import { LIMITS } from '../../input/limits';
import { DEFAULT_CONTENT } from '../../workload/scenario';
import type { CloneKind, ProcessSpec, VmoKind, VmoSpec } from '../../workload/scenario';
import { drawn, saving, share, size, time, wholeNumber } from './amounts';
import { likeliestCause } from './field';
import { defaulted, flag, named, optional, present, record, reference, text, word, type Form } from './forms';
import { score } from './killer';
import { steps } from './steps';

type Unnamed<Spec> = Spec extends unknown ? Omit<Spec, 'name'> : never;

function byName<Spec>(label: string, form: Form<Spec>): Form<(Spec & { name: string })[]> {
  const entries = named(label, form);
  return { ...entries, read: (field) => entries.read(field).map(([name, spec]) => ({ name, ...spec })) };
}

const DEFAULT_CLONE_KIND: CloneKind = 'snapshot_at_least_on_write';

export const VMO_KEYS = {
  kind: optional(
    word<VmoKind>('a kind of VMO', ['pager', 'anonymous', 'discardable']),
    'What backs it. Required, with size, unless it is a clone.',
  ),
  size: optional(drawn(size(0, LIMITS.vmoBytes)), 'Size of each member, rounded up to pages.'),
  cloneOf: optional(text, 'Makes it a child of the whole of a VMO declared earlier.'),
  cloneKind: optional(
    word<CloneKind>('a kind of clone', [DEFAULT_CLONE_KIND, 'snapshot', 'slice'], /^zx_vmo_child_/i),
    'The kind of child. Pager-backed memory has no snapshots.',
    DEFAULT_CLONE_KIND,
  ),
  count: optional(
    wholeNumber(0, LIMITS.vmos),
    'How many members share the name; 0 switches it off.',
    "1, or a clone's parent's",
  ),
  writable: defaulted(flag, true, 'False for code: the handle lacks WRITE, so writes and commit are denied.'),
  compressibility: defaulted(
    drawn(saving, share),
    DEFAULT_CONTENT.compressibility,
    'The share of a written page that compression saves, drawn for each page. A plain number above 1 is a ratio: 2.5 saves 60%.',
  ),
  incompressible: defaulted(
    share,
    DEFAULT_CONTENT.incompressibleShare,
    'The share of written pages that do not compress at all.',
  ),
  zero: defaulted(share, DEFAULT_CONTENT.zeroShare, 'The share of written pages that hold only zeros.'),
};

export const vmo = record(VMO_KEYS, (values, field): Unnamed<VmoSpec> => {
  const { kind, size, cloneOf, cloneKind, count, writable, compressibility, incompressible, zero } = values;
  if (incompressible + zero > 1 + Number.EPSILON)
    likeliestCause(field.at(['zero']), field.at(['incompressible'])).fail(
      'zero and incompressible pages add up to more than 100%',
      'Lower one of them.',
    );
  const content = { compressibility, incompressibleShare: incompressible, zeroShare: zero };
  if (cloneOf !== undefined) {
    const extra = kind !== undefined ? 'kind' : size !== undefined ? 'size' : undefined;
    if (extra)
      field.at([extra]).failKey(`a clone takes its ${extra} from its parent`, `Remove ${extra} or cloneOf.`);
    return present({
      kind: 'clone',
      cloneOf,
      cloneKind: cloneKind ?? DEFAULT_CLONE_KIND,
      count,
      writable,
      content,
    });
  }
  if (cloneKind !== undefined)
    field.at(['cloneKind']).failKey('only a clone has a cloneKind', 'Add cloneOf, or remove it.');
  if (kind === undefined)
    return field.fail('the key "kind" is missing', 'Add kind: pager, anonymous or discardable, or cloneOf.');
  if (size === undefined) return field.fail('the key "size" is missing', 'Add one such as size: 16MiB.');
  return { kind, sizeBytes: size, count: count ?? 1, writable, content };
});

export const vmos: Form<VmoSpec[]> = byName('VMOs by name', { ...vmo, schema: () => reference('vmo') });

const PRESSURE_KEYS = {
  warning: defaulted(steps, [], 'Run when the process is told of Warning pressure.', ''),
  critical: defaulted(steps, [], 'Run when the process is told of Critical pressure.', ''),
};

export const PROCESS_KEYS = {
  count: defaulted(wholeNumber(0, LIMITS.processes), 1, 'How many instances run; 0 switches it off.'),
  start: defaulted(drawn(time()), 0, 'When each instance starts.', '0s'),
  vmos: defaulted(vmos, [], 'Private to each instance; they hide shared VMOs of the same name.', ''),
  steps: defaulted(steps, [], 'What it does. It keeps its memory after the last step, until exit.', ''),
  killOnOom: defaulted(flag, false, 'May be killed at an OOM when kernel.oom.behavior is jobkill.'),
  score: optional(score, 'Its rank for system.killer, which takes the highest first.', 'never killed'),
  onPressure: defaulted(
    record(PRESSURE_KEYS, (values) => values),
    { warning: [], critical: [] },
    'Steps for `warning` and `critical` pressure signals.',
    '',
  ),
};

export const processes: Form<ProcessSpec[]> = byName(
  'processes by name',
  record(PROCESS_KEYS, ({ start, ...rest }) => present({ startNs: start, ...rest })),
);
