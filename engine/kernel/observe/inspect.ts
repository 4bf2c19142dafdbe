import { countBits, lowestBit } from '../storage/bitmaps';
import { EMPTY, isCompressed } from '../storage/page-list';
import type { Slots } from '../storage/slots';
import type { CompressedStorage } from '../vm/compressed-storage';
import type { LoanedFrames } from '../vm/loaned-frames';
import {
  ALWAYS_NEED,
  DIRTY_QUEUE,
  DONT_NEED_QUEUE,
  FAILED_RECLAIM_QUEUE,
  GENERATIONS,
  HIGH_PRIORITY_QUEUE,
  ISOLATE_QUEUE,
  PAGER_BACKED,
  WIRED_QUEUE,
  type PageQueues,
} from '../vm/page-queues';
import type { PageStore } from '../vm/page-store';
import type { PageTables } from '../vm/page-tables';
import type { PhysicalMemory } from '../vm/physical-memory';
import { type CowPages, firstViewer, type Vmo, type PageFinder } from '../vm/vmo';
import type { VmoTree } from '../vm/vmo-tree';
import type { MemoryState, PageState } from './memory-states';

/** What looking at a kernel needs. Looking changes nothing. */
export interface Inspected {
  readonly memory: PhysicalMemory;
  readonly loans: LoanedFrames;
  readonly slots: Slots;
  readonly queues: PageQueues;
  readonly pageTables: PageTables;
  readonly compressedStorage: CompressedStorage;
  readonly finder: PageFinder;
  readonly store: PageStore;
  readonly vmos: VmoTree;
}

const HINTED = PAGER_BACKED | ALWAYS_NEED;

function memoryStateOf(kernel: Inspected, queue: number, flags: number): MemoryState {
  if (queue === DIRTY_QUEUE) return 'dirty';
  if (queue === HIGH_PRIORITY_QUEUE) return 'highPriority';
  if (queue === WIRED_QUEUE) return 'wired';
  if (flags === 0) return 'anonymous';
  if (flags === HINTED) return kernel.queues.isActive(queue) ? 'hintedActive' : 'hintedInactive';
  return kernel.queues.isActive(queue) ? 'pagerActive' : 'pagerInactive';
}

/** Where every frame is, from the kernel's running counts. */
export function pagesByState(kernel: Inspected): Record<MemoryState, number> {
  const pages: Record<MemoryState, number> = {
    free: kernel.memory.freePages,
    pagerActive: 0,
    pagerInactive: 0,
    hintedActive: 0,
    hintedInactive: 0,
    dirty: 0,
    anonymous: 0,
    compressed: kernel.compressedStorage.storagePages,
    highPriority: 0,
    pageTables: kernel.pageTables.count,
    wired: kernel.memory.wiredPages,
    unusedLoan: kernel.loans.unusedPages,
  };
  for (let queue = 0; queue <= FAILED_RECLAIM_QUEUE; queue++) {
    for (const flags of [0, PAGER_BACKED, HINTED]) {
      pages[memoryStateOf(kernel, queue, flags)] += kernel.queues.countWith(queue, flags);
    }
  }
  return pages;
}

/** Reclaimable pages of ages 0 to 7, then those on the isolate lists. */
export function pagesByAge({ queues }: Inspected): number[] {
  const generations = Array.from({ length: GENERATIONS }, (_, age) => queues.count(queues.queueOfAge(age)));
  return [...generations, queues.count(DONT_NEED_QUEUE) + queues.count(ISOLATE_QUEUE)];
}

export function pageStateOf({ queues }: Inspected, slot: number): PageState {
  if (slot <= EMPTY) return isCompressed(slot) ? 'compressed' : 'absent';
  const queue = queues.queueOf(slot);
  if (queue > ISOLATE_QUEUE) return queue === DIRTY_QUEUE ? 'dirty' : 'unreclaimable';
  if (hasAlwaysNeed({ queues }, slot)) return 'hinted';
  return queues.isActive(queue) ? 'active' : 'inactive';
}

export function hasAlwaysNeed({ queues }: Pick<Inspected, 'queues'>, slot: number): boolean {
  return slot > EMPTY && (queues.tagOf(slot) & ALWAYS_NEED) !== 0;
}

/** The pages that a node holds itself. */
export function heldPages(
  kernel: Inspected,
  cow: CowPages,
): { residentPages: number; hintedPages: number; compressedPages: number } {
  const { resident, singledOut } = kernel.slots;
  const held = { residentPages: 0, hintedPages: 0, compressedPages: 0 };
  cow.pages.forEachGroup((first) => {
    held.residentPages += countBits(resident[first >> 5]);
    for (let left = singledOut[first >> 5]; left !== 0; left &= left - 1)
      held.hintedPages += Number(hasAlwaysNeed(kernel, first + lowestBit(left)));
  });
  if (!cow.isPager && kernel.compressedStorage.storedBytes > 0)
    cow.pages.forEach((slot) => (held.compressedPages += Number(isCompressed(slot))));
  return held;
}

/**
 * The node and page that hold what counts as this VMO's own page, if it has one. A page that snapshots share
 * belongs to the oldest of them, and a slice owns nothing.
 */
export function ownPage(
  kernel: Inspected,
  vmo: Vmo,
  page: number,
): { cow: CowPages; page: number; slot: number } | undefined {
  const { finder } = kernel;
  if (vmo.isSlice) return undefined;
  const slot = finder.find(vmo.cow, page);
  const { owner, ownerPage } = finder;
  const isOwn =
    owner === vmo.cow || (owner.isHidden && !firstViewer(owner, ownerPage, vmo.cow, vmo.cow.serial));
  return isOwn && (slot > EMPTY || isCompressed(slot)) ? { cow: owner, page: ownerPage, slot } : undefined;
}
