import { formatInterval, formatNumber, formatPercent, formatSearchValue } from '@engine/analysis/format';
import type { SearchResult } from './types';
import { columnsFrom, type Table } from '@engine/analysis/tables/table';

/** Every value that a search tried. */
export const searchTable = ({ spec, thresholds }: SearchResult): Table => ({
  head: [
    'Variant',
    spec.parameter,
    'OOMs',
    'Likelihood',
    '95% interval',
    `Against ${formatPercent(spec.target)}`,
  ],
  rows: thresholds.flatMap(({ variant, probes }) =>
    probes.map(({ value, trials, oom }) => [
      variant,
      formatSearchValue(value, spec.unit),
      `${formatNumber(oom.count)} of ${formatNumber(trials)}`,
      formatPercent(oom.probability),
      formatInterval(oom, 'boolean'),
      oom.low > spec.target ? 'above' : oom.high < spec.target ? 'below' : 'undecided',
    ]),
  ),
  numeric: columnsFrom(1, 4),
  notes: [],
});
