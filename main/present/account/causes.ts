/** Why eviction did not save a trial that ran out of memory. */
import type { TrialResult } from '@engine/experiment/trial-result';
import type { KernelEvent } from '@engine/kernel/base/events';
import type { MemoryState } from '@engine/kernel/observe/memory-states';
import type { KernelSettings } from '@engine/kernel/options/settings';
import { MIB, msFromNs, PAGE_BYTES } from '@engine/sim/units';
import { formatMoment, formatMs, formatPages } from '@engine/analysis/format';
import { describeFreed, describeSkips } from './timeline';

/** A state with less than this share of memory is left to the table. */
export const NOTABLE_SHARE = 0.03;

/** The last background eviction that made hinted pages young, if that is why they are active now. */
function skippedHints(events: KernelEvent[], { census }: TrialResult, system?: KernelSettings): string[] {
  const skipping = events.findLast((event) => event.kind === 'eviction' && event.hintSkips > 0);
  if (skipping?.kind !== 'eviction' || census.statePages.hintedActive === 0) return [];
  if (system?.policies?.hint_keeps_age) return [];
  return [
    `${formatMs(census.timeMs - skipping.timeMs)} earlier, background eviction had ${describeSkips(skipping)}, and ${describeFreed(skipping)}.`,
  ];
}

/** RC-8. No counter says what an unmap marked, so this looks for inactive pages that outlived an eviction as active ones. */
function madeYoungOnX64(events: KernelEvent[], { census, series, totalPages }: TrialResult): string[] {
  for (const event of events.toReversed()) {
    if (event.kind !== 'eviction' && event.kind !== 'rescue') continue;
    const before = Math.max(
      0,
      series.timeMs.findLastIndex((ms) => ms < event.startMs),
    );
    const after = series.timeMs.findIndex((ms) => ms >= event.timeMs);
    const isPastOom = series.timeMs[after] >= census.timeMs;
    const gain = (state: MemoryState): number =>
      (isPastOom ? census.statePages[state] : series.statePages[state][after]) -
      series.statePages[state][before];
    const turned = (inactive: MemoryState, active: MemoryState): number =>
      Math.max(0, Math.min(-gain(inactive), gain(active)));
    // Background eviction makes hinted pages young on any architecture.
    const countsHinted = !events.some(
      (other) => other.kind === 'eviction' && other.hintSkips > 0 && other.timeMs > series.timeMs[before],
    );
    const pages =
      turned('pagerInactive', 'pagerActive') + (countsHinted ? turned('hintedInactive', 'hintedActive') : 0);
    if (pages < totalPages * NOTABLE_SHARE) continue;
    const by = event.kind === 'rescue' ? 'rescue' : 'background eviction';
    return [
      `About ${formatPages(pages)} had turned from inactive to active around the ${by} at ${formatMoment(event.timeMs)}: on x64, trying to evict a page that its owner maps makes it young, however idle it is.`,
    ];
  }
  return [];
}

function whyActive(events: KernelEvent[], result: TrialResult, system?: KernelSettings): string[] {
  const harvestNs = system?.costs.harvestNs ?? 0;
  return [
    ...skippedHints(events, result, system),
    ...(system?.arch === 'x64' ? madeYoungOnX64(events, result) : []),
    ...(harvestNs > 0
      ? [
          `A page needs two agings to turn inactive, and a harvest of accessed bits, which takes ${formatMs(msFromNs(harvestNs))} here, holds up aging.`,
        ]
      : []),
  ];
}

function filePages(events: KernelEvent[], result: TrialResult, system?: KernelSettings): string[] {
  const { pagerActive, hintedActive, pagerInactive, hintedInactive } = result.census.statePages;
  const [active, inactive] = [pagerActive + hintedActive, pagerInactive + hintedInactive];
  const notable = result.totalPages * NOTABLE_SHARE;
  if (inactive > Math.max(active, notable))
    return [`${formatPages(inactive)} of file pages were inactive, but no eviction took them in time.`];
  if (active + inactive === 0) return ['No clean file pages were left to evict.'];
  if (active < notable)
    return [`Only ${formatPages(active + inactive)} of clean file pages were left to evict.`];
  const rule = system?.policies?.rescue_takes_active
    ? 'even with rescue_takes_active no rescue took them in time'
    : 'active pages are never evicted, even at the OOM level';
  return [
    `${formatPages(active)} of clean file pages were resident but active, and ${rule}.`,
    ...whyActive(events, result, system),
  ];
}

/** LOAN-1, LOAN-5. Nothing has borrowed at time zero, so the first sample gives the pool's size. */
function loanedFrames({ census, series }: TrialResult): string[] {
  const unusedPages = series.statePages.unusedLoan;
  const [poolPages] = unusedPages;
  if (poolPages === 0) return [];
  const borrowedPages = poolPages - census.statePages.unusedLoan;
  const wasUsed = borrowedPages > 0 || unusedPages.some((pages) => pages < poolPages);
  const held =
    borrowedPages > 0 ? `${formatPages(borrowedPages)} of it held file pages` : 'no page was on it';
  return [
    `The ${formatPages(poolPages)} of loanable memory never counts as free${wasUsed ? ', so evicting a page from it gains nothing' : ''}; ${held}.`,
  ];
}

/** AGE-7. A rescue that fails is judged by its own count, even if free memory rose meanwhile. */
function uncreditedPages(events: KernelEvent[], system?: KernelSettings): string[] {
  const rescue = events.findLast((event) => event.kind === 'rescue');
  if (!system || rescue?.kind !== 'rescue' || rescue.recovered) return [];
  const options = system.bootOptions;
  const oomBytes = (options['kernel.oom.outofmemory-mb'] + options['kernel.oom.debounce-mb']) * MIB;
  if (options['kernel.page-scanner.lru-action'] === 'none' || rescue.freePages * PAGE_BYTES <= oomBytes)
    return [];
  return [
    `Free memory rose to ${formatPages(rescue.freePages)} during that rescue, above the OOM level. A rescue gets no credit for what lru-action reclaims as it isolates pages, so the kernel still counted the pass as a failure.`,
  ];
}

/** `events` are those up to the OOM. */
export const whyNothingWasFreed = (
  events: KernelEvent[],
  result: TrialResult,
  system?: KernelSettings,
): string[] => [
  ...uncreditedPages(events, system),
  ...filePages(events, result, system),
  ...loanedFrames(result),
];
