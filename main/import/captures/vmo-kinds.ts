/** What kind of memory each listed VMO is: by its flags or, where a capture has none, by its name and its root's. */
import type { CapturedVmo } from '@engine/workload/inputs';
import { NO_PARENT, type ListedVmo } from './inventory';

export type KindsByKoid = Map<string, CapturedVmo['kind']>;

const FLAGS = { pagerBacked: 32, contiguous: 64, discardable: 128 };
const BLOB_NAME = /^(inactive-)?blob-/;
export const POOL_NAME = /^Sysmem.*Pool/;
/** Buffers outside the pools, which drivers are taken to have pinned. */
const BUFFER_NAME = 'Sysmem-core';

function ownKind({ name, parentKoid, flags }: ListedVmo): CapturedVmo['kind'] {
  const isRoot = parentKoid === NO_PARENT;
  if (flags === undefined) {
    if (isRoot && BLOB_NAME.test(name)) return 'pager';
    return isRoot && (POOL_NAME.test(name) || name === BUFFER_NAME) ? 'wired' : 'anonymous';
  }
  if (flags & FLAGS.contiguous) return 'wired';
  if (isRoot && flags & FLAGS.discardable) return 'discardable';
  return isRoot && flags & FLAGS.pagerBacked ? 'pager' : 'anonymous';
}

/**
 * The descendants of a wired VMO are slices of it, and memory_monitor books sysmem's bytes to them
 * (`/src/developer/memory/metrics/capture.cc:ReallocateDescendants`).
 */
export function kindsOf(parentsFirst: ListedVmo[]): KindsByKoid {
  const kinds: KindsByKoid = new Map();
  for (const vmo of parentsFirst)
    kinds.set(vmo.koid, kinds.get(vmo.parentKoid) === 'wired' ? 'wired' : ownKind(vmo));
  return kinds;
}
