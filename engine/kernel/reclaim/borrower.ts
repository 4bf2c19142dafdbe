import type { Basics } from '../base/basics';
import type { Slots } from '../storage/slots';
import type { LoanedFrames } from '../vm/loaned-frames';
import { ALWAYS_NEED, PAGER_BACKED, type PageQueues } from '../vm/page-queues';
import type { PageTables } from '../vm/page-tables';
import type { PhysicalMemory } from '../vm/physical-memory';
import type { VmoTree } from '../vm/vmo-tree';

interface Parts extends Basics<'counters' | 'settings'> {
  readonly memory: PhysicalMemory;
  readonly loans: LoanedFrames;
  readonly slots: Slots;
  readonly queues: PageQueues;
  readonly pageTables: PageTables;
  readonly vmos: VmoTree;
}

/** Moves pages that are in use onto loaned frames, as their old generation is drained (LOAN-3). */
export class Borrower {
  private readonly isEnabled: boolean;

  constructor(private readonly parts: Parts) {
    const options = parts.settings.bootOptions;
    this.isEnabled = options['kernel.ppb.loan'] && options['kernel.ppb.borrow-on-mru'];
  }

  get canBorrow(): boolean {
    return this.isEnabled && this.parts.loans.unusedPages > 0;
  }

  /** For a page that was accessed since it joined the list that it has just left. */
  readonly offer = (frame: number): void => {
    const { counters, loans, memory, pageTables, queues, slots, vmos } = this.parts;
    if (!this.canBorrow || !queues.isActive(queues.queueOf(frame)) || loans.holds(frame)) return;
    const cow = vmos.ownerOf(frame);
    if ((queues.tagOf(frame) & (PAGER_BACKED | ALWAYS_NEED)) !== PAGER_BACKED || cow.trapsWrites) return; // LOAN-2
    const page = slots.pageOf(frame);
    pageTables.changeVmoRange(cow, page, page + 1, 'unmap');
    queues.move(frame, queues.newestQueue);
    loans.lend(frame);
    memory.release();
    counters.loanedPages++;
  };
}
