import { heldPages, pagesByState, pageStateOf } from '../kernel/observe/inspect';
import type { Kernel } from '../kernel/kernel';
import { PAGE_STATES, type PageState } from '../kernel/observe/memory-states';
import type { CowPages, VmoTraits } from '../kernel/vm/vmo';
import { msFromNs } from '../sim/units';
import type { Holder, MemoryCensus, TrialSnapshot, VmoMap } from './trial-result';

const LISTED_HOLDERS = 10;
const MAPPED_VMOS = 200;
const MAP_CELLS = 256;

interface Holding extends Holder {
  cow: CowPages;
}

const contentPages = (holder: Holder): number => holder.residentPages + holder.compressedPages;

const largest = <Item extends Holder>(holders: Item[], count: number): Item[] =>
  holders.sort((a, b) => contentPages(b) - contentPages(a)).slice(0, count);

function holdings(kernel: Kernel): Holding[] {
  const all: Holding[] = [];
  for (const cow of kernel.vmos.nodes) {
    if (!cow) continue;
    const holding = { cow, name: cow.traits.name, ...heldPages(kernel, cow) };
    if (contentPages(holding) > 0) all.push(holding);
  }
  return all;
}

function largestBy(all: Holding[], key: keyof Pick<VmoTraits, 'group' | 'process'>): Holder[] {
  const sums = new Map<string, Holder>();
  for (const { cow, residentPages, hintedPages, compressedPages } of all) {
    const name = cow.traits[key];
    const sum = sums.get(name) ?? { name, residentPages: 0, hintedPages: 0, compressedPages: 0 };
    sum.residentPages += residentPages;
    sum.hintedPages += hintedPages;
    sum.compressedPages += compressedPages;
    sums.set(name, sum);
  }
  return largest([...sums.values()], LISTED_HOLDERS);
}

export function takeCensus(kernel: Kernel, all = holdings(kernel)): MemoryCensus {
  return {
    timeMs: msFromNs(kernel.clock.nowNs),
    statePages: pagesByState(kernel),
    vmos: largestBy(all, 'group'),
    processes: largestBy(all, 'process'),
  };
}

function mapOf(kernel: Kernel, { cow, ...holder }: Holding): VmoMap {
  const { sizePages } = cow;
  const cellCount = Math.min(sizePages, MAP_CELLS);
  const statePages = Object.fromEntries(PAGE_STATES.map((state) => [state, 0])) as Record<PageState, number>;
  const cells = Array.from({ length: cellCount }, (_, cell) => {
    const start = Math.floor((cell * sizePages) / cellCount);
    const end = Math.floor(((cell + 1) * sizePages) / cellCount);
    const pages = PAGE_STATES.map((state): number => (state === 'absent' ? end - start : 0));
    cow.pages.forEach(
      (slot) => {
        pages[PAGE_STATES.indexOf('absent')]--;
        pages[PAGE_STATES.indexOf(pageStateOf(kernel, slot))]++;
      },
      start,
      end,
    );
    PAGE_STATES.forEach((state, index) => (statePages[state] += pages[index]));
    return pages.lastIndexOf(Math.max(...pages));
  });
  const kind = cow.isHidden ? 'shared with snapshots' : cow.parent ? 'clone' : cow.kind;
  return { ...holder, process: cow.traits.process, kind, sizePages, statePages, cells };
}

export function takeSnapshot(kernel: Kernel): TrialSnapshot {
  const all = holdings(kernel);
  return {
    census: takeCensus(kernel, all),
    vmoCount: kernel.vmos.nodes.filter((cow) => cow && !cow.isHidden).length,
    vmos: largest(all, MAPPED_VMOS).map((holding) => mapOf(kernel, holding)),
  };
}
