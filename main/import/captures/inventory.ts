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
}

export const NO_PARENT = '0';

/** What both capture formats say, before koids are resolved and bytes become pages. */
export interface Inventory {
  writer: string;
  totalBytes: number;
  freeBytes: number;
  /** The kernel's own count of pager-backed bytes. */
  pagerBytes?: number;
  /** The share of reclaimable memory that was recently used. */
  activeShare?: number;
  compressibility?: number;
  vmos: ListedVmo[];
  processes: { name: string; vmoKoids: string[] }[];
}

export const shareOf = (part?: number, whole?: number): number | undefined =>
  part !== undefined && whole ? Math.min(1, part / whole) : undefined;

/** From the kernel's compression statistics, which both formats carry under the same keys. */
export function compressibilityOf(statistics: JsonValue): number | undefined {
  const bytes = (key: string): number | undefined => statistics.optional?.key(key).optional?.whole();
  const kept = shareOf(bytes('compressed_storage_bytes'), bytes('uncompressed_storage_bytes'));
  return kept === undefined ? undefined : 1 - kept;
}
