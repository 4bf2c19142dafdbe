import { formatBytes } from '@engine/analysis/format';
import { MIB } from '@engine/sim/units';
import type { Account } from '../account';
import type { JsonValue } from './json-value';

export interface ListedVmo {
  koid: string;
  name: string;
  /** `NO_PARENT` for none. */
  parentKoid: string;
  sizeBytes: number;
  /** Its share, where pages are shared. */
  residentBytes: number;
  compressedBytes: number;
  /** `ZX_INFO_VMO_*` bits, where the capture has them. */
  flags?: number;
  /** Nothing but its content says how large it is. */
  isSizeUnknown?: boolean;
}

export const NO_PARENT = '0';

/** What both capture formats say, before koids are resolved and bytes become pages. */
export interface Inventory {
  writer: string;
  totalBytes: number;
  freeBytes: number;
  /** Whether `freeBytes` has the free loaned pages in it, which the watchdog does not count. */
  freeIncludesLoaned?: boolean;
  /** The kernel's own count of resident pages in VMOs, listed or not. */
  vmoBytes?: number;
  /** The part of those that ages: files and, with compression, anonymous pages. */
  reclaimableBytes?: number;
  /** Resident in discardable VMOs. Only the unlocked part is reclaimable. */
  discardableBytes: { locked?: number; unlocked?: number };
  /** The kernel's own count of evictable pager-backed bytes. */
  pagerBytes?: number;
  /** The share of those that was recently used. */
  activeShare?: number;
  highPriorityBytes?: number;
  isCompressing: boolean;
  compressibility?: number;
  vmos: ListedVmo[];
  processes: { name: string; vmoKoids: string[] }[];
}

const shareOf = (part?: number, whole?: number): number | undefined =>
  part !== undefined && whole ? Math.min(1, part / whole) : undefined;

/** Less than this says more about the storage's rounding than about the system's memory. */
const LEAST_SAMPLE_BYTES = MIB;

/** The kernel's counts, which both formats carry: compression under the same keys, the page queues under their own. */
export function readReclamation(
  compression: JsonValue,
  queues: Record<'total' | 'newest' | 'disabled', JsonValue>,
  account: Account,
): Pick<
  Inventory,
  | 'reclaimableBytes'
  | 'pagerBytes'
  | 'activeShare'
  | 'highPriorityBytes'
  | 'isCompressing'
  | 'compressibility'
> {
  const count = (key: string): number | undefined => compression.optional?.key(key).optional?.whole();
  const [totalBytes, newestBytes, highPriorityBytes] = [queues.total, queues.newest, queues.disabled].map(
    (value) => value.optional?.whole(),
  );
  const [sampleBytes = 0, storedBytes] = ['uncompressed_storage_bytes', 'compressed_storage_bytes'].map(
    count,
  );
  const isCompressing = Boolean(sampleBytes || storedBytes || count('total_page_compression_attempts'));
  const counts = { isCompressing, highPriorityBytes, reclaimableBytes: totalBytes };
  if (!isCompressing)
    return {
      ...counts,
      pagerBytes: totalBytes,
      activeShare: shareOf(newestBytes, totalBytes),
    };

  if (totalBytes) {
    account.assumed.push(
      `With compression on, the kernel's ${formatBytes(totalBytes)} of reclaimable memory include anonymous pages. Its counts do not say how much of the files is in use, so the default share stands in.`,
    );
  }
  if (sampleBytes > 0 && sampleBytes < LEAST_SAMPLE_BYTES) {
    account.assumed.push(
      `Only ${formatBytes(sampleBytes)} had been compressed, too small a sample (under ${formatBytes(LEAST_SAMPLE_BYTES)}), so captured memory has the default compressibility.`,
    );
  }
  const kept = sampleBytes < LEAST_SAMPLE_BYTES ? undefined : shareOf(storedBytes, sampleBytes);
  return { ...counts, compressibility: kept === undefined ? undefined : 1 - kept };
}
