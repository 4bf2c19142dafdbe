import type { Basics } from '../base/basics';
import type { Call } from '../base/scheduler';
import { OK, type Status } from '../base/status';
import { bitsOf, groupEnd, lowestBit } from '../storage/bitmaps';
import { EMPTY } from '../storage/page-list';
import {
  ACCESSED,
  PRESENT,
  TABLE_SHIFT,
  TOUCHED,
  WRITABLE,
  wordsAt,
  WRITTEN,
} from '../storage/page-table-layout';
import { NO_FRAME } from '../storage/slots';
import type { Mapping } from './address-space';
import { faultAroundEnd, type FaultAround } from './fault-around';
import type { PageLookup } from './page-lookup';
import type { PageStore } from './page-store';
import type { PageTables } from './page-tables';
import type { PageFinder } from './vmo';

interface Parts extends Basics<'costs' | 'counters' | 'scheduler'> {
  readonly pageTables: PageTables;
  readonly finder: PageFinder;
  readonly store: PageStore;
  readonly lookup: PageLookup;
  readonly faultAround: FaultAround;
}

/** The most pages that `touchPages` takes. */
export const MOST_SCATTERED_TOUCHES = 128;

export interface RunShortcut {
  /** Touches some of the pages from `start`, in a range within one group of entries, and returns how many. */
  touch(mapping: Mapping, start: number, end: number, isWrite: boolean): number;
}

export interface BurstShortcut {
  /** Stands in for `Mmu.touchBurst`. */
  touch(mapping: Mapping, pages: Int32Array, start: number, end: number, isWrite: boolean): number;
}

/** The CPU's accesses through mappings, and the page faults that they take. Pages are virtual page numbers. */
export class Mmu {
  runShortcut: RunShortcut | undefined = undefined;
  burstShortcut: BurstShortcut | undefined = undefined;

  constructor(private readonly parts: Parts) {}

  /** Touches each page of a range within the mapping, in order. */
  *touchRange(mapping: Mapping, start: number, end: number, isWrite: boolean): Call {
    const rest = this.beginTouches(mapping, start, end, isWrite);
    return rest ? yield* rest : OK;
  }

  /**
   * The same, done at once as far as it can be. If that is not the end, the caller must run the call that it returns.
   * Most short ranges need none, and making a generator would take longer than touching them.
   */
  beginTouches(mapping: Mapping, start: number, end: number, isWrite: boolean): Call | undefined {
    const { scheduler } = this.parts;
    scheduler.current.waitedForPager = false;
    if (start >= end) return undefined;
    const page = this.touchRun(mapping, start, end, isWrite);
    return page === end && !scheduler.isQuantumSpent
      ? undefined
      : this.touchRest(mapping, page, end, isWrite);
  }

  /** Touches the first `count` of these pages, which lie within the mapping. */
  *touchPages(mapping: Mapping, pages: Int32Array, count: number, isWrite: boolean): Call {
    const { costs, counters, scheduler } = this.parts;
    scheduler.current.waitedForPager = false;
    for (let index = 0; index < count;) {
      const stop =
        this.burstShortcut?.touch(mapping, pages, index, count, isWrite) ??
        this.touchBurst(mapping, pages, index, count, isWrite);
      scheduler.owedNs += (stop - index) * costs.touchNs;
      counters.pageTouches += stop - index;
      index = stop;
      if (scheduler.current.isBlocked || (scheduler.current.status === OK && scheduler.pauseIfDue())) yield;
      if (scheduler.current.status !== OK) return this.failFault();
    }
    return OK;
  }

  /** Leaves the touch's time to the caller. On false the thread is blocked or has an error. */
  touchPage(mapping: Mapping, page: number, isWrite: boolean): boolean {
    const { bits } = this.parts.pageTables;
    const words = wordsAt(mapping.space.directory[page >> TABLE_SHIFT], page);
    const isSeen = (bits[words | (isWrite ? WRITTEN : TOUCHED)] & (1 << page)) !== 0;
    if (!isSeen || this.parts.scheduler.current.waitedForPager)
      return this.touchFirstTime(mapping, page, isWrite);
    bits[words | ACCESSED] |= 1 << page;
    return true;
  }

  /** Ends a fault that cannot be resolved, such as one outside every mapping. */
  failFault(): Status {
    this.countFault();
    return this.parts.scheduler.takeStatus();
  }

