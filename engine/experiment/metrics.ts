export type MetricUnit = 'boolean' | 'count' | 'pages' | 'bytes' | 'ms';

export interface MetricInfo {
  label: string;
  unit: MetricUnit;
  meaning: string;
  /** Which way is an improvement; `neither` for what only describes the workload. */
  better: 'lower' | 'higher' | 'neither';
}

const metric = (
  label: string,
  unit: MetricUnit,
  meaning: string,
  better: MetricInfo['better'] = 'lower',
): MetricInfo => ({
  label,
  unit,
  meaning,
  better,
});

/** Metrics that add up over a trial. Each also has a cumulative time series. */
export const COUNTERS = {
  oomRescues: metric('OOM rescues', 'count', 'Entries to the OOM level that eviction recovered from.'),
  oomKills: metric('OOM kills', 'count', 'Jobs killed to get out of an OOM.'),
  evictedPages: metric('Evicted pages', 'pages', 'Pager-backed pages freed by eviction.'),
  evictedPagesAtOom: metric(
    'Evicted at OOM',
    'pages',
    'Evicted pages that a rescue pass at the OOM level freed.',
  ),
  evictedHintedPages: metric(
    'Evicted hinted pages',
    'pages',
    'Evicted pages that carried the always-need bit.',
    'neither',
  ),
  hintSkips: metric(
    'Hint skips',
    'pages',
    'Times that eviction kept a page for its always-need bit, which in Zircon makes it young.',
    'neither',
  ),
  compressedPages: metric('Compressed pages', 'pages', 'Anonymous pages moved into compressed storage.'),
  decompressedPages: metric('Decompressed pages', 'pages', 'Pages brought back from compressed storage.'),
  failedCompressions: metric(
    'Failed compressions',
    'pages',
    'Pages that did not compress below the threshold.',
    'neither',
  ),
  zeroPagesFreed: metric(
    'Zero pages freed',
    'pages',
    'All-zero pages freed by the zero scanner or by compression.',
    'neither',
  ),
  discardedPages: metric('Discarded pages', 'pages', 'Pages freed by discarding unlocked discardable VMOs.'),
  copiedPages: metric('Copied pages', 'pages', 'Pages copied into a clone by a write or a COMMIT.'),
  writtenBackPages: metric(
    'Written-back pages',
    'pages',
    'Dirty pages that the pager wrote back.',
    'neither',
  ),
  evictedPageTables: metric(
    'Evicted page tables',
    'count',
    'Page tables freed because nothing used them.',
    'neither',
  ),
  pagerRequests: metric(
    'Pager requests',
    'count',
    'Read requests sent to the pager; one that joins another is not sent.',
  ),
  pagerBytes: metric('Pager traffic', 'bytes', 'Bytes that the pager read, read-ahead included.'),
  refaultedPages: metric('Refaulted pages', 'pages', 'Pages read again after they were evicted.'),
  prefetchedPages: metric(
    'Prefetched pages',
    'pages',
    'Pages loaded by a PREFETCH or ALWAYS_NEED call.',
    'neither',
  ),
  unusedPrefetchedPages: metric(
    'Unused prefetched pages',
    'pages',
    'Prefetched pages that nothing touched while they were resident.',
  ),
  pageTouches: metric(
    'Page touches',
    'count',
    'Page reads and writes that the workload completed.',
    'neither',
  ),
  hardFaults: metric('Hard faults', 'count', 'Page faults that waited for the pager.'),
  softFaults: metric('Soft faults', 'count', 'Page faults resolved without the pager.'),
  failedCalls: metric(
    'Failed calls',
    'count',
    'Calls and accesses that ended in an error, such as ACCESS_DENIED.',
  ),
  allocationStallMs: metric(
    'Allocation stall',
    'ms',
    'Time that threads waited for memory, summed over threads.',
  ),
  pagerWaitMs: metric('Pager wait', 'ms', 'Time that threads waited for the pager, summed over threads.'),
  warningMs: metric('Time at Warning', 'ms', 'Time at the Warning pressure level.'),
  criticalMs: metric('Time at Critical', 'ms', 'Time at the Critical pressure level.'),
  imminentOomMs: metric('Time at Imminent OOM', 'ms', 'Time at the Imminent-OOM pressure level.'),
  stallSomeMs: metric(
    'Memory stall (some)',
    'ms',
    'Time during which at least one thread was stalled for memory.',
  ),
  stallFullMs: metric(
    'Memory stall (full)',
    'ms',
    'The part of that time during which no other thread was running.',
  ),
  stallKills: metric(
    'Stall kills',
    'count',
    'Processes that the low-memory killer ended; these are not OOMs.',
  ),
  droppedFilePages: metric(
    'Dropped file pages',
    'pages',
    'Pages freed, hinted or not, when the filesystem destroyed the VMO of a closed file.',
    'neither',
  ),
  loanedPages: metric(
    'Loaned pages',
    'pages',
    'Pages moved onto loaned frames, each of which freed an ordinary one.',
    'neither',
  ),
} satisfies Record<string, MetricInfo>;

export const METRICS = {
  oom: metric(
    'OOM',
    'boolean',
    'Whether the system really ran out: a rescue pass freed nothing, or an allocation failed.',
  ),
  oomTimeMs: metric('Time of OOM', 'ms', 'When the system first ran out; empty if it never did.', 'higher'),
  endTimeMs: metric(
    'Simulated time',
    'ms',
    'When the trial ended: at its duration, or at an OOM that rebooted it.',
    'neither',
  ),
  minFreeBytes: metric('Least free memory', 'bytes', 'The least free memory at any moment.', 'higher'),
  ...COUNTERS,
} satisfies Record<string, MetricInfo>;

export type CounterName = keyof typeof COUNTERS;
export type MetricName = keyof typeof METRICS;

export const COUNTER_NAMES = Object.keys(COUNTERS) as CounterName[];
export const METRIC_NAMES = Object.keys(METRICS) as MetricName[];

export type Counters = Record<CounterName, number>;

export interface Metrics extends Counters {
  oom: boolean;
  oomTimeMs: number | null;
  endTimeMs: number;
  minFreeBytes: number;
}
