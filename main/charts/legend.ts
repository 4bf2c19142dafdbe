import type { ChartDataset, ChartOptions, LegendItem } from 'chart.js';
import type { ChartSpec } from './chart-spec';
import { THEMES, type ThemeName } from './theme';

/** What stands for a series: a stretch of its line, its marker, or a patch of its colour. */
export type LegendSample = 'line' | 'marker' | 'patch';

const LINE_PX = 26;

/** `legendMarker` is for a dataset whose points differ in shape. */
type Series = ChartDataset<'line'> & { legendMarker?: LegendItem['pointStyle'] };

function entry(dataset: Series, sample: LegendSample): Omit<LegendItem, 'text'> {
  const strokeStyle = dataset.borderColor as string | undefined;
  const fillStyle = (dataset.backgroundColor as string | undefined) ?? strokeStyle;
  if (sample === 'patch') return { pointStyle: 'rect', fillStyle, lineWidth: 0 };
  if (dataset.showLine === false && sample === 'line')
    return { pointStyle: 'line', strokeStyle, lineWidth: 4, lineDash: [4, 7] };
  // A bar is drawn as a thick line.
  const look = {
    fillStyle,
    strokeStyle,
    lineWidth: sample === 'line' && Number(dataset.borderWidth) > 8 ? 8 : 2,
  };
  return sample === 'line'
    ? { ...look, pointStyle: 'line', lineDash: dataset.borderDash as number[] }
    : { ...look, pointStyle: dataset.legendMarker ?? (dataset.pointStyle as LegendItem['pointStyle']) };
}

/** One entry for each label, in the order of the datasets. Chart.js's own samples lose a line's dash. */
export function legend(
  sample: LegendSample,
  theme: ThemeName,
): NonNullable<ChartOptions['plugins']>['legend'] {
  return {
    display: true,
    align: 'start',
    onClick: () => undefined,
    labels: {
      font: { size: 11 },
      padding: 10,
      usePointStyle: true,
      pointStyleWidth: sample === 'line' ? LINE_PX : undefined,
      boxWidth: sample === 'line' ? LINE_PX : 8,
      boxHeight: sample === 'patch' ? 9 : 6,
      generateLabels: ({ data }) => {
        const datasets = data.datasets as ChartDataset<'line'>[];
        return datasets
          .filter(({ label }, index) => label && datasets.findIndex((each) => each.label === label) === index)
          .map((dataset) => ({
            text: dataset.label!,
            fontColor: THEMES[theme].ink,
            ...entry(dataset, sample),
          }));
      },
    },
  };
}

/** The height for a chart whose legend has so many entries that it would squeeze the plot. */
export const heightWithLegend = (entries: number): number | undefined =>
  entries > 4 ? 220 + 14 * entries : undefined;

/** It then needs no extra height either. A chart that has no legend stays as it is. */
export function withoutLegend(spec: ChartSpec): ChartSpec {
  if (!spec.config('light').options?.plugins?.legend?.display) return spec;
  return {
    ...spec,
    height: undefined,
    config(theme) {
      const config = spec.config(theme);
      config.options!.plugins!.legend = { display: false };
      return config;
    },
  };
}
