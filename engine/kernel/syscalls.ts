import { LIMITS } from '../input/limits';
import { PAGE_BYTES, pageAt, pagesFor } from '../sim/units';
import type { Basics } from './base/basics';
import type { Call } from './base/scheduler';
import { type Created, OK, type Status } from './base/status';
import { PAGES_PER_TABLE } from './storage/page-table-layout';
import { AddressSpace, type Permissions, Vmar } from './vm/address-space';
import type { Mmu } from './vm/mmu';
import type { Pager } from './vm/pager';
import type { VmarOp, VmarOps } from './vm/vmar-ops';
import type { CowKind, Vmo, VmoTraits } from './vm/vmo';
import type { LockOp, RangeOp, VmoOps } from './vm/vmo-ops';
import type { ChildKind, VmoTree } from './vm/vmo-tree';

interface Parts extends Basics<'costs' | 'scheduler'> {
  readonly pager: Pager;
  readonly vmos: VmoTree;
  readonly mmu: Mmu;
  readonly vmoOps: VmoOps;
  readonly vmarOps: VmarOps;
}

export const Right = { READ: 1, WRITE: 2, MAP: 4, EXECUTE: 8, OP_CHILDREN: 16 } as const;

export interface Handle<Target extends Vmo | Vmar = Vmo | Vmar> {
  readonly object: Target;
  /** `Right`s, or-ed together. */
  readonly rights: number;
}

export type VmoOp = RangeOp | LockOp;

export interface MapArguments {
  vmarOffset: number;
  vmoOffset: number;
  size: number;
  protection: Permissions;
  /** ZX_VM_MAP_RANGE. */
  mapRange?: boolean;
}

/** One of these rights will do. They apply to VMAR handles too (VMAR-5). */
const RIGHTS_FOR_OP: Record<VmoOp | VmarOp, number> = {
  PREFETCH: Right.READ,
  MAP_RANGE: Right.READ,
  COMMIT: Right.WRITE,
  DECOMMIT: Right.WRITE,
  ALWAYS_NEED: 0,
  DONT_NEED: 0,
  LOCK: Right.READ | Right.WRITE,
  TRY_LOCK: Right.READ | Right.WRITE,
  UNLOCK: Right.READ | Right.WRITE,
};

const VMO_RIGHTS = Right.READ | Right.WRITE | Right.MAP;
const VMAR_RIGHTS = Right.READ | Right.WRITE | Right.OP_CHILDREN;

const lacks = (handle: Handle, anyOf: number): boolean => anyOf !== 0 && (handle.rights & anyOf) === 0;
/** A double rounds UINT64_MAX up to this, so it stands for that value, and sums from here on have wrapped. */
const UINT64_END = 2 ** 64;
const areAligned = (...offsets: number[]): boolean =>
  offsets.every((bytes) => bytes % PAGE_BYTES === 0 && bytes < UINT64_END);

/** Zircon's calls with their checks of rights, ranges and alignment. Offsets in a VMAR count from its base. */
export class Syscalls {
  constructor(private readonly parts: Parts) {}

  vmoCreate(kind: CowKind, size: number, traits: VmoTraits): Created<Handle<Vmo>> {
    if (size > LIMITS.vmoBytes) return 'ZX_ERR_OUT_OF_RANGE';
    return { object: this.parts.vmos.create(kind, pagesFor(size), traits), rights: VMO_RIGHTS };
  }

  /** A copy-on-write child is writable whatever its parent; a slice has the parent handle's rights. */
  vmoCreateChild(
    parent: Handle<Vmo>,
    kind: ChildKind,
    offset: number,
    size: number,
    traits: VmoTraits,
  ): Created<Handle<Vmo>> {
    if (lacks(parent, Right.READ)) return 'ZX_ERR_ACCESS_DENIED';
    if (size > LIMITS.vmoBytes) return 'ZX_ERR_OUT_OF_RANGE';
    if (!areAligned(offset)) return 'ZX_ERR_INVALID_ARGS';
    if (kind !== 'slice' && offset + size >= UINT64_END) return 'ZX_ERR_OUT_OF_RANGE';
    const object = this.parts.vmos.createChild(parent.object, kind, pageAt(offset), pagesFor(size), traits);
    if (typeof object === 'string') return object;
    return {
      object,
      rights: kind === 'slice' ? parent.rights : (parent.rights | Right.WRITE) & ~Right.EXECUTE,
    };
  }

