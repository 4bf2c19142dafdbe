import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import { formatPercent, formatSearchValue } from '@engine/analysis/format';
import type { SearchResult, SearchSpec } from './types';
import { NS_PER_MS } from '@engine/sim/units';
import type { ChartSpec } from '@main/charts/chart-spec';
import { measure, valueAxis, type Measure } from '@main/charts/frame';
import { intervalCurves } from '@main/charts/plots/interval-curves';
import { likelihoodReading } from '@main/charts/readings';
import { referenceLine } from '@main/charts/reference-lines';
import { THEMES, translucent } from '@main/charts/theme';
import { variantPalette } from '@main/charts/variant-style';
import type { Figures } from '../presenter';
import { atPoint } from '../shared/phrases';
import { answerSentences } from './answer';

function searchMeasure({ parameter, unit, high }: SearchSpec): Measure {
  if (unit === 'bytes') return measure(parameter, 'bytes', [high]);
  if (unit === 'bytesPerS') return measure(parameter, 'bytes', [high], '/s');
  if (unit !== 'ns') return measure(parameter, 'count');
  const time = measure(parameter, 'ms', [high / NS_PER_MS]);
  return { ...time, plot: (ns) => time.plot(ns / NS_PER_MS) };
}

export function searchChart(figures: Figures<SearchResult>): ChartSpec {
  const { spec, thresholds, exact, point } = figures;
  const x = searchMeasure(spec);
  const y = measure('OOM likelihood', 'boolean');
  const palette = variantPalette(spec.variants);
  const curves = thresholds.map(({ variant, probes }) => ({
    variant,
    points: probes.map(({ value, trials, oom }) => {
      const { whisker, detail } = likelihoodReading(oom, trials);
      const text = `${variant} at ${formatSearchValue(value, spec.unit)}: ${detail}`;
      return { x: x.plot(value), y: oom.probability, whisker, text };
    }),
  }));
  return {
    id: 'threshold',
    title: `OOM likelihood by ${spec.parameter}${atPoint(point)}`,
    caption: exact
      ? 'Each value tried. Nothing is left to chance, and a shaded strip is the step in which the edge lies.'
      : 'Each value tried, with its 95% Wilson interval. ' +
        'A shaded strip is the interval of the value at which that variant crosses the target.',
    alt: answerSentences(figures)[0],
    config: (theme) => {
      const strips = thresholds.flatMap(({ variant, crossing }): AnnotationOptions[] => {
        if (!crossing) return [];
        const backgroundColor = translucent(palette(variant, theme).colour, 0.16);
        const range = { xMin: x.plot(crossing.low), xMax: x.plot(crossing.high) };
        return [{ type: 'box', drawTime: 'beforeDatasetsDraw', borderWidth: 0, backgroundColor, ...range }];
      });
      const label = `Target ${formatPercent(spec.target)}`;
      const target = referenceLine(y.plot(spec.target), label, THEMES[theme].ink, theme);
      const range = { ...valueAxis(x, theme), min: x.plot(spec.low), max: x.plot(spec.high) };
      return intervalCurves(
        { curves, x: range, y, annotations: exact ? strips : [...strips, target] },
        palette,
        theme,
      );
    },
  };
}
