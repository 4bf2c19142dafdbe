import { PAGE_BYTES } from '../../sim/units';
import type { Basics } from '../base/basics';
import { EVICTED } from '../storage/page-list';
import type { Slots } from '../storage/slots';
import { PAGER_BACKED, type PageQueues } from '../vm/page-queues';
import type { Pager, ReadShortcut } from '../vm/pager';
import type { PhysicalMemory } from '../vm/physical-memory';
import type { CowPages, WantedPages } from '../vm/vmo';
import type { QueueRuns } from './queue-runs';

interface Parts extends Basics<'clock' | 'counters' | 'stalls'> {
  readonly memory: PhysicalMemory;
  readonly slots: Slots;
  readonly queues: PageQueues;
  readonly pager: Pager;
}

/** A read on an idle pager that ends before any timer is due needs no request and no wait: it moves the clock. */
export class LoneReads implements ReadShortcut {
  constructor(
    private readonly parts: Parts,
    private readonly runs: QueueRuns,
  ) {}

  readAtOnce(cow: CowPages, chunkStart: number, wanted: WantedPages): boolean {
    const { clock, counters, memory, pager } = this.parts;
    const chunkEnd = Math.min(chunkStart + pager.chunkPages, cow.sizePages);
    if (!pager.isIdle || wanted.end > chunkEnd || this.parts.stalls.isExpanded) return false;
    const waitNs = pager.loneReadNs(chunkEnd - chunkStart);
    if (clock.nowNs + waitNs >= clock.nextNs || waitNs >= pager.timeoutNs) return false;
    if (memory.isBlocked || memory.freePages - pager.chunkPages < memory.blockBelowPages) return false;
    clock.nowNs += waitNs;
    pager.waitMeter.add(waitNs);
    counters.pagerBytes += (chunkEnd - chunkStart) * PAGE_BYTES;
    pager.supply(cow, chunkStart, chunkEnd, wanted);
    return true;
  }

  /** Without read-ahead: how many pages could be read in turn before a timer, a watermark or a ratio test is due. */
  mostSinglePages(cow: CowPages): number {
    const { clock, memory, pager, queues } = this.parts;
    const isIdle = pager.isIdle && cow.outstandingRequests.length === 0;
    const waitNs = pager.loneReadNs(1);
    const isPlain = pager.chunkPages === 1 && cow.highPriorityCount === 0 && !pager.intercept;
    if (!isIdle || !isPlain || waitNs >= pager.timeoutNs || this.parts.stalls.isExpanded) return 0;
    const beforeNextTimer = Math.ceil((clock.nextNs - clock.nowNs) / waitNs) - 1;
    return (
      Math.max(0, Math.min(beforeNextTimer, memory.pagesBeforeWatermark, queues.movesBeforeRatioTest)) | 0
    );
  }

  /** The same as a read of each of these absent pages, which are no more than `mostSinglePages`. */
  readSinglePages(frames: Int32Array, count: number): void {
    const { clock, counters, memory, pager, slots } = this.parts;
    const { words } = slots;
    let refaults = 0;
    for (let index = 0; index < count; index++) refaults += Number(words[frames[index]] === EVICTED);
    const waitNs = count * pager.loneReadNs(1);
    clock.nowNs += waitNs;
    pager.waitMeter.add(waitNs);
    counters.pagerRequests += count;
    counters.pagerBytes += count * PAGE_BYTES;
    counters.refaultedPages += refaults;
    memory.allocateMany(count);
    this.runs.addAll(frames, count, PAGER_BACKED);
  }
}
