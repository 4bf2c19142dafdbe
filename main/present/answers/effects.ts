/** Words for having more or less of a figure. */
import { formatValue } from '@engine/analysis/format';
import { isOom } from '@engine/analysis/standing';
import type { Difference } from '@engine/analysis/types';

export const isSpan = (difference: Difference): boolean => difference.leftOut !== undefined;

const NOUNS: Record<string, string> = {
  pagerBytes: 'pager traffic',
  evictedPages: 'eviction',
  oomKills: 'OOM kills',
  stallKills: 'low-memory kills',
  copiedPages: 'copying',
  oomRescues: 'OOM rescues',
  compressedPages: 'compression',
  decompressedPages: 'decompression',
  discardedPages: 'discarding',
  unusedPrefetchedPages: 'unused prefetch',
};

const nounOf = ({ metric, label }: Difference): string => NOUNS[metric] ?? label.toLowerCase();

const wayOf = ({ unit }: Difference, isMore: boolean): string =>
  isMore ? 'more' : unit === 'count' ? 'fewer' : 'less';

/** "more OOMs", "less pager traffic", "slower “launch”". */
export function effectNoun(difference: Difference, isMore: boolean): string {
  if (isOom(difference)) return isMore ? 'more OOMs' : 'fewer OOMs';
  if (isSpan(difference)) return `${isMore ? 'slower' : 'faster'} “${difference.metric}”`;
  return `${wayOf(difference, isMore)} ${nounOf(difference)}`;
}

/** "pager traffic", "“launch” time". */
export const figureName = (difference: Difference): string =>
  isSpan(difference) ? `“${difference.metric}” time` : nounOf(difference);

export const sizeOf = ({ difference, unit }: Difference): string => formatValue(Math.abs(difference), unit);

/** "59 MiB less pager traffic", "“launch” up to 20 ms faster". Not for OOM. */
export function sizedEffect(difference: Difference, isMore: boolean, upTo = false): string {
  const amount = (upTo ? 'up to ' : '') + sizeOf(difference);
  return isSpan(difference)
    ? `“${difference.metric}” ${amount} ${isMore ? 'slower' : 'faster'}`
    : `${amount} ${effectNoun(difference, isMore)}`;
}

/** Quotes a variant's name that would else read as a word: "none does better". */
export const spoken = (name: string): string =>
  /^(none|nothing|neither|both|all|no|yes|on|off)$/i.test(name) ? `“${name}”` : name;
