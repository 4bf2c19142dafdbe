/** Every whole message of the kernel that the lab knows, in the current wording and the older one. */

/** After `memory-pressure: `. Some tell the lab nothing, and are here so as not to be reported as unknown. */
const WATCHDOG = [
  /memory watermarks - OutOfMemory: \d+MB, Critical: \d+MB, Warning: \d+MB, Debounce: \d+MB/,
  /hysteresis interval - \d+ seconds/,
  /eviction: level - (Warning|Critical), strategy - (one-shot|continuous), delay - \d+ ms/,
  /eviction (trigger level - (Warning|Critical)|strategy - (one-shot|continuous))/,
  /ImminentOutOfMemory watermark - \d+MB/,
  /memory availability state - (Normal|Warning|Critical|ImminentOutOfMemory|OutOfMemory)/,
  /beginning reclamation to avoid OOM(\. Allocations are now disabled)?/,
  /reclaimed \d+(\.\d)?[BKMGT] (in \d+ms )?to avoid OOM/,
  /found no pages to evict( or sweep)?/,
  /failed one or more allocations( \([^()]{0,99}\))?, escalating to oom/,
  /pausing for \d+m?s after OOM mem signal/,
  /rebooting due to OOM|stowing crashlog|no alive job has a kill bit|halt\/reboot already in progress/,
  /set target memory to evict \d+MB \(free memory is \d+MB\)/,
  /free memory is \d+MB, evicting pages to prevent OOM/,
  /free memory after OOM eviction (and loan sweeper )?is \d+MB/,
];

const OTHERS = [
  /\[EVICT\]:( pager:\d+[KM])?( discardable:\d+[KM])?( compressed:\d+[KM])? free:\d+M->\d+M/,
  /\[EVICT\]: Free memory before eviction was \d+MB and after eviction is \d+MB/,
  /\[EVICT\]: Evicted \d+ (user pager backed pages|pages from discardable vmos|pages by compression)/,
  /pq: MRU:\d+ \([^()]{0,60}\) LRU:\d+ Act\/Inact:\d+\/\d+$/,
  /pq: MRU generation is \d+ set [\d.]+s ago due to "[\w ]+", LRU generation is \d+$/,
  /pq: [\d[\]{},]+ ?Isolate:\d+ Dirty:\d+ Fail:\d+$/,
  /pq: Pager buckets [\d[\]{},]+ ?evict first: \d+(, (live|cached) active\/inactive totals: \d+\/\d+|,)?$/,
  /pq: (live|cached) active\/inactive totals: \d+\/\d+( dirty: \d+ failed reclaim: \d+)?$/,
  /Evictor failed \d+ reclaims in a row/,
  /ZIRCON REBOOT REASON \([A-Z][A-Z _]*\)/,
];

/** Printed by commands of the kernel's console, and so under the process of whoever typed them. */
export const SCANNER_DISABLED = /^Disabling VM scanner/;
export const PAGES_LEAKED = /^Leaked \d+ pages/;

const anyOf = (patterns: RegExp[]): string => patterns.map(({ source }) => source).join('|');

/** Other text may follow a message, but not within its last word. */
const KNOWN = new RegExp(
  `^(?:memory-pressure: (?:${anyOf(WATCHDOG)})|${anyOf([...OTHERS, SCANNER_DISABLED, PAGES_LEAKED])})(?!\\w)`,
);

/** The whole message that the text starts with, if it is a known one. */
export const knownMessage = (text: string): string | undefined => KNOWN.exec(text)?.[0];

export const MESSAGE_START =
  /memory-pressure: |\[EVICT\]:|\bpq: |Evictor failed \d|ZIRCON REBOOT REASON|Disabling VM scanner|Leaked \d+ pages/;

/** Kernels before `memory-pressure:` numbered their levels, and the numbers changed their meaning. */
export const NUMBERED_LEVEL = /\bOOM: memory availability state \d/;

/** Also finds what is left of a message whose start is lost or damaged. */
export const SIGN_OF_KERNEL = new RegExp(
  anyOf([
    MESSAGE_START,
    /memory-pressure:|availability state|watermarks - |> OOM: |\d[BKMGT] to avoid OOM|rebooting due to OOM/,
    /free:\d+M->|pager backed pages$|Act\/Inact:|after OOM mem signal/,
  ]),
  'i',
);
