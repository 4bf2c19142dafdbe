/** How every surface writes values. It imports no library, so that the window can bundle it. */
import type { Point, WrittenValue } from '../experiment/experiment';
import type { MetricUnit } from '../experiment/metrics';
import { GIB, KIB, MIB, NS_PER_MS, PAGE_BYTES } from '../sim/units';
import type { Difference, Interval, Likelihood, SearchUnit, SeedsNeeded } from './types';

const NO_VALUE = '–';
const THREE_DIGITS = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });
const TWO_DECIMALS = new Intl.NumberFormat('en-US', {
  maximumFractionDigits: 2,
  maximumSignificantDigits: 3,
  roundingPriority: 'morePrecision',
});
const WHOLE = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });

/** Three significant digits, but every digit before the point. */
export function formatNumber(value: number): string {
  if (Math.abs(value) < 1e-9) return '0';
  return (Math.abs(value) >= 100 ? WHOLE : THREE_DIGITS).format(value);
}

/** "1 seed", "1,200 seeds". */
export const formatCount = (count: number, noun: string, plural = `${noun}s`): string =>
  `${formatNumber(count)} ${count === 1 ? noun : plural}`;

/** "a", "a and b", "a, b and c". */
export const formatList = (items: string[]): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;

/** What to divide a value by, and what to write after it. */
export interface Scale {
  divisor: number;
  suffix: string;
}

/** Memory stays in MiB, the unit of the watermarks, unless that would be unwieldy. */
function byteScale(bytes: number): Scale {
  if (bytes >= 10 * GIB) return { divisor: GIB, suffix: ' GiB' };
  return bytes > 0 && bytes < MIB ? { divisor: KIB, suffix: ' KiB' } : { divisor: MIB, suffix: ' MiB' };
}

function timeScale(ms: number): Scale {
  if (ms >= 7_200_000) return { divisor: 3_600_000, suffix: ' h' };
  if (ms >= 1000) return { divisor: 1000, suffix: ' s' };
  return ms > 0 && ms < 0.1 ? { divisor: 0.001, suffix: ' µs' } : { divisor: 1, suffix: ' ms' };
}

export function scaleOf(unit: MetricUnit, ...values: number[]): Scale {
  const size = Math.max(...values.map(Math.abs));
  switch (unit) {
    case 'bytes':
      return byteScale(size);
    case 'pages': {
      const { divisor, suffix } = byteScale(size * PAGE_BYTES);
      return { divisor: divisor / PAGE_BYTES, suffix };
    }
    case 'ms':
      return timeScale(size);
    case 'boolean':
      return { divisor: 0.01, suffix: '%' };
    case 'count':
      return { divisor: 1, suffix: '' };
  }
}

/** A likelihood needs no more than one decimal, unless that would make it none or all. */
function scaled(value: number, unit: MetricUnit, { divisor }: Scale): string {
  const number = value / divisor;
  const size = Math.abs(number);
  if (unit !== 'boolean') return formatNumber(size < 1 && size >= 0.01 ? Number(number.toFixed(2)) : number);
  if (size < 0.1) return formatNumber(Number(number.toPrecision(1)));
  if (size > 99.9 && size < 100) return number < 0 ? '-99.9' : '99.9';
  return formatNumber(Number(number.toFixed(size < 10 || size > 99 ? 1 : 0)));
}

/** Pages are written as memory, and a `boolean` metric's mean as a percentage. */
export function formatValue(value: number | boolean | null, unit: MetricUnit): string {
  if (value === null) return NO_VALUE;
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  const scale = scaleOf(unit, value);
  return scaled(value, unit, scale) + scale.suffix;
}

export const formatBytes = (bytes: number): string => formatValue(bytes, 'bytes');
export const formatPages = (pages: number): string => formatValue(pages, 'pages');
export const formatMs = (ms: number): string => formatValue(ms, 'ms');
export const formatPercent = (share: number): string => formatValue(share, 'boolean');

/** A moment in a trial, precise enough to order its events: "131.25 s". */
export const formatMoment = (ms: number): string => `${(ms / 1000).toFixed(2)} s`;

/** "12 to 48 MiB". */
export function formatInterval({ low, high }: Interval, unit: MetricUnit): string {
  const scale = scaleOf(unit, low, high);
  return `${scaled(low, unit, scale)} to ${scaled(high, unit, scale)}${scale.suffix}`;
}

/** Whether no cell left anything to chance. */
export const isAllExact = (cells: { oom: Likelihood }[]): boolean =>
  cells.length > 0 && cells.every(({ oom }) => oom.exact);

/** "25% (13 to 42%)", or "100%" if it is exact. */
export const formatLikelihood = (oom: Likelihood): string =>
  formatPercent(oom.probability) + (oom.exact ? '' : ` (${formatInterval(oom, 'boolean')})`);