  handleDuplicate<Target extends Vmo | Vmar>(
    handle: Handle<Target>,
    rights: number,
  ): Created<Handle<Target>> {
    if (rights & ~handle.rights) return 'ZX_ERR_INVALID_ARGS';
    const object: Vmo | Vmar = handle.object;
    if (!(object instanceof Vmar)) this.parts.vmos.retain(object);
    return { object: handle.object, rights };
  }

  handleClose({ object }: Handle): void {
    if (!(object instanceof Vmar)) this.parts.vmos.release(object);
  }

  /** zx_vmo_read or zx_vmo_write. */
  *vmoAccess(handle: Handle<Vmo>, offset: number, size: number, isWrite: boolean): Call {
    this.enter();
    if (lacks(handle, isWrite ? Right.WRITE : Right.READ)) return 'ZX_ERR_ACCESS_DENIED';
    const end = pagesFor(offset + size);
    if (end > handle.object.sizePages) return 'ZX_ERR_OUT_OF_RANGE';
    return size === 0 ? OK : yield* this.parts.vmoOps.access(handle.object, pageAt(offset), end, isWrite);
  }

  *vmoOpRange(handle: Handle<Vmo>, op: VmoOp, offset: number, size: number): Call {
    const vmo = handle.object;
    this.enter();
    if (lacks(handle, RIGHTS_FOR_OP[op])) return 'ZX_ERR_ACCESS_DENIED';
    if (op === 'LOCK' || op === 'TRY_LOCK' || op === 'UNLOCK') {
      const isPartial = offset !== 0 || size !== vmo.sizePages * PAGE_BYTES;
      return isPartial && vmo.cow.kind === 'discardable'
        ? 'ZX_ERR_OUT_OF_RANGE'
        : this.parts.vmoOps.lock(vmo, op);
    }
    const end = pagesFor(offset + size);
    const canDecommit = !vmo.cow.isPager && !vmo.cow.parent && end <= vmo.sizePages;
    if (op === 'DECOMMIT' && canDecommit && size > 0 && !areAligned(offset, size))
      return 'ZX_ERR_INVALID_ARGS';
    // OP-8: an empty DONT_NEED meets only a slice's bounds, and only PREFETCH and COMMIT round out to a page.
    if (op === 'DONT_NEED' && size === 0 && !vmo.isSlice) return OK;
    const isEmpty = size === 0 && op !== 'PREFETCH' && op !== 'COMMIT';
    return yield* this.parts.vmoOps.run(vmo, op, isEmpty ? end : pageAt(offset), end);
  }

  /** zx_pager_supply_pages. */
  pagerSupply(handle: Handle<Vmo>, offset: number, size: number): Status {
    const vmo = handle.object;
    const status = checkPagerCall(handle, offset, size);
    if (status !== OK || size === 0) return status;
    const end = pageAt(offset + size);
    if (end > vmo.sizePages) return 'ZX_ERR_OUT_OF_RANGE';
    return this.parts.pager.supply(vmo.cow, pageAt(offset), end) < end ? 'ZX_ERR_NO_MEMORY' : OK;
  }

  /** The root VMAR of a new address space. */
  createAddressSpace(): Handle<Vmar> {
    return { object: new AddressSpace().root, rights: VMAR_RIGHTS };
  }

  /** Without an offset it takes any free range; in a root VMAR, one on a 2 MiB boundary. */
  vmarAllocate(parent: Handle<Vmar>, size: number, offset?: number): Created<Handle<Vmar>> {
    const vmar = parent.object;
    if (lacks(parent, Right.READ) || lacks(parent, Right.WRITE)) return 'ZX_ERR_ACCESS_DENIED';
    if (!areAligned(size)) return 'ZX_ERR_INVALID_ARGS';
    const basePage = place(vmar, size, offset);
    if (typeof basePage === 'string') return basePage;
    const object = new Vmar(vmar.space, basePage, pagesFor(size), vmar);
    vmar.insert(object);
    return { object, rights: VMAR_RIGHTS };
  }

