import { formatLikelihood, formatNumber } from '@engine/analysis/format';
import { groupBy } from '@engine/analysis/group-by';
import type { Likelihood } from '@engine/analysis/types';
import type { ChartSpec } from '@main/charts/chart-spec';
import { measure } from '@main/charts/frame';
import { type Bar, barPlot, barPlotHeight } from '@main/charts/plots/bar-plot';
import { variantPalette } from '@main/charts/variant-style';
import type { Figures } from '../presenter';
import type { Advice, Remedy } from '../shared/inquiry-types';
import { markedLabel } from './remedy-tables';

const barOf = (name: string, oom: Likelihood): Bar => ({
  variant: name,
  value: oom.probability,
  whisker: oom.exact ? undefined : oom,
  figure: formatLikelihood(oom),
});

/** Each group of remedies has one likelihood, and so one bar. */
function chartOf(id: string, { variant, original, exact }: Figures<Advice>, groups: Remedy[][]): ChartSpec {
  const name = variant ?? 'the variant';
  const bars = [
    ...(original ? [barOf('As it is', original.oom)] : []),
    ...groups.map(([first, ...others]) =>
      barOf(
        `With ${markedLabel(first)}${others.length > 0 ? `, or ${formatNumber(others.length)} more` : ''}`,
        first.oom,
      ),
    ),
  ];
  const palette = variantPalette([name]);
  return {
    id,
    title: `OOM likelihood of ${name} with each remedy`,
    caption: exact
      ? 'Nothing is left to chance, so each bar is exact.'
      : "With 95% Wilson intervals. The first bar is of the search's seeds, and each remedy's of fresh ones.",
    alt: bars.map(({ variant: label, figure }) => `${label}: ${figure}.`).join(' ') || 'No remedies yet.',
    height: barPlotHeight(bars.length),
    config: (theme) => barPlot(bars, measure('OOM likelihood', 'boolean'), () => palette(name, theme), theme),
  };
}

export const remediesChart = (advice: Figures<Advice>): ChartSpec =>
  chartOf(
    'remedies',
    advice,
    advice.remedies.map((remedy) => [remedy]),
  );

/** Remedies that do equally well share a bar. */
export const briefRemediesChart = (advice: Figures<Advice>, shown: Remedy[]): ChartSpec =>
  chartOf('best-remedies', advice, [...groupBy(shown, ({ oom }) => formatLikelihood(oom)).values()]);
