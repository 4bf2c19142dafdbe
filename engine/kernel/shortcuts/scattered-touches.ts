import type { Basics } from '../base/basics';
import { bitsFrom, setBit } from '../storage/bitmaps';
import { ACCESSED, PRESENT, TABLE_SHIFT, TOUCHED, wordsAt, WRITTEN } from '../storage/page-table-layout';
import { CHUNK_SLOTS, type Slots } from '../storage/slots';
import type { Mapping } from '../vm/address-space';
import { faultAroundEnd, type FaultAround } from '../vm/fault-around';
import { type BurstShortcut, MOST_SCATTERED_TOUCHES, type Mmu } from '../vm/mmu';
import type { PageStore } from '../vm/page-store';
import type { PageTables } from '../vm/page-tables';
import type { LoneReads } from './lone-reads';

interface Parts extends Basics<'costs' | 'counters' | 'scheduler'> {
  readonly slots: Slots;
  readonly pageTables: PageTables;
  readonly store: PageStore;
  readonly faultAround: FaultAround;
  readonly mmu: Mmu;
}

/**
 * Touches a burst of scattered pages, with the outcome that `Mmu` gives for one page after another. It works in
 * short passes over the whole burst, which take far fewer instructions and overlap the host's cache misses.
 */
export class ScatteredTouches implements BurstShortcut {
  /** Places in the burst of the pages whose touch changes something. */
  private readonly places = new Int32Array(MOST_SCATTERED_TOUCHES);
  private readonly fetchedFrames = new Int32Array(MOST_SCATTERED_TOUCHES);
  /** What `faultInBitmaps` did. */
  private fetches = 0;
  private faults = 0;
  private mappedPages = 0;

  constructor(
    private readonly parts: Parts,
    private readonly loneReads: LoneReads,
  ) {}

  /** Runs until the end, a wait or an error. Returns the place of the first page not touched. */
  touch(mapping: Mapping, pages: Int32Array, start: number, end: number, isWrite: boolean): number {
    const { mmu, scheduler } = this.parts;
    const { places } = this;
    const { cow } = mapping.vmo;
    // The touch that waited must count its fault, even if another thread has touched the page meanwhile.
    const hasWaited = scheduler.current.waitedForPager;
    if (hasWaited && !mmu.touchPage(mapping, pages[start], isWrite)) return start;
    const count = this.findChanges(
      mapping,
      pages,
      start + Number(hasWaited),
      end,
      isWrite ? WRITTEN : TOUCHED,
    );
    const readsCleanFile = !isWrite && mapping.protection.read && cow.isPager && cow.dirtyPages === 0;
    let done = 0;
    for (; done < count; done++) {
      if (readsCleanFile) done = this.readTogether(mapping, pages, done, count);
      if (done === count || !mmu.touchPage(mapping, pages[places[done]], isWrite)) break;
    }
    return done < count ? places[done] : end;
  }

  /** Leaves out the pages that are `seen` and accessed already, which they stay until this thread next waits. */
  private findChanges(mapping: Mapping, pages: Int32Array, start: number, end: number, seen: number): number {
    const { places } = this;
    const { bits } = this.parts.pageTables;
    const { directory } = mapping.space;
    let count = 0;
    for (let place = start; place < end; place++) {
      const page = pages[place];
      const words = wordsAt(directory[page >> TABLE_SHIFT], page);
      places[count] = place;
      count += (~(bits[words | seen] & bits[words | ACCESSED]) >> page) & 1;
    }
    return count;
  }

  /**
   * Reads pages of a pager VMO until a timer, a watermark or a ratio test is due, and only then counts and pays
   * for the faults. Returns the first of `places` that it left to `Mmu`.
   */
  private readTogether(mapping: Mapping, pages: Int32Array, from: number, count: number): number {
    const { costs, counters, scheduler, store } = this.parts;
    const { cow } = mapping.vmo;
    const stop = this.faultInBitmaps(mapping, pages, from, count, this.loneReads.mostSinglePages(cow));
    if (this.fetches > 0) this.loneReads.readSinglePages(this.fetchedFrames, this.fetches);
    counters.hardFaults += this.fetches;
    counters.softFaults += this.faults - this.fetches;
    scheduler.owedNs += this.faults * costs.faultNs + this.mappedPages * costs.mapNs;
    const toCow = mapping.cowPage - mapping.basePage;
    for (let index = from; index < stop && counters.unusedPrefetchedPages > 0; index++)
      store.noteTouch(cow.pages.indexOf(pages[this.places[index]] + toCow), false);
    return stop;
  }

  /** FLT-1, but for the queues and the counters, which `readTogether` then brings up to date. */
  private faultInBitmaps(
    mapping: Mapping,
    pages: Int32Array,
    from: number,
    count: number,
    mostFetches: number,
  ): number {
    const { faultAround, pageTables, slots } = this.parts;
    const { fetchedFrames, places } = this;
    const { bits } = pageTables;
    const { resident } = slots;
    const { directory } = mapping.space;
    const pageList = mapping.vmo.cow.pages;
    const toCow = mapping.cowPage - mapping.basePage;
    let fetches = 0;
    let faults = 0;
    let mappedPages = 0;
    let index = from;
    for (; index < count; index++) {
      const page = pages[places[index]];
      const table = directory[page >> TABLE_SHIFT];
      const words = wordsAt(table, page);
      if ((bits[words | PRESENT] & (1 << page)) === 0) {
        const frame = pageList.indexOf(page + toCow);
        const end = faultAroundEnd(mapping, page);
        const isAbsent = ~bitsFrom(resident, frame) & 1;
        if (table === 0 || frame < CHUNK_SLOTS || page >= end || fetches + isAbsent > mostFetches) break;
        setBit(resident, frame);
        fetchedFrames[fetches] = frame;
        fetches += isAbsent;
        faults++;
        mappedPages += faultAround.mapOwnPages(mapping, table, page, frame, end, false);
      }
      bits[words | TOUCHED] |= 1 << page;
      bits[words | ACCESSED] |= 1 << page;
    }
    this.fetches = fetches;
    this.faults = faults;
    this.mappedPages = mappedPages;
    return index;
  }
}
