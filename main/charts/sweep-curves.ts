import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import { formatWritten } from '@engine/analysis/format';
import { METRICS } from '@engine/experiment/metrics';
import type { ChartSpec } from './chart-spec';
import { measure } from './frame';
import { heightWithLegend } from './legend';
import { metricReader, type ShownAnalysis } from './metric-reader';
import { intervalCurves } from './plots/interval-curves';
import { howToRead, nameOf, reach, type ChartedMetric } from './readings';
import { sweepAxis, sweepLayout, type SweepAxis } from './sweep-axis';
import { fixedNote, pointFinder } from './sweep-slice';
import { THEMES, translucent, type ThemeName } from './theme';
import { paletteOf } from './variant-style';

const shade = (position: number, gap: number, theme: ThemeName): AnnotationOptions => ({
  type: 'box',
  drawTime: 'beforeDraw',
  xMin: position - 0.4 * gap,
  xMax: position + 0.4 * gap,
  borderWidth: 0,
  backgroundColor: translucent(THEMES[theme].ink, 0.06),
});

/**
 * A metric along one axis of the sweep. Any other axis keeps the value that it has at point `through`,
 * which is shaded if `marked`.
 */
export function sweepChart(
  analysis: ShownAnalysis,
  metric: ChartedMetric,
  along: SweepAxis,
  through: number,
  marked = false,
): ChartSpec {
  const findPoint = pointFinder(analysis);
  const { variants, read, basisNote } = metricReader(analysis, metric);
  const layout = sweepLayout(along);
  const curves = variants.map((variant, order) => {
    // Side by side, so that equal values and their error bars do not hide each other.
    const shift =
      (order - (variants.length - 1) / 2) *
      Math.min(0.11, Math.min(0.36, 0.6 * layout.gap) / variants.length);
    const points = along.values.flatMap((value, index) => {
      const point = findPoint(through, { [along.name]: value });
      const reading = point < 0 ? undefined : read(variant, point);
      if (!reading) return [];
      return { variant, reading, point, x: layout.positions[index] + shift, at: formatWritten(value) };
    });
    return { variant, points: points.sort((a, b) => a.x - b.x) };
  });
  const all = curves.flatMap(({ points }) => points);
  const { id, title } = nameOf(metric);
  const y = measure(title, METRICS[metric].unit, reach(all.map(({ reading }) => reading)));
  const cut = basisNote(
    all.map(({ reading }) => reading),
    'Crosses',
  );
  const plotted = curves.map(({ variant, points }) => ({
    variant,
    points: points.map(({ reading: { value, whisker, core, detail, cutShortTrials }, point, x, at }) => ({
      ...{ x, y: value, whisker, core, point },
      cutShort: Boolean(cutShortTrials),
      text: `${variant} at ${at}: ${detail}`,
    })),
  }));
  const marks = along.values.flatMap((value, index) =>
    marked && findPoint(through, { [along.name]: value }) === through ? layout.positions[index] : [],
  );
  return {
    id: `sweep-${id}`,
    title: `${title} by ${along.name}`,
    meaning: METRICS[metric].meaning,
    caption:
      howToRead(metric, analysis.cells) +
      (metric === 'oom' && variants.length > 1 ? ' Variants are drawn side by side at each value.' : '') +
      cut +
      fixedNote(analysis.points[through], [along.name]),
    height: heightWithLegend(variants.length),
    alt: curves
      .map(({ variant, points }) => {
        const figures = points.map(
          ({ reading, at }) => `${reading.figure} at ${at}${reading.cutShortTrials ? ', cut short' : ''}`,
        );
        return `${variant}: ${figures.join('; ') || 'no trials yet'}.`;
      })
      .join(' '),
    config: (theme) =>
      intervalCurves(
        {
          curves: plotted,
          x: sweepAxis(layout, theme),
          y,
          joined: layout.ordered,
          annotations: marks.map((position) => shade(position, layout.gap, theme)),
        },
        paletteOf(analysis),
        theme,
      ),
  };
}
