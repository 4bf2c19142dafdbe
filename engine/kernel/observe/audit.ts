import { pagesFor } from '../../sim/units';
import { bitsFrom, countBits, lowestBit } from '../storage/bitmaps';
import { EMPTY, isCompressed, storedBytesOf } from '../storage/page-list';
import { PAGES_PER_TABLE, PRESENT, WRITABLE, wordsAt } from '../storage/page-table-layout';
import { ZERO_FRAME } from '../storage/slots';
import type { AddressSpace } from '../vm/address-space';
import {
  ALWAYS_NEED,
  DIRTY_QUEUE,
  GENERATIONS,
  HIGH_PRIORITY_QUEUE,
  isSingledOut,
  PAGER_BACKED,
  QUEUE_MASK,
} from '../vm/page-queues';
import { type CowPages, PageFinder } from '../vm/vmo';
import type { Inspected } from './inspect';

function broken(what: string): never {
  throw new Error(`Broken invariant: ${what}`);
}

function expectEqual(what: string, found: number, recorded: number): void {
  if (found !== recorded) broken(`${what}: found ${found}, but the kernel counts ${recorded}`);
}

/** Recounts memory from the page lists, queues and page tables, and throws where the kernel's books differ. */
export function audit(kernel: Inspected): void {
  const { compressedStorage, loans, memory, pageTables, queues } = kernel;
  const pagesByTag = new Int32Array(ALWAYS_NEED * 2);
  let [storedBytes, borrowedPages] = [0, 0];
  for (const cow of kernel.vmos.nodes) {
    cow?.pages.forEach((slot, page) => {
      if (isCompressed(slot)) storedBytes += storedBytesOf(slot);
      if (slot <= EMPTY) return;
      auditPage(kernel, cow, page, slot);
      if (loans.holds(slot)) borrowedPages++;
      pagesByTag[queues.tagOf(slot) & (QUEUE_MASK | PAGER_BACKED | ALWAYS_NEED)]++;
    });
  }
  pagesByTag.forEach((pages, tag) =>
    expectEqual(
      `pages of queue ${tag & QUEUE_MASK}`,
      pages,
      queues.countWith(tag & QUEUE_MASK, tag & ~QUEUE_MASK),
    ),
  );
  expectEqual('pages on loaned frames', borrowedPages, loans.borrowedPages);
  expectEqual('compressed bytes', storedBytes, compressedStorage.storedBytes);
  const tables = pageTables.tables.filter(Boolean).length;
  const vmoPages = pagesByTag.reduce((sum, pages) => sum + pages, 0);
  const accounted =
    memory.freePages + memory.wiredPages + loans.unusedPages + vmoPages + pagesFor(storedBytes) + tables;
  expectEqual('frames of physical memory', accounted, memory.totalPages);
  const markedPages = kernel.slots.resident.reduce((sum, bits) => sum + countBits(bits), 0);
  expectEqual('pages in the bitmap of resident slots', markedPages, vmoPages);
  auditLists(kernel);
  auditPageTables(kernel);
}

function auditPage({ loans, queues, slots }: Inspected, cow: CowPages, page: number, frame: number): void {
  const queue = queues.queueOf(frame);
  const isPinned = cow.highPriorityCount > 0 && cow.kind !== 'wired' && queue !== DIRTY_QUEUE;
  const age = (queues.newestQueue - queue) & (GENERATIONS - 1);
  let fault = '';
  if (slots.ownerOf(frame) !== cow.id || slots.pageOf(frame) !== page)
    fault = 'is in a frame that belongs elsewhere';
  else if (isPinned !== (queue === HIGH_PRIORITY_QUEUE)) fault = 'is in the wrong queue for its priority';
  else if (loans.holds(frame) && (queue >= DIRTY_QUEUE || queues.tagOf(frame) & ALWAYS_NEED))
    fault = 'may not be on a loaned frame';
  else if (queue < GENERATIONS && age > queues.oldestAge) fault = 'is older than the oldest generation';
  else if ((bitsFrom(slots.resident, frame) & 1) === 0) fault = 'is not marked as resident';
  else if ((bitsFrom(slots.singledOut, frame) & 1) !== Number(isSingledOut(queues.tagOf(frame))))
    fault = 'is marked wrongly for eviction';
  if (fault) broken(`page ${page} of ${cow.traits.name} ${fault}`);
}

function auditLists({ queues }: Inspected): void {
  let counted = 0;
  for (let queue = 0; queue < DIRTY_QUEUE; queue++) counted += queues.count(queue);
  let found = 0;
  for (let queue = 0; queue < DIRTY_QUEUE; queue++) {
    for (const frame of queues.lists.framesOn(queue)) {
      const actual = queues.queueOf(frame);
      const belongs = queue < GENERATIONS ? actual < GENERATIONS : actual === queue;
      if (!belongs) broken(`the list of queue ${queue} holds a stray frame`);
      found++;
    }
  }
  expectEqual('pages on the queue lists', found, counted);
}

/** Every entry must point at the page that its mapping sees now, and allow no write that needs a fault. */
function auditPageTables({ pageTables, store }: Inspected): void {
  const finder = new PageFinder();
  pageTables.tables.forEach((record, table) => {
    if (!record) return;
    const base = record.directoryIndex * PAGES_PER_TABLE;
    const mappings = (record.space as AddressSpace).root.mappingsIn(base, base + PAGES_PER_TABLE).values();
    let mapping = mappings.next().value;
    for (let group = base; group < base + PAGES_PER_TABLE; group += 32) {
      const words = wordsAt(table, group);
      for (let present = pageTables.bits[words | PRESENT]; present !== 0; present &= present - 1) {
        const page = group + lowestBit(present);
        while (mapping && mapping.basePage + mapping.sizePages <= page) mapping = mappings.next().value;
        if (!mapping || mapping.basePage > page) broken('a page-table entry is outside every mapping');
        const { cow } = mapping.vmo;
        const slot = finder.find(cow, page - mapping.basePage + mapping.cowPage);
        const frame = slot > EMPTY || isCompressed(slot) || finder.owner.isPager ? slot : ZERO_FRAME;
        const isWritable = (pageTables.bits[words | WRITABLE] & (1 << page)) !== 0;
        if (pageTables.frameAt(table, page) !== frame || (isWritable && !store.isWritable(cow, frame))) {
          broken(`a page-table entry for ${cow.traits.name} is stale`);
        }
      }
    }
  });
}
