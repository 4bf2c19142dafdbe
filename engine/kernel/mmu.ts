import { type Mapping, TABLE_SHIFT } from './address-space';
import { bitsOf, groupEnd, lowestBit } from './bitmaps';
import { faultAroundEnd } from './fault-around';
import type { Kernel } from './kernel';
import { EMPTY } from './page-list';
import { ACCESSED, PRESENT, TOUCHED, WRITABLE, wordsAt, WRITTEN } from './page-table-layout';
import type { Call } from './scheduler';
import { NO_FRAME } from './slots';
import { OK, type Status } from './status';

/** The CPU's accesses through mappings, and the page faults that they take. Pages are virtual page numbers. */
export class Mmu {
  constructor(private readonly kernel: Kernel) {}

  /** Touches each page of a range within the mapping, in order. */
  *touchRange(mapping: Mapping, start: number, end: number, isWrite: boolean): Call {
    const { scheduler } = this.kernel;
    scheduler.current.waitedForPager = false;
    for (let page = start; page < end;) {
      page = this.touchRun(mapping, page, end, isWrite);
      if (scheduler.current.isBlocked || (scheduler.current.status === OK && scheduler.pauseIfDue())) yield;
      if (scheduler.current.status !== OK) return this.failFault();
    }
    return OK;
  }

  /** Touches the first `count` of these pages, which lie within the mapping. */
  *touchPages(mapping: Mapping, pages: Int32Array, count: number, isWrite: boolean): Call {
    const { scatteredTouches, scheduler } = this.kernel;
    scheduler.current.waitedForPager = false;
    for (let index = 0; index < count;) {
      index = scatteredTouches.touch(mapping, pages, index, count, isWrite);
      if (scheduler.current.isBlocked || (scheduler.current.status === OK && scheduler.pauseIfDue())) yield;
      if (scheduler.current.status !== OK) return this.failFault();
    }
    return OK;
  }

  /** Leaves the touch's time to the caller. On false the thread is blocked or has an error. */
  touchPage(mapping: Mapping, page: number, isWrite: boolean): boolean {
    const { bits } = this.kernel.pageTables;
    const words = wordsAt(mapping.space.directory[page >> TABLE_SHIFT], page);
    if ((bits[words | (isWrite ? WRITTEN : TOUCHED)] & (1 << page)) === 0)
      return this.touchFirstTime(mapping, page, isWrite);
    bits[words | ACCESSED] |= 1 << page;
    return true;
  }

  /** Ends a fault that cannot be resolved, such as one outside every mapping. */
  failFault(): Status {
    this.countFault();
    return this.kernel.scheduler.takeStatus();
  }

  /** Maps the unmapped pages of a range that are resident and need no copy (VMAR-6). Returns where it stopped. */
  mapResident(mapping: Mapping, start: number, end: number): number {
    const { costs, pageTables, scheduler, store } = this.kernel;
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
        const frame = writable ? cow.pages.get(page + toCow) : store.finder.find(cow, page + toCow);
        if (frame <= EMPTY) continue;
        const table = this.tableFor(mapping, page);
        if (table === 0) return page;
        pageTables.map(table, page, frame, 1, writable);
        scheduler.owedNs += costs.mapNs;
      }
    }
    return end;
  }

  /** Runs until the end, a wait, an error or the end of the quantum. Returns the first page not touched. */
  private touchRun(mapping: Mapping, start: number, end: number, isWrite: boolean): number {
    const { costs, counters, pageRuns, pageTables, scheduler } = this.kernel;
    const seen = isWrite ? WRITTEN : TOUCHED;
    let page = start;
    do {
      const stop = groupEnd(page, end);
      const mask = bitsOf(page, stop);
      const words = wordsAt(mapping.space.directory[page >> TABLE_SHIFT], page);
      const from = page;
      if ((pageTables.bits[words | seen] & mask) === mask) {
        pageTables.bits[words | ACCESSED] |= mask;
        page = stop;
      }
      while (page < stop) {
        const touched =
          pageRuns.touch(mapping, page, stop, isWrite) || Number(this.touchFirstTime(mapping, page, isWrite));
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
    const { pageTables, scheduler, store } = this.kernel;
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
    const { costs, faultAround, pageTables, scheduler, store } = this.kernel;
    const { cow } = mapping.vmo;
    const cowPage = page + mapping.cowPage - mapping.basePage;
    const end = faultAroundEnd(mapping, page);
    const isAllowed = isWrite ? mapping.protection.write : mapping.protection.read;
    if (!isAllowed || page >= end) {
      scheduler.fail(isAllowed ? 'ZX_ERR_OUT_OF_RANGE' : 'ZX_ERR_ACCESS_DENIED');
      return 0;
    }
    const frame = store.require(cow, cowPage, isWrite ? 'store' : 'read', cowPage + 1);
    const table = frame === NO_FRAME ? 0 : this.tableFor(mapping, page);
    if (table === 0) return 0;
    const writable = isWrite || (mapping.protection.write && store.isWritable(cow, frame));
    pageTables.map(table, page, frame, 1, writable);
    const mapped = 1 + faultAround.mapRun(mapping, table, page + 1, end, writable);
    scheduler.owedNs += costs.faultNs + mapped * costs.mapNs;
    return table;
  }

  private tableFor(mapping: Mapping, page: number): number {
    const table = this.kernel.pageTables.tableFor(mapping.space, page);
    if (table === 0) this.kernel.scheduler.fail('ZX_ERR_NO_MEMORY');
    return table;
  }

  private countFault(): void {
    const { counters, scheduler } = this.kernel;
    if (scheduler.current.waitedForPager) counters.hardFaults++;
    else counters.softFaults++;
    scheduler.current.waitedForPager = false;
  }
}
