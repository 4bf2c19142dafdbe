/** Why a trial ran out of memory, from what it recorded, beside the other variants of its seed. */
import { latestReading } from '@engine/analysis/common-lifetime';
import type { CountedCensus } from '@engine/experiment/counted-census';
import { unbrokenStretches } from '@engine/experiment/event-log';
import type { Holder, MemoryCensus, TrialResult } from '@engine/experiment/trial-result';
import type { EvictionOutcome } from '@engine/kernel/base/events';
import { MEMORY_STATE_NAMES, type MemoryState } from '@engine/kernel/observe/memory-states';
import { SHARED } from '@engine/workload/vmo-groups';
import type { AccountTrial, OomAccount, VariantAccount } from '@engine/analysis/account-types';
import { formatBytes, formatCount, formatList, formatMoment, formatPages } from '@engine/analysis/format';
import { besidesReclaim } from './besides-reclaim';
import { NOTABLE_SHARE, whyNothingWasFreed } from './causes';
import { describeFreed, OOM_CAUSES, timelineOf } from './timeline';

type StatePages = MemoryCensus['statePages'];

const STATE_PHRASES: Record<Exclude<MemoryState, 'free'>, string> = {
  pagerActive: 'active file pages',
  pagerInactive: 'inactive file pages',
  hintedActive: 'active hinted pages',
  hintedInactive: 'inactive hinted pages',
  dirty: 'dirty pages',
  anonymous: 'anonymous memory',
  compressed: 'compressed storage',
  highPriority: 'high-priority memory',
  pageTables: 'page tables',
  wired: 'wired memory',
  unusedLoan: 'unused loanable memory',
};

/** "it held 363 MiB of anonymous memory and 100 MiB of wired memory, with 49 MiB free". */
function whereabouts(statePages: StatePages, totalPages: number): string {
  const parts = MEMORY_STATE_NAMES.filter((state) => state !== 'free')
    .filter((state) => statePages[state] >= totalPages * NOTABLE_SHARE)
    .sort((a, b) => statePages[b] - statePages[a])
    .map((state) => `${formatPages(statePages[state])} of ${STATE_PHRASES[state]}`);
  const free = `${formatPages(statePages.free)} free`;
  return parts.length > 0 ? `it held ${formatList(parts)}, with ${free}` : `it had ${free}`;
}

/** Holders are ranked by the sum of these two figures, so both are given. */
const describeHolding = ({ residentPages, compressedPages }: Holder): string =>
  compressedPages > 0
    ? `${formatPages(residentPages)} resident and ${formatPages(compressedPages)} compressed`
    : formatPages(residentPages);

function largestHolders({ vmos, processes }: MemoryCensus): string[] {
  const largest = { VMO: vmos.at(0), process: processes.find(({ name }) => name !== SHARED) };
  return Object.entries(largest).flatMap(([kind, holder]) =>
    holder ? [`The largest ${kind} was "${holder.name}", with ${describeHolding(holder)}.`] : [],
  );
}

/** Not "freed nothing", since closed files, loans and kills free memory too. */
const describeReclaimed = (pages: Omit<EvictionOutcome, 'hintSkips' | 'evictedHintedPages'>): string =>
  describeFreed({ ...pages, evictedHintedPages: 0 }, 'reclaimed nothing');

const rescued = (count: number): string => `${formatCount(count, 'rescue')} at the OOM level`;

/** A trial that kills a job goes on, so it has no reading at its OOM. Its events tell of the rescues since the last one. */
function rescuesBeforeCensus(result: TrialResult): string[] {
  const atMs = result.census.timeMs;
  const { timeMs: readMs, counters } = latestReading(result.series, atMs);
  const since = result.events.filter(
    (event) => event.kind === 'rescue' && event.recovered && event.timeMs > readMs && event.timeMs <= atMs,
  );
  const count = counters.oomRescues + since.length;
  const isExact =
    readMs === atMs ||
    unbrokenStretches(result).some(({ startMs, endMs }) => startMs <= readMs && endMs >= atMs);
  return count > 0 ? [`It had come through ${isExact ? '' : 'at least '}${rescued(count)}.`] : [];
}

/** Page states and counters at the last sample up to this moment. */
function sampledCensus({ series }: TrialResult, atMs: number): CountedCensus {
  const index = Math.max(
    0,
    series.timeMs.findLastIndex((time) => time <= atMs),
  );
  const statePages = Object.fromEntries(
    MEMORY_STATE_NAMES.map((state) => [state, series.statePages[state][index]]),
  ) as StatePages;
  return { ...latestReading(series, series.timeMs[index]), statePages, vmos: [], processes: [] };
}

