/** A row of a run's CSV export, with the label of its command if that has one. */
export type Trial = Record<string, string>;

/** With more columns of figures than this, each variant gets a row. */
const MOST_COLUMNS = 6;

const UNITS: Record<string, { per: number; suffix: string }> = {
  pages: { per: 256, suffix: ' MiB' },
  bytes: { per: 2 ** 20, suffix: ' MiB' },
  ms: { per: 1, suffix: ' ms' },
  count: { per: 1, suffix: '' },
};

const distinct = (values: string[]): string[] => [...new Set(values)];

/** OOMs are counted. Anything else is a mean over the trials that survived, since the others ended early. */
function cellOf(trials: Trial[], metric: string): string {
  const survivors = trials.filter(({ oom }) => oom === 'false');
  if (metric === 'oom') return `${trials.length - survivors.length} of ${trials.length}`;
  if (survivors.length === 0) return '–';
  const column = Object.keys(trials[0]).find((name) => name.startsWith(`${metric} (`));
  if (!column) throw new Error(`The export has no metric "${metric}".`);
  const { per, suffix } = UNITS[column.slice(metric.length + 2, -1)];
  const mean = survivors.reduce((sum, trial) => sum + Number(trial[column]), 0) / survivors.length / per;
  return mean.toLocaleString('en-US', { maximumFractionDigits: mean < 30 ? 1 : 0 }) + suffix;
}

/** A Markdown table. Each metric is written `name as Heading`. */
export function tabulate(trials: Trial[], metrics: string[]): string {
  const variants = distinct(trials.map(({ variant }) => variant));
  const isWide = variants.length * metrics.length <= MOST_COLUMNS;
  const varies = (key: string): boolean => distinct(trials.map((trial) => trial[key])).length > 1;
  const points = Object.keys(trials[0]).filter((key) => key.startsWith('point.'));
  const keys = ['label', ...points, ...(isWide ? [] : ['variant'])].filter(varies);
  const columns = metrics.flatMap((text) => {
    const [metric, heading] = text.split(' as ');
    if (!isWide) return [{ metric, heading, variant: '' }];
    return variants.map((variant, i) => ({
      metric,
      variant,
      heading: i ? variant : `${heading}: ${variant}`,
    }));
  });
  const rowOf = (trial: Trial): string => keys.map((key) => trial[key]).join(' | ');
  const rows = distinct(trials.map(rowOf)).map((row) => [
    ...(keys.length > 0 ? [row] : []),
    ...columns.map(({ metric, variant }) =>
      cellOf(
        trials.filter((trial) => rowOf(trial) === row && (!isWide || trial.variant === variant)),
        metric,
      ),
    ),
  ]);
  const titleOf = (key: string): string =>
    key === 'label' ? 'Setting' : key.replace('point.', '').replace(/^./, (first) => first.toUpperCase());
  return [
    [...keys.map(titleOf), ...columns.map(({ heading }) => heading)],
    [...keys.map(() => '-'), ...columns.map(() => '-:')],
    ...rows,
  ]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}
