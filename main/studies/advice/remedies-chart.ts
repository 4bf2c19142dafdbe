import { formatLikelihood } from '@engine/analysis/format';
import type { Advice } from '../shared/inquiry-types';
import type { Likelihood } from '@engine/analysis/types';
import type { ChartSpec } from '@main/charts/chart-spec';
import { measure } from '@main/charts/frame';
import { type Bar, barPlot, barPlotHeight } from '@main/charts/plots/bar-plot';
import { variantPalette } from '@main/charts/variant-style';

const barOf = (name: string, oom: Likelihood): Bar => ({
  variant: name,
  value: oom.probability,
  whisker: oom.exact ? undefined : oom,
  figure: formatLikelihood(oom),
});

export function remediesChart({ variant, original, remedies, exact, verdicts }: Advice): ChartSpec {
  const name = variant ?? 'the variant';
  const bars = [
    ...(original ? [barOf('As it is', original.oom)] : []),
    ...remedies.map(({ label, kind, oom }) =>
      barOf(`With ${label}${kind === 'hypothetical' ? ' (hypothetical)' : ''}`, oom),
    ),
  ];
  const palette = variantPalette([name]);
  return {
    id: 'remedies',
    title: `OOM likelihood of ${name} with each remedy`,
    caption: exact
      ? 'Nothing is left to chance, so each bar is exact.'
      : "With 95% Wilson intervals. The first bar is of the search's seeds, and each remedy's of fresh ones.",
    alt: verdicts[0]?.text ?? 'No remedies yet.',
    height: barPlotHeight(bars.length),
    config: (theme) => barPlot(bars, measure('OOM likelihood', 'boolean'), () => palette(name, theme), theme),
  };
}
