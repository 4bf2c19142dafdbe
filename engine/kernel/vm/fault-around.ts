import { bitsFrom, lowestBit } from '../storage/bitmaps';
import { EMPTY } from '../storage/page-list';
import { PAGES_PER_TABLE } from '../storage/page-table-layout';
import type { Slots } from '../storage/slots';
import type { Mapping } from './address-space';
import type { PageTables } from './page-tables';
import type { PageFinder } from './vmo';

interface Parts {
  readonly slots: Slots;
  readonly pageTables: PageTables;
  readonly finder: PageFinder;
}

const FAULT_AROUND_PAGES = 16;

/** Where the pages end that a fault at this one may map. */
export const faultAroundEnd = (mapping: Mapping, page: number): number =>
  Math.min(page + FAULT_AROUND_PAGES, mapping.backedEndPage, (page | (PAGES_PER_TABLE - 1)) + 1);

/** Maps the resident pages that follow a faulting one (FLT-1). Each method returns how many it mapped. */
export class FaultAround {
  constructor(private readonly parts: Parts) {}

  /** The run must have one owner, and can be writable only if it is private and not dirty-tracked. */
  mapRun(mapping: Mapping, table: number, start: number, end: number, writable: boolean): number {
    const { cow } = mapping.vmo;
    if (writable && cow.isPager) return 0;
    const ownPages = this.mapOwnPagesFrom(mapping, table, start, end, writable);
    return ownPages > 0 || writable || !cow.parent ? ownPages : this.mapInherited(mapping, table, start, end);
  }

  /** Maps the VMO's own resident pages from `start`, whose slot is `frame`. The range must have at least one page. */
  mapOwnPages(
    mapping: Mapping,
    table: number,
    start: number,
    frame: number,
    end: number,
    writable: boolean,
  ): number {
    const { pageTables, slots } = this.parts;
    // The run is the lowest set bits of `resident`. It also ends with that word, with the group of entries, and at `end`.
    const run = lowestBit(~(bitsFrom(slots.resident, frame) & (-1 >>> start)) | (1 << (end - start)));
    if (run === 0) return 0;
    pageTables.map(table, start, frame, run, writable);
    const mayGoOn = ((start + run) & 31) === 0 || ((frame + run) & 31) === 0;
    return mayGoOn ? run + this.mapOwnPagesFrom(mapping, table, start + run, end, writable) : run;
  }

  private mapOwnPagesFrom(
    mapping: Mapping,
    table: number,
    start: number,
    end: number,
    writable: boolean,
  ): number {
    if (start === end) return 0;
    const frame = mapping.vmo.cow.pages.indexOf(start + mapping.cowPage - mapping.basePage);
    return this.mapOwnPages(mapping, table, start, frame, end, writable);
  }

  private mapInherited(mapping: Mapping, table: number, start: number, end: number): number {
    const { finder, pageTables } = this.parts;
    const { cow } = mapping.vmo;
    const toCow = mapping.cowPage - mapping.basePage;
    let runOwner = cow;
    let page = start;
    for (; page < end; page++) {
      const frame = finder.find(cow, page + toCow);
      if (page === start) runOwner = finder.owner;
      if (frame <= EMPTY || finder.owner !== runOwner) break;
      pageTables.map(table, page, frame, 1, false);
    }
    return page - start;
  }
}
