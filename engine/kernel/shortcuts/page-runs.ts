import type { Basics } from '../base/basics';
import type { Compressor } from '../reclaim/compressor';
import type { ZeroScanShortcut } from '../reclaim/zero-scanner';
import { bitsFrom, bitsOf, countBits, groupEnd, lowestBit, runAt } from '../storage/bitmaps';
import { EMPTY, EVICTED } from '../storage/page-list';
import {
  ACCESSED,
  PRESENT,
  TABLE_SHIFT,
  TOUCHED,
  wordsAt,
  WRITABLE,
  WRITTEN,
} from '../storage/page-table-layout';
import { CHUNK_SLOTS, type Slots } from '../storage/slots';
import type { Mapping } from '../vm/address-space';
import { faultAroundEnd, type FaultAround } from '../vm/fault-around';
import type { LoanedFrames } from '../vm/loaned-frames';
import type { RunShortcut } from '../vm/mmu';
import {
  ALWAYS_NEED,
  ANONYMOUS_QUEUE,
  PAGER_BACKED,
  UNUSED,
  ZERO_FORK_QUEUE,
  type PageQueues,
} from '../vm/page-queues';
import type { PageStore } from '../vm/page-store';
import type { PageTables } from '../vm/page-tables';
import type { SupplyShortcut } from '../vm/pager';
import type { PhysicalMemory } from '../vm/physical-memory';
import type { CowPages, Need } from '../vm/vmo';
import type { LoadShortcut, VmoOps } from '../vm/vmo-ops';
import type { QueueRuns } from './queue-runs';

interface Parts extends Basics<'costs' | 'counters' | 'scheduler'> {
  readonly memory: PhysicalMemory;
  readonly loans: LoanedFrames;
  readonly slots: Slots;
  readonly queues: PageQueues;
  readonly pageTables: PageTables;
  readonly store: PageStore;
  readonly faultAround: FaultAround;
  readonly vmoOps: VmoOps;
  readonly compressor: Compressor;
}

/**
 * Shortcuts for neighbouring pages, with the outcome that the rules give for one page after another. Each takes as
 * many pages as share a word of the bitmaps and trip no watermark or ratio test, and returns how many that was. The
 * caller applies the rule itself to a page that is left.
 */
export class PageRuns implements LoadShortcut, RunShortcut, SupplyShortcut, ZeroScanShortcut {
  constructor(
    private readonly parts: Parts,
    private readonly runs: QueueRuns,
  ) {}

  /** `Mmu`'s touches, in a range within one group of entries. */
  touch(mapping: Mapping, start: number, end: number, isWrite: boolean): number {
    const { pageTables, scheduler, store } = this.parts;
    const table = mapping.space.directory[start >> TABLE_SHIFT];
    if (table === 0 || scheduler.current.waitedForPager) return 0;
    const words = wordsAt(table, start);
    const mask = bitsOf(start, end);
    if ((pageTables.bits[words | (isWrite ? WRITTEN : TOUCHED)] & mask) === mask) {
      pageTables.bits[words | ACCESSED] |= mask;
      return end - start;
    }
    const allowed = pageTables.bits[words | (isWrite ? WRITABLE : PRESENT)];
    const count = Math.min(runAt(allowed, start), end - start);
    if (count === 0) return isWrite ? this.zeroFill(mapping, table, start, end) : 0;
    let unseen = bitsOf(start, start + count) & ~pageTables.bits[words | (isWrite ? WRITTEN : TOUCHED)];
    pageTables.markTouched(table, start, count, isWrite);
    for (; unseen !== 0; unseen &= unseen - 1)
      store.noteTouch(pageTables.frameAt(table, (start & -32) + lowestBit(unseen)), isWrite);
    return count;
  }

  /** PG-3. Pages that are resident already count as supplied. */
  supply(cow: CowPages, start: number, end: number, isPrefetched: boolean): number {
    const { counters, memory, slots, store } = this.parts;
    const most = this.mostAtOnce(start, end);
    if (most <= 0) return 0;
    const first = cow.pages.claim(start);
    const absent = ~bitsFrom(slots.resident, first) & bitsOf(0, most);
    const tag = store.queueFor(cow) | (isPrefetched ? PAGER_BACKED | UNUSED : PAGER_BACKED);
    const { words } = slots;
    let refaults = 0;
    for (let frame = first; frame < first + most; frame++) refaults += Number(words[frame] === EVICTED);
    for (let left = absent; left !== 0;) {
      const place = lowestBit(left);
      const length = runAt(left, place);
      this.runs.add(first + place, length, tag);
      left &= ~bitsOf(place, place + length);
    }
    const count = countBits(absent);
    counters.refaultedPages += refaults;
    if (isPrefetched) {
      counters.prefetchedPages += count;
      counters.unusedPrefetchedPages += count;
    }
    memory.allocateMany(count);
    return most;
  }

