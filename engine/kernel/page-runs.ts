import { type Mapping, TABLE_SHIFT } from './address-space';
import { bitsFrom, groupEnd, runOfOnes } from './bitmaps';
import { faultAroundEnd } from './fault-around';
import type { Kernel } from './kernel';
import { EMPTY, EVICTED } from './page-list';
import { PAGER_BACKED, UNUSED, ZERO_FORK_QUEUE } from './page-queues';
import { PRESENT, wordsAt, WRITABLE } from './page-table-layout';
import type { CowPages } from './vmo';

/**
 * Shortcuts for neighbouring pages, with the outcome that the rules give for one page after another. Each takes as
 * many pages as share a word of the bitmaps and trip no watermark or ratio test, and returns how many that was. The
 * caller applies the rule itself to a page that is left.
 */
export class PageRuns {
  constructor(private readonly kernel: Kernel) {}

  /** `Mmu`'s touches, in a range within one group of entries. */
  touch(mapping: Mapping, start: number, end: number, isWrite: boolean): number {
    const { pageTables, scheduler, store } = this.kernel;
    const table = mapping.space.directory[start >> TABLE_SHIFT];
    if (table === 0 || scheduler.current.waitedForPager) return 0;
    const allowed = pageTables.bits[wordsAt(table, start) | (isWrite ? WRITABLE : PRESENT)];
    const count = runOfOnes(allowed >>> start, end - start);
    if (count === 0) return isWrite ? this.zeroFill(mapping, table, start, end) : 0;
    pageTables.markTouched(table, start, count, isWrite);
    for (let page = start; page < start + count; page++)
      store.noteTouch(pageTables.frameAt(table, page), isWrite);
    return count;
  }

  /** PG-3, for absent pages. */
  supply(cow: CowPages, start: number, end: number, isPrefetched: boolean): number {
    const { counters, memory, queues, slots, store } = this.kernel;
    const most = this.quietPages(start, end);
    if (most <= 0) return 0;
    const frame = cow.pages.claim(start);
    const count = runOfOnes(~bitsFrom(slots.resident, frame), most);
    if (count === 0) return 0;
    const { words } = slots;
    let refaults = 0;
    for (let index = frame; index < frame + count; index++) refaults += Number(words[index] === EVICTED);
    counters.refaultedPages += refaults;
    if (isPrefetched) {
      counters.prefetchedPages += count;
      counters.unusedPrefetchedPages += count;
    }
    memory.allocateQuietly(count);
    queues.addRun(frame, count, store.queueFor(cow), isPrefetched ? PAGER_BACKED | UNUSED : PAGER_BACKED);
    return count;
  }

  /** SCAN-2, for the zero forks at the head of their queue that hold data. The first is `frame`, in `cow`. */
  keepZeroForks(cow: CowPages, frame: number, mostPages: number): number {
    const { compression, queues, slots, store } = this.kernel;
    const page = slots.pageOf(frame);
    const end = groupEnd(frame, frame + Math.min(mostPages, queues.quietMoves));
    const most = queues.lists.neighboursAtHead(ZERO_FORK_QUEUE, end - frame);
    let count = 0;
    while (count < most && compression.outputBytes(cow, page + count, frame + count) > 0) count++;
    if (count > 0) queues.moveHeadRun(frame, count, store.queueFor(cow));
    return count;
  }

  /** FLT-1, for stores to untouched anonymous memory that only this mapping sees. */
  private zeroFill(mapping: Mapping, table: number, start: number, end: number): number {
    const { costs, counters, faultAround, memory, pageTables, queues, scheduler, slots, store } = this.kernel;
    const { cow } = mapping.vmo;
    const isPrivate = !cow.parent && cow.children.length === 0 && cow.mappings.length === 1;
    if (cow.kind !== 'anonymous' || !isPrivate || !mapping.protection.write) return 0;
    const cowPage = start + mapping.cowPage - mapping.basePage;
    const quietPages = this.quietPages(cowPage, cowPage + Math.min(end, mapping.backedEndPage) - start);
    if (quietPages <= 0) return 0;
    // A page that was only read has an entry for the shared zeros, which its fault must remove.
    const most = runOfOnes(~pageTables.bits[wordsAt(table, start) | PRESENT] >>> start, quietPages);
    const frame = cow.pages.claim(cowPage);
    const { words } = slots;
    let count = 0;
    while (count < most && words[frame + count] === EMPTY) count++;
    if (count === 0) return 0;
    const queue = store.queueForZeroFill(cow, 'store');
    memory.allocateQuietly(count);
    queues.addRun(frame, count, queue, 0);
    pageTables.map(table, start, frame, count, true);
    pageTables.markTouched(table, start, count, true);
    // Only the last of these faults can find resident pages after its own.
    const last = start + count - 1;
    const mapped = count + faultAround.mapRun(mapping, table, last + 1, faultAroundEnd(mapping, last), true);
    scheduler.owedNs += count * (costs.faultNs + costs.allocateNs) + mapped * costs.mapNs;
    counters.softFaults += count;
    return count;
  }

  /** How many pages of a VMO's range could become resident unnoticed. It may be below zero. */
  private quietPages(start: number, end: number): number {
    const { memory, queues } = this.kernel;
    return Math.min(groupEnd(start, end) - start, memory.quietAllocations, queues.quietMoves);
  }
}
