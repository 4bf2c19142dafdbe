import type { Call } from '../kernel/base/scheduler';
import { OK } from '../kernel/base/status';
import type { Handle } from '../kernel/syscalls';
import type { VmarOp } from '../kernel/vm/vmar-ops';
import type { Vmo } from '../kernel/vm/vmo';
import type { LockOp, RangeOp } from '../kernel/vm/vmo-ops';
import { PAGE_BYTES } from '../sim/units';
import { nameMatcher } from './inputs';
import type { Process } from './process';
import type { OpName, SystemSpec, Via } from './scenario';
import type { Surroundings } from './surroundings';

export interface PageRange {
  handle: Handle<Vmo>;
  firstPage: number;
  endPage: number;
}

const RANGE_OPS: Partial<Record<OpName, RangeOp>> = {
  prefetch: 'PREFETCH',
  always_need: 'ALWAYS_NEED',
  dont_need: 'DONT_NEED',
  commit: 'COMMIT',
  decommit: 'DECOMMIT',
  // A COMMIT that simulates a read is a PREFETCH by another name; what it costs is the COMMIT that it replaces.
  commit_as_read: 'PREFETCH',
};

const LOCK_OPS: Partial<Record<OpName, LockOp>> = { lock: 'LOCK', try_lock: 'TRY_LOCK', unlock: 'UNLOCK' };

/** What ALWAYS_NEED becomes on the file of this name. The first pattern to match decides. */
export const hintOn = (name: string, { replaceHints = {} }: SystemSpec): OpName =>
  Object.entries(replaceHints).find(([pattern]) => nameMatcher(pattern)(name))?.[1] ?? 'always_need';

/** A hint acts on the file behind a clone, so it is the file's name that counts, without the number of its process. */
function hintFor({ cow }: Vmo, system: SystemSpec): OpName {
  if (!system.replaceHints) return 'always_need';
  let root = cow;
  while (root.parent) root = root.parent;
  return hintOn(root.traits.group.replace(/\[\d+\]\//, '/'), system);
}

/** Makes the calls that an experiment's op stands for, and notes a failure. */
export function* applyOp(
  workload: Surroundings,
  process: Process,
  written: OpName,
  via: Via,
  range: PageRange,
): Call<void> {
  const op = written === 'always_need' ? hintFor(range.handle.object, workload.system) : written;
  if (op === 'none' || range.firstPage === range.endPage) return;
  workload.noteStatus(op, yield* call(workload, process, op, via, range));
}

function* call(workload: Surroundings, process: Process, op: OpName, via: Via, range: PageRange): Call {
  const { costs, scheduler, syscalls, vmarOps } = workload.kernel;
  const { handle, firstPage, endPage } = range;
  const lockOp = LOCK_OPS[op];
  const rangeOp = RANGE_OPS[op];
  if (lockOp) return yield* syscalls.vmoOpRange(handle, lockOp, 0, handle.object.sizePages * PAGE_BYTES);
  if (rangeOp && via === 'vmo') {
    return yield* syscalls.vmoOpRange(
      handle,
      rangeOp,
      firstPage * PAGE_BYTES,
      (endPage - firstPage) * PAGE_BYTES,
    );
  }
  const ridesOnMapCall = op === 'map_range_prefetch' && !process.isMapped(handle);
  if (!ridesOnMapCall) scheduler.owedNs += costs.syscallNs;
  if (op === 'prefetch_async') {
    workload.asyncPrefetcher.add(handle.object, firstPage, endPage);
    return OK;
  }
  const mapping = process.mappingOf(handle);
  if (op === 'high_priority' || op === 'default_priority')
    vmarOps.setHighPriority(mapping, op === 'high_priority');
  if (op === 'default_priority') return OK;
  // High priority, too, prefetches and maps its range (RC-7).
  const vmarOp: VmarOp = rangeOp ?? (op === 'map_range' ? 'MAP_RANGE' : 'PREFETCH');
  return yield* vmarOps.runOnMapping(
    mapping,
    vmarOp,
    mapping.basePage + firstPage,
    mapping.basePage + endPage,
  );
}