  /** OP-1, OP-2 and OP-4, unless a policy has changed them. */
  load(cow: CowPages, start: number, end: number, need: Need): number {
    const { loans, queues, slots, vmoOps } = this.parts;
    const isPlain = vmoOps.setHint === vmoOps.setAlwaysNeed && !vmoOps.prefetchPassesOver;
    const first = cow.pages.indexOf(start);
    const word = slots.words[first];
    if (word <= EMPTY || !isPlain || loans.borrowedPages > 0) return 0;
    const count = this.runs.markAlike(first, Math.min(first + end - start, (first | (CHUNK_SLOTS - 1)) + 1));
    if (need === 'hint' && (word & (PAGER_BACKED | ALWAYS_NEED)) === PAGER_BACKED)
      for (let frame = first; frame < first + count; frame++) queues.setAlwaysNeed(frame);
    return count;
  }

  /** SCAN-2, for the zero forks at the head of their queue that hold data. The first is `frame`, in `cow`. */
  keepZeroForks(cow: CowPages, frame: number, mostPages: number): number {
    const { compressor, queues, slots } = this.parts;
    const page = slots.pageOf(frame);
    const end = groupEnd(frame, frame + Math.min(mostPages, queues.movesBeforeRatioTest));
    const most = queues.lists.alikeAtHead(ZERO_FORK_QUEUE, end - frame);
    const areSame = typeof cow.traits.compressedBytes === 'number';
    let count = areSame && compressor.outputBytes(cow, page, frame) > 0 ? most : 0;
    while (count < most && compressor.outputBytes(cow, page + count, frame + count) > 0) count++;
    if (count > 0) this.runs.moveHead(frame, count, ANONYMOUS_QUEUE);
    return count;
  }

  /** FLT-1, for stores to untouched anonymous memory that only this mapping sees. */
  private zeroFill(mapping: Mapping, table: number, start: number, end: number): number {
    const { costs, counters, faultAround, memory, pageTables, scheduler, slots, store } = this.parts;
    const { cow } = mapping.vmo;
    const isPrivate = !cow.parent && cow.children.length === 0 && cow.mappings.length === 1;
    if (cow.kind !== 'anonymous' || !isPrivate || !mapping.protection.write) return 0;
    const cowPage = start + mapping.cowPage - mapping.basePage;
    const allowedPages = this.mostAtOnce(cowPage, cowPage + Math.min(end, mapping.backedEndPage) - start);
    if (allowedPages <= 0) return 0;
    // A page that was only read has an entry for the shared zeros, which its fault must remove.
    const most = Math.min(runAt(~pageTables.bits[wordsAt(table, start) | PRESENT], start), allowedPages);
    const frame = cow.pages.claim(cowPage);
    const { words } = slots;
    let count = 0;
    while (count < most && words[frame + count] === EMPTY) count++;
    if (count === 0) return 0;
    const queue = store.queueForZeroFill(cow, 'store');
    memory.allocateMany(count);
    this.runs.add(frame, count, queue);
    pageTables.map(table, start, frame, count, true);
    pageTables.markTouched(table, start, count, true);
    // Only the last of these faults can find resident pages after its own.
    const last = start + count - 1;
    const mapped = count + faultAround.mapRun(mapping, table, last + 1, faultAroundEnd(mapping, last), true);
    scheduler.owedNs += count * (costs.faultNs + costs.allocateNs) + mapped * costs.mapNs;
    counters.softFaults += count;
    return count;
  }

  /** How many pages of a VMO's range can become resident before a watermark or ratio test is due; may be negative. */
  private mostAtOnce(start: number, end: number): number {
    const { memory, queues } = this.parts;
    return Math.min(groupEnd(start, end) - start, memory.pagesBeforeWatermark, queues.movesBeforeRatioTest);
  }
}