  /** Maps the unmapped pages of a range that are resident and need no copy (VMAR-6). Returns where it stopped. */
  mapResident(mapping: Mapping, start: number, end: number): number {
    const { costs, finder, pageTables, scheduler } = this.parts;
    const { cow } = mapping.vmo;
    const toCow = mapping.cowPage - mapping.basePage;
    const writable = mapping.protection.write && !cow.isPager;
    const stop = mapping.protection.read ? Math.min(end, mapping.backedEndPage) : start;
    if (start < stop && cow.discardState === 'discarded') {
      scheduler.fail('ZX_ERR_NOT_FOUND'); // RC-6
      return start;
    }
    for (let group = start; group < stop; group = groupEnd(group, stop)) {
      const words = wordsAt(mapping.space.directory[group >> TABLE_SHIFT], group);
      let unmapped = bitsOf(group, groupEnd(group, stop)) & ~pageTables.bits[words | PRESENT];
      for (; unmapped !== 0; unmapped &= unmapped - 1) {
        const page = (group & -32) + lowestBit(unmapped);
        const frame = writable ? cow.pages.get(page + toCow) : finder.find(cow, page + toCow);
        if (frame <= EMPTY) continue;
        const table = this.tableFor(mapping, page);
        if (table === 0) return page;
        pageTables.map(table, page, frame, 1, writable);
        scheduler.owedNs += costs.mapNs;
      }
    }
    return end;
  }

  /** Goes on after a `touchRun` that stopped at `from`. */
  private *touchRest(mapping: Mapping, from: number, end: number, isWrite: boolean): Call {
    const { scheduler } = this.parts;
    for (let page = from; ; page = this.touchRun(mapping, page, end, isWrite)) {
      if (scheduler.current.isBlocked || (scheduler.current.status === OK && scheduler.pauseIfDue())) yield;
      if (scheduler.current.status !== OK) return this.failFault();
      if (page === end) return OK;
    }
  }

  /** Runs until the end, a wait or an error. Returns the place in `pages` of the first page not touched. */
  private touchBurst(
    mapping: Mapping,
    pages: Int32Array,
    start: number,
    end: number,
    isWrite: boolean,
  ): number {
    let place = start;
    while (place < end && this.touchPage(mapping, pages[place], isWrite)) place++;
    return place;
  }

  /** Runs until the end, a wait, an error or the end of the quantum. Returns the first page not touched. */
  private touchRun(mapping: Mapping, start: number, end: number, isWrite: boolean): number {
    const { costs, counters, scheduler } = this.parts;
    let page = start;
    do {
      const stop = groupEnd(page, end);
      const from = page;
      while (page < stop) {
        const touched =
          this.runShortcut?.touch(mapping, page, stop, isWrite) ||
          Number(this.touchPage(mapping, page, isWrite));
        if (touched === 0) break;
        page += touched;
      }
      scheduler.owedNs += (page - from) * costs.touchNs;
      if (page < stop) break;
    } while (page < end && !scheduler.isQuantumSpent);
    counters.pageTouches += page - start;
    return page;
  }

  private touchFirstTime(mapping: Mapping, page: number, isWrite: boolean): boolean {
    const { pageTables, scheduler, store } = this.parts;
    const bit = 1 << page;
    let table = mapping.space.directory[page >> TABLE_SHIFT];
    if ((pageTables.bits[wordsAt(table, page) | (isWrite ? WRITABLE : PRESENT)] & bit) === 0) {
      table = this.fault(mapping, page, isWrite);
      if (table === 0) return false;
      this.countFault();
    } else if (scheduler.current.waitedForPager) {
      // Another thread of the process mapped the page while this one waited for it.
      this.countFault();
    }
    pageTables.markTouched(table, page, 1, isWrite);
    store.noteTouch(pageTables.frameAt(table, page), isWrite);
    return true;
  }

  /** FLT-1. Returns the page's table; on 0 the thread is blocked or has an error. */
  private fault(mapping: Mapping, page: number, isWrite: boolean): number {
    const { costs, faultAround, lookup, pageTables, scheduler, store } = this.parts;
    const { cow } = mapping.vmo;
    const cowPage = page + mapping.cowPage - mapping.basePage;
    const end = faultAroundEnd(mapping, page);
    const isAllowed = isWrite ? mapping.protection.write : mapping.protection.read;
    if (!isAllowed || page >= end) {
      scheduler.fail(isAllowed ? 'ZX_ERR_OUT_OF_RANGE' : 'ZX_ERR_ACCESS_DENIED');
      return 0;
    }
    const frame = lookup.require(cow, cowPage, isWrite ? 'store' : 'read', cowPage + 1);
    const table = frame === NO_FRAME ? 0 : this.tableFor(mapping, page);
    if (table === 0) return 0;
    const writable = isWrite || (mapping.protection.write && store.isWritable(cow, frame));
    pageTables.map(table, page, frame, 1, writable);
    const mapped = 1 + faultAround.mapRun(mapping, table, page + 1, end, writable);
    scheduler.owedNs += costs.faultNs + mapped * costs.mapNs;
    return table;
  }

  private tableFor(mapping: Mapping, page: number): number {
    const table = this.parts.pageTables.tableFor(mapping.space, page);
    if (table === 0) this.parts.scheduler.fail('ZX_ERR_NO_MEMORY');
    return table;
  }

  private countFault(): void {
    const { counters, scheduler } = this.parts;
    if (scheduler.current.waitedForPager) counters.hardFaults++;
    else counters.softFaults++;
    scheduler.current.waitedForPager = false;
  }
}
