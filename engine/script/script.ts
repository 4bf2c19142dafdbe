/** The syscall script format: see docs/scripts.md. */
import type { Problem } from '../input/input-error';
import type { Architecture } from '../kernel/options/settings';
import type { BootOptions } from '../kernel/options/boot-options';
import { OK } from '../kernel/base/status';
import {
  count,
  flag,
  listOf,
  object,
  oneOf,
  optional,
  shaped,
  text,
  type Read,
  type Readers,
} from './arguments';

const ERRORS = `INTERNAL NOT_SUPPORTED NO_RESOURCES NO_MEMORY INVALID_ARGS BAD_HANDLE WRONG_TYPE BAD_SYSCALL OUT_OF_RANGE
  BUFFER_TOO_SMALL BAD_STATE TIMED_OUT SHOULD_WAIT CANCELED PEER_CLOSED NOT_FOUND ALREADY_EXISTS ALREADY_BOUND UNAVAILABLE
  ACCESS_DENIED IO IO_REFUSED IO_DATA_INTEGRITY IO_DATA_LOSS IO_NOT_PRESENT IO_OVERRUN IO_MISSED_DEADLINE IO_INVALID
  BAD_PATH NOT_DIR NOT_FILE FILE_BIG NO_SPACE NOT_EMPTY`;

const status = oneOf([OK, ...ERRORS.split(/\s+/).map((name) => `ZX_ERR_${name}`)]);

/** Any uint64 is allowed, so that a script can test overflow. */
const uint64 = count(2 ** 64);
const range = { offset: uint64, size: uint64 };
const OP_PREFIX = /^zx_(vmo|vmar)_op_/i;

export const VERBS = {
  vmo_create: { as: text, size: uint64, discardable: optional(flag) },
  pager_create_vmo: { as: text, size: uint64 },
  pager_supply: { vmo: text, ...range },
  pager_fail: { vmo: text, ...range, status },
  vmo_create_child: {
    as: text,
    vmo: text,
    kind: oneOf(['snapshot', 'snapshot_at_least_on_write', 'slice'], /^zx_vmo_child_/i),
    ...range,
  },
  handle_duplicate: {
    as: text,
    handle: text,
    rights: listOf(oneOf(['READ', 'WRITE', 'MAP', 'EXECUTE', 'OP_CHILDREN'], /^zx_right_/i)),
  },
  handle_close: { handle: text },
  vmo_read: { vmo: text, ...range },
  vmo_write: { vmo: text, ...range },
  vmo_op_range: {
    vmo: text,
    op: oneOf(
      ['PREFETCH', 'COMMIT', 'DECOMMIT', 'ALWAYS_NEED', 'DONT_NEED', 'LOCK', 'TRY_LOCK', 'UNLOCK'],
      OP_PREFIX,
    ),
    ...range,
  },
  vmar_allocate: { as: text, size: uint64, parent: optional(text), offset: optional(uint64) },
  vmar_map: {
    vmar: text,
    vmarOffset: uint64,
    vmo: text,
    vmoOffset: uint64,
    size: uint64,
    perms: listOf(oneOf(['READ', 'WRITE'], /^zx_vm_perm_/i)),
    mapRange: optional(flag),
  },
  vmar_unmap: { vmar: text, ...range },
  vmar_op_range: {
    vmar: text,
    op: oneOf(['PREFETCH', 'COMMIT', 'DECOMMIT', 'MAP_RANGE', 'ALWAYS_NEED', 'DONT_NEED'], OP_PREFIX),
    ...range,
  },
  load: { vmar: text, ...range },
  store: { vmar: text, ...range },
  age: { generations: uint64 },
  evict: { pages: uint64, level: oneOf(['only_oldest', 'include_newest']) },
  reclaim_page: { vmo: text, offset: uint64, hint: oneOf(['follow', 'ignore']) },
  inspect: { vmo: optional(text), vmar: optional(text) },
} satisfies Record<string, Readers>;

export type Verb = keyof typeof VERBS;

/** One step's verb and arguments. */
export type Call<Name extends Verb = Verb> = {
  [Each in Name]: { do: Each } & Read<(typeof VERBS)[Each]>;
}[Name];

const HANDLE_KEYS = ['vmo', 'vmar', 'handle', 'parent'];

export const handlesUsedBy = (call: Call): [key: string, name: string][] =>
  Object.entries(call).filter(([key]) => HANDLE_KEYS.includes(key)) as [string, string][];

export const EXPECTATIONS = {
  status: optional(status),
  pagerRequests: optional(listOf(object({ vmo: text, ...range }))),
  faults: optional(uint64),
  reclaimed: optional(uint64),
  pages: optional(shaped(/^[RC.]*$/, 'one of R, C and . for each page')),
  alwaysNeed: optional(listOf(uint64)),
  mapped: optional(shaped(/^[M.]*$/, 'M or . for each page')),
};

export type Expectation = Read<typeof EXPECTATIONS>;

/** What a step did. */
export type Observation = Expectation & Required<Pick<Expectation, 'status' | 'pagerRequests' | 'faults'>>;

export interface ScriptStep {
  call: Call;
  expect: Expectation;
  /** What the step is there to show. */
  note?: string;
  place: Omit<Problem, 'message'>;
}

export interface Script {
  name: string;
  about?: string;
  arch: Architecture;
  bootOptions: BootOptions;
  steps: ScriptStep[];
  warnings: Problem[];
}