/** "Against X at its OOM, it had 64 MiB more RAM and 200 MiB less in active hinted pages." */
function whatDiffered(statePages: StatePages, totalPages: number, failed: AccountTrial): string[] {
  const { census, totalPages: failedPages } = failed.result;
  const gap = (pages: number): string => `${formatPages(Math.abs(pages))} ${pages > 0 ? 'more' : 'less'}`;
  const states = MEMORY_STATE_NAMES.map((state) => ({
    state,
    pages: statePages[state] - census.statePages[state],
  }))
    .filter(({ pages }) => Math.abs(pages) >= failedPages * NOTABLE_SHARE)
    .sort((a, b) => a.pages - b.pages)
    .map(({ state, pages }) => `${gap(pages)} ${state === 'free' ? 'free' : `in ${STATE_PHRASES[state]}`}`);
  const gaps = [...(totalPages === failedPages ? [] : [`${gap(totalPages - failedPages)} RAM`]), ...states];
  return gaps.length > 0 ? [`Against ${failed.variant} at its OOM, it had ${formatList(gaps)}.`] : [];
}

/** What a survivor went on to reclaim, which may be all that saved it. */
function whatFollowed({ metrics }: TrialResult, { counters }: CountedCensus): string[] {
  const freed = describeReclaimed({
    evictedPages: metrics.evictedPages - counters.evictedPages,
    compressedPages: metrics.compressedPages - counters.compressedPages,
    discardedPages: metrics.discardedPages - counters.discardedPages,
  });
  return [
    `After that it ${freed}; its free memory was never below ${formatBytes(metrics.minFreeBytes)}.`,
    ...besidesReclaim('In that time', metrics, counters),
  ];
}

function whyItSurvived(result: TrialResult, census: CountedCensus, failed: AccountTrial): string[] {
  const atMs = failed.result.census.timeMs;
  if (result.metrics.oom || !failed.result.metrics.oom) return [];
  if (result.metrics.endTimeMs < atMs) return [`Its trial was over before ${failed.variant} ran out.`];
  return [...whatFollowed(result, census), ...whatDiffered(census.statePages, result.totalPages, failed)];
}

function describeOther(
  { variant, result, system, census: given }: AccountTrial,
  explained: AccountTrial,
): VariantAccount {
  const atMs = explained.result.census.timeMs;
  const { metrics, totalPages } = result;
  const endedAtCensus = metrics.endTimeMs <= atMs && metrics.endTimeMs === result.census.timeMs;
  const moment = endedAtCensus
    ? { ...result.census, counters: metrics }
    : (given ?? sampledCensus(result, atMs));
  const { counters, ...census } = moment;
  const fate =
    metrics.oomTimeMs === null
      ? `${variant} survived this seed${metrics.oomRescues > 0 ? `, with ${rescued(metrics.oomRescues)} over the whole trial` : ''}.`
      : `${variant} ran out of memory at ${formatMoment(metrics.oomTimeMs)}.`;
  return {
    variant,
    sentences: [
      fate,
      `At ${formatMoment(census.timeMs)} ${whereabouts(census.statePages, totalPages)}.`,
      `By then it had ${describeReclaimed(counters)}.`,
      ...besidesReclaim('Up to then', counters),
      ...whyItSurvived(result, moment, explained),
    ],
    timeline: timelineOf(
      result.events.filter(({ timeMs }) => timeMs <= atMs),
      system,
    ),
    ...census,
  };
}

export function explainOom(
  seed: number,
  { variant, result, system }: AccountTrial,
  others: AccountTrial[],
): OomAccount {
  const { metrics, census, totalPages } = result;
  const oomIndex = result.events.findIndex(({ kind }) => kind === 'oom');
  const oom = result.events[oomIndex];
  // What happened in the same instant, such as a kill, is part of the story.
  const events = result.events.filter(({ timeMs }) => timeMs <= census.timeMs);
  const cause = oom?.kind === 'oom' ? `: ${OOM_CAUSES[oom.cause]}` : '';
  const reading = latestReading(result.series, census.timeMs);
  const sentences = [
    ...(metrics.oom ? whyNothingWasFreed(events, result, system) : []),
    ...rescuesBeforeCensus(result),
    ...besidesReclaim(`Up to ${formatMoment(reading.timeMs)}`, reading.counters),
    `At ${metrics.oom ? 'the OOM' : 'the end'} ${whereabouts(census.statePages, totalPages)}.`,
    ...largestHolders(census),
    ...(result.omittedEvents > 0
      ? [`The timeline leaves out ${formatCount(result.omittedEvents, 'event')} of this long trial.`]
      : []),
  ];
  return {
    variant,
    seed,
    oom: metrics.oom,
    headline: metrics.oom
      ? `${variant} ran out of memory at ${formatMoment(census.timeMs)} with seed ${seed}${cause}.`
      : `${variant} did not run out of memory with seed ${seed}: free memory never fell below ${formatBytes(metrics.minFreeBytes)}.`,
    sentences,
    timeline: timelineOf(events, system),
    ...census,
    others: others.map((other) => describeOther(other, { variant, result })),
  };
}
