/** Totals since boot. `experiment/metrics.ts` says what each one means. */
export class KernelCounters {
  oomRescues = 0;
  oomKills = 0;
  evictedPages = 0;
  evictedPagesAtOom = 0;
  evictedHintedPages = 0;
  hintSkips = 0;
  compressedPages = 0;
  decompressedPages = 0;
  failedCompressions = 0;
  zeroPagesFreed = 0;
  discardedPages = 0;
  copiedPages = 0;
  writtenBackPages = 0;
  evictedPageTables = 0;
  loanedPages = 0;
  pagerRequests = 0;
  pagerBytes = 0;
  refaultedPages = 0;
  prefetchedPages = 0;
  /** Rises with each prefetched page and falls at its first touch. */
  unusedPrefetchedPages = 0;
  pageTouches = 0;
  hardFaults = 0;
  softFaults = 0;
}
