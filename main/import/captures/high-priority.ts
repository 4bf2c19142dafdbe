/** A capture counts the bytes that are exempt from reclamation (RC-7), but does not say whose they are. */
import { formatBytes, formatCount } from '@engine/analysis/format';
import { quote } from '@engine/input/text';
import { PAGE_BYTES, pageAt } from '@engine/sim/units';
import type { Capture, CapturedVmo } from '@engine/workload/inputs';
import type { Account } from '../account';
import type { Inventory } from './inventory';

const MOST_NAMED = 8;

interface Choice {
  index: number;
  pages: number;
}

const pagesIn = (choices: Choice[]): number => choices.reduce((sum, { pages }) => sum + pages, 0);
const isFull = (vmo: CapturedVmo): boolean => vmo.residentPages === vmo.sizePages;

/** High priority loads what it covers, so fully resident VMOs go first, and among them the largest. */
function candidates(vmos: CapturedVmo[], kind: CapturedVmo['kind']): Choice[] {
  return vmos
    .flatMap((vmo, index) => (vmo.kind === kind ? { index, pages: vmo.residentPages } : []))
    .sort((a, b) => Number(isFull(vmos[b.index])) - Number(isFull(vmos[a.index])) || b.pages - a.pages);
}

function take(from: Choice[], wantedPages: number): Choice[] {
  let leftPages = wantedPages;
  return from.flatMap(({ index, pages: available }) => {
    const pages = Math.min(available, leftPages);
    leftPages -= pages;
    return pages > 0 ? { index, pages } : [];
  });
}

function choose(vmos: CapturedVmo[], wantedPages: number, evictableBytes = 0): Choice[] {
  const files = candidates(vmos, 'pager');
  // Files that the kernel counted as evictable are not of high priority, unless nothing else can be.
  const anonymous = candidates(vmos, 'anonymous');
  const filePages = Math.max(pagesIn(files) - pageAt(evictableBytes), wantedPages - pagesIn(anonymous));
  const chosen = take(files, Math.min(wantedPages, filePages));
  return [...chosen, ...take(anonymous, wantedPages - pagesIn(chosen))];
}

/** Priority belongs to a whole VMO and its ancestors, so any lesser part becomes a VMO of its own. */
function raise({ vmos, processes }: Capture, choices: Choice[]): void {
  const parts = new Map<number, number>();
  for (const { index, pages } of choices) {
    const vmo = vmos[index];
    if (vmo.parent < 0 && pages === vmo.sizePages) {
      vmo.isHighPriority = true;
      continue;
    }
    vmo.sizePages -= pages;
    vmo.residentPages -= pages;
    parts.set(index, vmos.length);
    const sizes = { sizePages: pages, residentPages: pages, compressedPages: 0 };
    vmos.push({ ...vmo, ...sizes, parent: -1, isHighPriority: true, isSplitOff: true });
  }
  for (const process of processes)
    process.vmos = process.vmos.concat(process.vmos.flatMap((index) => parts.get(index) ?? []));
}

export function assignHighPriority(capture: Capture, inventory: Inventory, account: Account): void {
  const wantedPages = pageAt(inventory.highPriorityBytes ?? 0);
  if (wantedPages === 0) return;
  const choices = choose(capture.vmos, wantedPages, inventory.pagerBytes);
  const size = (pages: number): string => formatBytes(pages * PAGE_BYTES);
  const named = choices
    .slice(0, MOST_NAMED)
    .map(({ index, pages }) => `${size(pages)} of ${quote(capture.vmos[index].name)}`);
  const unnamed = choices.slice(MOST_NAMED);
  if (unnamed.length > 0)
    named.push(`${size(pagesIn(unnamed))} of ${formatCount(unnamed.length, 'other VMO')}`);
  const missingPages = wantedPages - pagesIn(choices);
  if (missingPages > 0) named.push(`${size(missingPages)} of the wired memory`);
  account.assumed.push(
    `The kernel exempts ${size(wantedPages)} of high-priority memory from reclamation, without saying whose. Chosen: ${named.join(', ')}.`,
  );
  raise(capture, choices);
}
