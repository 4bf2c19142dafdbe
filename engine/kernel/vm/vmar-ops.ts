import type { Call } from '../base/scheduler';
import { OK, type Status } from '../base/status';
import { endOf, Mapping, type Permissions, type Region, Vmar } from './address-space';
import type { Mmu } from './mmu';
import type { PageTables } from './page-tables';
import type { Vmo } from './vmo';
import type { RangeOp, VmoOps } from './vmo-ops';
import type { VmoTree } from './vmo-tree';

interface Parts {
  readonly pageTables: PageTables;
  readonly vmos: VmoTree;
  readonly mmu: Mmu;
  readonly vmoOps: VmoOps;
}

export type VmarOp = RangeOp | 'MAP_RANGE';

export interface MappingPlan {
  basePage: number;
  sizePages: number;
  vmo: Vmo;
  vmoPage: number;
  protection: Permissions;
  maximum: Permissions;
}

/** Operations on address spaces (VMAR-1 to VMAR-6, RC-7). Pages are virtual page numbers. */
export class VmarOps {
  constructor(private readonly parts: Parts) {}

  /** The range must be free. */
  map(vmar: Vmar, { basePage, sizePages, vmo, vmoPage, protection, maximum }: MappingPlan): Mapping {
    const mapping = new Mapping(vmar, basePage, sizePages, vmo, vmo.firstPage + vmoPage, protection, maximum);
    vmar.space.coverUpTo(endOf(mapping));
    this.link(mapping);
    return mapping;
  }

  /** Joins a mapping with neighbours that continue it, as zx_vmar_map does. */
  mergeWithNeighbours(mapping: Mapping): void {
    const run = mapping.parent
      .childrenIn(mapping.basePage - 1, endOf(mapping) + 1)
      .filter((region) => region instanceof Mapping && continues(region, mapping)) as Mapping[];
    this.replace(run, [[run[0].basePage, endOf(run[run.length - 1])]]);
  }

  /** Child VMARs can only go whole, and only with the right to operate on children. */
  unmap(vmar: Vmar, start: number, end: number, reachesChildren: boolean): Status {
    if (vmar.isDestroyed) return 'ZX_ERR_BAD_STATE';
    if (!vmar.contains(start, end)) return 'ZX_ERR_INVALID_ARGS';
    const regions = vmar.childrenIn(start, end);
    const isRefused = (region: Region): boolean =>
      region instanceof Vmar && (!reachesChildren || region.basePage < start || endOf(region) > end);
    if (regions.some(isRefused)) return 'ZX_ERR_INVALID_ARGS';
    // From the top, so that each removal is from the end of its list.
    for (const region of regions.reverse()) {
      if (region instanceof Vmar) this.destroy(region);
      else this.trim(region, Math.max(start, region.basePage), Math.min(end, endOf(region)));
    }
    return OK;
  }

  destroy(vmar: Vmar): void {
    this.unmap(vmar, vmar.basePage, endOf(vmar), true);
    vmar.isDestroyed = true;
    vmar.parent?.remove(vmar);
  }

  *run(vmar: Vmar, op: VmarOp, start: number, end: number, reachesChildren: boolean): Call {
    if (!vmar.contains(start, end)) return 'ZX_ERR_OUT_OF_RANGE'; // VMAR-1
    if (vmar.isDestroyed) return 'ZX_ERR_BAD_STATE';
    const staysOutOfChildren = !reachesChildren || op === 'PREFETCH' || op === 'COMMIT' || op === 'DECOMMIT';
    let page = start;
    for (const mapping of vmar.mappingsIn(start, end)) {
      if (mapping.basePage > page) break;
      if (staysOutOfChildren && mapping.parent !== vmar) return 'ZX_ERR_INVALID_ARGS'; // VMAR-3
      const stop = Math.min(end, endOf(mapping));
      const status = yield* this.runOnMapping(mapping, op, page, stop);
      if (status !== OK) return status;
      page = stop;
    }
    return page < end ? 'ZX_ERR_BAD_STATE' : OK; // VMAR-2
  }

  /** VMAR-4. */
  *runOnMapping(mapping: Mapping, op: VmarOp, start: number, end: number): Call {
    const { mmu, vmoOps } = this.parts;
    const { maximum, vmo } = mapping;
    if (op === 'PREFETCH' ? !maximum.read : (op === 'COMMIT' || op === 'DECOMMIT') && !maximum.write) {
      return 'ZX_ERR_ACCESS_DENIED';
    }
    const toVmo = mapping.cowPage - vmo.firstPage - mapping.basePage;
    const status = op === 'MAP_RANGE' ? OK : yield* vmoOps.run(vmo, op, start + toVmo, end + toVmo);
    if (status !== OK || op === 'DONT_NEED' || op === 'DECOMMIT') return status;
    return yield* vmoOps.walk(start, end, (from, to) => mmu.mapResident(mapping, from, to));
  }

  /** RC-7, but for the prefetch that follows. */
  setHighPriority(mapping: Mapping, isHigh: boolean): void {
    if (mapping.isHighPriority === isHigh) return;
    mapping.isHighPriority = isHigh;
    mapping.space.highPriorityMappings += isHigh ? 1 : -1;
    this.parts.vmos.changePriority(mapping.vmo.cow, isHigh ? 1 : -1);
  }

  private trim(mapping: Mapping, start: number, end: number): void {
    this.parts.pageTables.changeRange(mapping.space, start, end, 'unmap');
    this.replace(
      [mapping],
      [
        [mapping.basePage, start],
        [end, endOf(mapping)],
      ],
    );
  }

  /** Swaps mappings that continue one another for the given ranges of the same. Page tables are left alone. */
  private replace(old: Mapping[], ranges: [start: number, end: number][]): void {
    const [{ parent, basePage, vmo, cowPage, protection, maximum, isHighPriority }] = old;
    for (const mapping of old) parent.remove(mapping);
    for (const [start, end] of ranges.filter(([from, to]) => from < to)) {
      const part = new Mapping(
        parent,
        start,
        end - start,
        vmo,
        cowPage + start - basePage,
        protection,
        maximum,
      );
      this.link(part);
      this.setHighPriority(part, isHighPriority);
    }
    for (const mapping of old) {
      this.setHighPriority(mapping, false);
      vmo.cow.mappings.splice(vmo.cow.mappings.lastIndexOf(mapping), 1);
      this.parts.vmos.release(vmo);
    }
  }

  private link(mapping: Mapping): void {
    mapping.parent.insert(mapping);
    this.parts.vmos.retain(mapping.vmo).cow.mappings.push(mapping);
  }
}

const arePermissionsEqual = (a: Permissions, b: Permissions): boolean =>
  a.read === b.read && a.write === b.write;

const continues = (a: Mapping, b: Mapping): boolean =>
  a.vmo === b.vmo &&
  a.cowPage - a.basePage === b.cowPage - b.basePage &&
  a.isHighPriority === b.isHighPriority &&
  arePermissionsEqual(a.protection, b.protection) &&
  arePermissionsEqual(a.maximum, b.maximum);