/** Signed, with its interval: "+59 MiB (+55 to +63)", or for likelihoods "+25 points (+8 to +41)". */
export function formatDifference({
  difference,
  interval,
  unit,
}: Pick<Difference, 'difference' | 'interval' | 'unit'>): string {
  const scale = scaleOf(unit, difference, interval?.low ?? 0, interval?.high ?? 0);
  const signed = (value: number): string => scaled(value, unit, scale).replace(/^(?!-|0$)/, '+');
  const centre = signed(difference) + (unit === 'boolean' ? ' points' : scale.suffix);
  if (!interval || interval.low === interval.high) return centre;
  return `${centre} (${signed(interval.low)} to ${signed(interval.high)})`;
}

/** "0.031", "< 0.001". */
export function formatP(p: number | null): string {
  if (p === null) return NO_VALUE;
  return p < 0.001 ? '< 0.001' : p.toFixed(p < 0.1 ? 3 : 2);
}

const formatMargin = ({ size }: SeedsNeeded, unit: MetricUnit): string =>
  `±${unit === 'boolean' ? formatCount(Math.round(size * 100), 'point') : formatValue(size, unit)}`;

/** "about 120 seeds would narrow the interval to ±5 points". */
export const formatSeedsNeeded = (needed: SeedsNeeded, unit: MetricUnit): string =>
  `about ${formatCount(needed.seeds, 'seed')} would narrow the interval to ${formatMargin(needed, unit)}`;

/**
 * A table's word on a difference. Only OOM is called better or worse: less eviction is no gain when it is
 * the reason for running out of memory.
 */
export function formatOutcome(difference: Difference): string {
  const { outcome, judgement, seedsNeeded, unit, provisional, interval } = difference;
  if (outcome === 'identical') return difference.exact ? 'same' : 'same in every seed';
  if (outcome === 'untested') return 'one seed: untested';
  if (difference.negligible) return 'negligible';
  if (difference.noBenefit) return 'no gain: more OOMs';
  if (outcome !== 'undetected') return (unit === 'boolean' && judgement) || outcome;
  if (provisional) return 'too early to say';
  // A narrow interval that leaves out zero bounds nothing near zero, so its width would mislead.
  if (!seedsNeeded && interval && (interval.low > 0 || interval.high < 0)) return 'seen, but may be chance';
  if (!seedsNeeded) return `not detected; known to ±1${unit === 'boolean' ? ' point' : '%'}`;
  return `not detected; ${formatMargin(seedsNeeded, unit)} takes ${formatCount(seedsNeeded.seeds, 'seed')}`;
}

/** Of the larger of the two means. */
export const shareOfMean = ({ difference, baselineMean, variantMean }: Difference): number =>
  difference === 0 ? 0 : Math.abs(difference) / Math.max(baselineMean, variantMean);

/** Whether a table should draw the eye to it. */
export const standsOut = ({ outcome, negligible }: Difference): boolean =>
  (outcome === 'higher' || outcome === 'lower') && !negligible;

/** Whether no seed, even if there was only one, showed a difference. */
export const isTie = ({ outcome, difference }: Difference): boolean =>
  outcome !== 'undetected' && difference === 0;

/** A parameter's value, much as the file wrote it. */
export function formatWritten(value: WrittenValue): string {
  if (Array.isArray(value)) return `[${value.map(formatWritten).join(', ')}]`;
  if (value === null || typeof value !== 'object') return String(value);
  const entries = Object.entries(value).map(([key, inner]) => `${key}: ${formatWritten(inner)}`);
  return `{${entries.join(', ')}}`;
}

/** "memory = 1GiB, growth = 4MiB/s"; empty without a sweep. */
export const formatPoint = (point: Point): string =>
  Object.entries(point)
    .map(([axis, value]) => `${axis} = ${formatWritten(value)}`)
    .join(', ');

/** Equal for equal points, whatever the order of their axes. */
export const pointKey = (point: Point): string =>
  JSON.stringify(Object.entries(point).sort(([a], [b]) => (a < b ? -1 : 1)));

function searchScale(unit: SearchUnit, ...values: number[]): Scale {
  if (unit === 'integer' || unit === 'number') return scaleOf('count');
  if (unit === 'percent') return scaleOf('boolean');
  if (unit !== 'ns') {
    const { divisor, suffix } = scaleOf('bytes', ...values);
    return { divisor, suffix: unit === 'bytes' ? suffix : `${suffix}/s` };
  }
  const { divisor, suffix } = scaleOf('ms', ...values.map((ns) => ns / NS_PER_MS));
  return { divisor: divisor * NS_PER_MS, suffix };
}

/** A value of the parameter that a search varies, with enough digits to tell its steps apart. */
export function formatSearchValue(value: number, unit: SearchUnit): string {
  const { divisor, suffix } = searchScale(unit, value);
  return TWO_DECIMALS.format(value / divisor) + suffix;
}

export function formatSearchInterval({ low, high }: Interval, unit: SearchUnit): string {
  const { divisor, suffix } = searchScale(unit, low, high);
  return `${TWO_DECIMALS.format(low / divisor)} to ${TWO_DECIMALS.format(high / divisor)}${suffix}`;
}
