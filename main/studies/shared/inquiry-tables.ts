/** Robustness checks and remedies. */
import type { MetricUnit } from '@engine/experiment/metrics';
import {
  formatDifference,
  formatLikelihood,
  formatNumber,
  formatPercent,
  formatValue,
} from '@engine/analysis/format';
import type { Advice, Gap, Price, Robustness, SettingTexts } from './inquiry-types';
import type { Table } from '@engine/analysis/tables/table';

export const formatGap = ({ difference, low, high }: Gap, unit: MetricUnit): string =>
  difference === null
    ? formatValue(null, unit)
    : formatDifference({ difference, unit, interval: low === null || high === null ? null : { low, high } });

/** What `set` has that the original does not, as `NAME=VALUE`. */
export const changedSettings = (set: SettingTexts, original: SettingTexts = {}): string[] =>
  Object.entries(set).flatMap(([name, value]) => (original[name] === value ? [] : `${name}=${value}`));

/** A row for each check, in their order. */
export function checksTable({ checks, original, baseline, variant, unit, exact }: Robustness): Table {
  const shared = changedSettings(original?.set ?? {});
  return {
    head: [
      'With',
      baseline,
      variant,
      exact ? 'Gap' : 'Gap (95% interval)',
      'Seeds',
      'Outcome',
      'To repeat, set',
    ],
    rows: checks.map((check) => [
      check.label,
      formatValue(check.baselineMean, unit),
      formatValue(check.variantMean, unit),
      formatGap(check, unit),
      formatNumber(check.seeds.length),
      check.outcome,
      changedSettings(check.set, original?.set).join(' '),
    ]),
    // The gap is left free to wrap, so that a page has room for the names.
    numeric: [1, 2, 4],
    findings: checks.flatMap(({ outcome }, row) =>
      outcome === 'holds' || outcome === 'undecided' ? [] : row,
    ),
    notes: shared.length > 0 ? [`Every check starts from ${shared.join(' and ')}.`] : [],
  };
}

export const formatPrice = ({ original, value, unit }: Price): string =>
  `${formatValue(original, unit)} → ${formatValue(value, unit)}`;

/** A row for each remedy, in their order. A price that no remedy pays is left out. */
export function remediesTable({ remedies, exact }: Advice): Table {
  const paid = remedies.flatMap(({ prices }) => prices.filter(({ value, original }) => value || original));
  const labels = [...new Set(paid.map(({ label }) => label))];
  const hypothetical = remedies.some(({ kind }) => kind === 'hypothetical');
  return {
    head: ['Remedy', 'Kind', 'OOM likelihood', 'Seeds', ...labels],
    rows: remedies.map(({ label, kind, originalOom, oom, seeds, prices }) => [
      label,
      kind,
      `${formatPercent(originalOom.probability)} → ${formatLikelihood(oom)}`,
      formatNumber(seeds.length),
      ...labels.map((name) => {
        const price = prices.find((each) => each.label === name);
        return price ? formatPrice(price) : '';
      }),
    ]),
    numeric: [3],
    notes: [
      `Each figure is without → with the remedy${exact ? '' : ', on seeds that the search did not use. Intervals are 95%'}.`,
      ...(hypothetical ? ['A hypothetical remedy is a kernel policy that is not in Zircon.'] : []),
    ],
  };
}
