/** Pages as text, one character each. */
import type { Vmar } from '../kernel/vm/address-space';
import { hasAlwaysNeed, ownPage } from '../kernel/observe/inspect';
import type { Kernel } from '../kernel/kernel';
import { EMPTY } from '../kernel/storage/page-list';
import { DIRTY_QUEUE, DONT_NEED_QUEUE, GENERATIONS, ISOLATE_QUEUE } from '../kernel/vm/page-queues';
import type { Vmo } from '../kernel/vm/vmo';

const ABSENT = '.';
const PIECE_PAGES = 4096;

/** Built in pieces, so that a large VMO costs a byte for each page and not an array slot. */
function spell(pages: number, letterOf: (page: number) => string): string {
  const pieces: string[] = [];
  for (let start = 0; start < pages; start += PIECE_PAGES) {
    const letters: string[] = [];
    for (let page = start; page < Math.min(pages, start + PIECE_PAGES); page++) letters.push(letterOf(page));
    pieces.push(letters.join(''));
  }
  return pieces.join('');
}

export interface VmoPages {
  pages: string;
  alwaysNeed: number[];
}

/** The first `count` of a VMO's own pages. */
export function inspectVmo(
  kernel: Kernel,
  vmo: Vmo,
  count = vmo.sizePages,
  letterOf: (frame: number) => string = () => 'R',
): VmoPages {
  const alwaysNeed: number[] = [];
  const pages = spell(count, (page) => {
    const slot = ownPage(kernel, vmo, page)?.slot;
    if (slot === undefined) return ABSENT;
    if (hasAlwaysNeed(kernel, slot)) alwaysNeed.push(page);
    return slot > EMPTY ? letterOf(slot) : 'C';
  });
  return { pages, alwaysNeed };
}

export const inspectVmar = ({ pageTables }: Kernel, vmar: Vmar, count = vmar.sizePages): string =>
  spell(count, (page) => (pageTables.isMapped(vmar.space, vmar.basePage + page) ? 'M' : ABSENT));

const QUEUE_LETTERS = new Map([
  [ISOLATE_QUEUE, 'i'],
  [DONT_NEED_QUEUE, 'n'],
  [DIRTY_QUEUE, 'D'],
]);

/** As `inspectVmo`, but a resident page shows its age or its queue. */
export function inspectQueues(kernel: Kernel, vmo: Vmo, count = vmo.sizePages): VmoPages {
  const { queues } = kernel;
  return inspectVmo(kernel, vmo, count, (frame) => {
    const queue = queues.queueOf(frame);
    return queue < GENERATIONS
      ? String((queues.newestQueue - queue) & (GENERATIONS - 1))
      : (QUEUE_LETTERS.get(queue) ?? 'R');
  });
}