  /** zx_vmar_map with ZX_VM_SPECIFIC and ZX_VM_ALLOW_FAULTS. */
  *vmarMap(
    vmar: Handle<Vmar>,
    vmo: Handle<Vmo>,
    { vmarOffset, vmoOffset, size, protection, mapRange }: MapArguments,
  ): Call {
    const { vmarOps } = this.parts;
    this.enter();
    if (lacks(vmo, Right.MAP)) return 'ZX_ERR_ACCESS_DENIED';
    if (protection.write && !protection.read) return 'ZX_ERR_INVALID_ARGS';
    const rights = vmar.rights & vmo.rights;
    const maximum = { read: (rights & Right.READ) !== 0, write: (rights & Right.WRITE) !== 0 };
    if ((protection.read && !maximum.read) || (protection.write && !maximum.write))
      return 'ZX_ERR_ACCESS_DENIED';
    if (!areAligned(vmoOffset)) return 'ZX_ERR_INVALID_ARGS';
    if (vmoOffset + size >= UINT64_END) return 'ZX_ERR_OUT_OF_RANGE';
    const basePage = place(vmar.object, size, vmarOffset);
    if (typeof basePage === 'string') return basePage;
    if (vmoOffset > LIMITS.vmoBytes) return 'ZX_ERR_OUT_OF_RANGE';
    const sizePages = pagesFor(size);
    const plan = { basePage, sizePages, vmo: vmo.object, vmoPage: pageAt(vmoOffset), protection, maximum };
    const mapping = vmarOps.map(vmar.object, plan);
    const status = mapRange
      ? yield* vmarOps.runOnMapping(mapping, 'MAP_RANGE', basePage, basePage + sizePages)
      : OK;
    if (status === OK) vmarOps.mergeWithNeighbours(mapping);
    else vmarOps.unmap(vmar.object, basePage, basePage + sizePages, false);
    return status;
  }

  vmarUnmap(handle: Handle<Vmar>, offset: number, size: number): Status {
    if (size === 0 || !areAligned(offset)) return 'ZX_ERR_INVALID_ARGS';
    const start = handle.object.basePage + pageAt(offset);
    return this.parts.vmarOps.unmap(
      handle.object,
      start,
      start + pagesFor(size),
      !lacks(handle, Right.OP_CHILDREN),
    );
  }

  *vmarOpRange(handle: Handle<Vmar>, op: VmarOp, offset: number, size: number): Call {
    this.enter();
    if (lacks(handle, RIGHTS_FOR_OP[op])) return 'ZX_ERR_ACCESS_DENIED';
    // VMAR-1. Rounding up wraps the largest lengths to zero.
    if (size === 0 || size >= UINT64_END || !areAligned(offset)) return 'ZX_ERR_INVALID_ARGS';
    const start = handle.object.basePage + pageAt(offset);
    const reachesChildren = !lacks(handle, Right.OP_CHILDREN);
    return yield* this.parts.vmarOps.run(handle.object, op, start, start + pagesFor(size), reachesChildren);
  }

  /** Not a call: the CPU loads from, or stores to, each page of a range, until a fault cannot be resolved. */
  *touch({ object: vmar }: Handle<Vmar>, offset: number, size: number, isWrite: boolean): Call {
    const { mmu, scheduler } = this.parts;
    let page = vmar.basePage + pageAt(offset);
    const end = size === 0 ? page : vmar.basePage + pagesFor(offset + size);
    for (const mapping of vmar.space.root.mappingsIn(page, end)) {
      if (mapping.basePage > page) break;
      const stop = Math.min(end, mapping.basePage + mapping.sizePages);
      const status = yield* mmu.touchRange(mapping, page, stop, isWrite);
      if (status !== OK) return status;
      page = stop;
    }
    if (page >= end) return OK;
    scheduler.fail('ZX_ERR_NOT_FOUND');
    return mmu.failFault();
  }

  private enter(): void {
    this.parts.scheduler.owedNs += this.parts.costs.syscallNs;
  }
}

/** What zx_pager_supply_pages and zx_pager_op_range check first. */
export function checkPagerCall(handle: Handle<Vmo>, offset: number, size: number): Status {
  if (!areAligned(offset, size)) return 'ZX_ERR_INVALID_ARGS';
  if (lacks(handle, Right.WRITE)) return 'ZX_ERR_ACCESS_DENIED';
  return handle.object.cow.isPager && !handle.object.isSlice ? OK : 'ZX_ERR_INVALID_ARGS';
}

/** The first page of a new child of `vmar`, or why it cannot go there. */
function place(vmar: Vmar, size: number, offset: number | undefined): number | Status {
  if (vmar.isDestroyed) return 'ZX_ERR_BAD_STATE';
  if (size === 0 || !areAligned(offset ?? 0)) return 'ZX_ERR_INVALID_ARGS';
  const start = vmar.basePage + pageAt(offset ?? 0);
  const end = start + pagesFor(size);
  if (!vmar.contains(start, end)) return 'ZX_ERR_INVALID_ARGS';
  if (offset !== undefined) return vmar.childrenIn(start, end).length > 0 ? 'ZX_ERR_ALREADY_EXISTS' : start;
  return vmar.findRoom(end - start, vmar.parent ? 1 : PAGES_PER_TABLE) ?? 'ZX_ERR_NO_RESOURCES';
}
