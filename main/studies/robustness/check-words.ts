/** How the tables and the chart of checks write them. */
import { formatDifference, formatValue } from '@engine/analysis/format';
import type { MetricUnit } from '@engine/experiment/metrics';
import type { Check, Gap } from '../shared/inquiry-types';

/** Names the row of the finding itself. */
export const NO_CHANGE = 'no change';

export const overturns = ({ outcome }: Partial<Pick<Check, 'outcome'>>): boolean =>
  outcome === 'vanishes' || outcome === 'reverses' || outcome === 'appears';

export const formatGap = ({ difference, low, high }: Gap, unit: MetricUnit): string =>
  difference === null
    ? formatValue(null, unit)
    : formatDifference({ difference, unit, interval: low === null || high === null ? null : { low, high } });

/** Without its capital, unless that starts an acronym. */
export const metricInSentence = (label: string): string =>
  label.replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase());
