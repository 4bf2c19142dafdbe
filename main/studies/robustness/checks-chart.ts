import type { PointStyle, Scale } from 'chart.js';
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import { formatNumber, scaleOf } from '@engine/analysis/format';
import type { CheckOutcome, Robustness } from '../shared/inquiry-types';
import { formatGap } from '../shared/inquiry-tables';
import type { ChartSpec } from '@main/charts/chart-spec';
import { axis, configuration, errorBars, frame } from '@main/charts/frame';
import { THEMES, type ThemeName } from '@main/charts/theme';

const MARKERS: Record<CheckOutcome, PointStyle> = {
  holds: 'circle',
  vanishes: 'rectRot',
  reverses: 'triangle',
  appears: 'rect',
  undecided: 'circle',
};

const ROW_HEIGHT = 16;
const FONT_SIZE = 11;
const LETTER_WIDTH = 6.2;
/** The share of the chart's width that the changes' names may take. */
const NAME_SHARE = 0.48;

const overturns = (outcome: CheckOutcome): boolean => outcome !== 'holds' && outcome !== 'undecided';

/** In the middle: the two changes to one setting differ only at the end. */
function shortened(label: string, chartWidth: number): string {
  const half = Math.floor((chartWidth * NAME_SHARE) / LETTER_WIDTH / 2);
  return label.length > 2 * half ? `${label.slice(0, half - 1)}…${label.slice(-half)}` : label;
}

const verticalLine = (value: number, borderDash: number[], theme: ThemeName): AnnotationOptions => ({
  type: 'line',
  scaleID: 'x',
  value,
  drawTime: 'beforeDatasetsDraw',
  borderColor: THEMES[theme].mutedInk,
  borderWidth: 1,
  borderDash,
});

/** A row for each check. A datum's `point` is its index in `checks`, for a click to tell. */
export function checksChart(robustness: Robustness): ChartSpec {
  const { checks, original, unit, metricLabel, baseline, variant, exact, verdicts } = robustness;
  const originalGap = original?.difference ?? 0;
  const ends = [
    0,
    originalGap,
    ...checks.flatMap(({ difference, low, high }) => [difference ?? 0, low ?? 0, high ?? 0]),
  ];
  const { divisor, suffix } = scaleOf(unit, ...ends);
  const plot = (value: number | null): number | null => (value === null ? null : value / divisor);
  const unitName = unit === 'boolean' ? 'points' : suffix.trim();
  const rows = checks.map((_, row) => String(row));
  return {
    id: 'checks',
    title: `The gap in ${metricLabel.replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase())} under each change`,
    caption:
      `${variant} less ${baseline}${exact ? '' : ', with its 95% interval'}; the change that moves it most is first. ` +
      `The solid line is no gap${original && originalGap !== 0 ? `, and the dashed line the original's, ${formatGap(original, unit)}` : ''}.`,
    alt: verdicts[0]?.text ?? 'No checks yet.',
    height: 56 + ROW_HEIGHT * Math.max(2, checks.length),
    config(theme) {
      const { ink, mutedInk, alarm, surface } = THEMES[theme];
      const colours = checks.map(({ outcome }) => (overturns(outcome) ? alarm : mutedInk));
      const dataset = {
        data: checks.map((check, point) => ({
          point,
          y: rows[point],
          x: plot(check.difference),
          xMin: plot(check.low ?? check.difference),
          xMax: plot(check.high ?? check.difference),
          text: `With ${check.label}: ${formatGap(check, unit)}, ${check.outcome}`,
        })),
        showLine: false,
        clip: 8,
        pointStyle: checks.map(({ outcome }) => MARKERS[outcome]),
        radius: checks.map(({ outcome }) => (overturns(outcome) ? 4.5 : 3.5)),
        hoverRadius: 6,
        borderWidth: 1.25,
        borderColor: colours,
        backgroundColor: checks.map(({ outcome }, row) => (outcome === 'undecided' ? surface : colours[row])),
        ...errorBars(mutedInk, [1.25], [5]),
      };
      const x = axis(unitName ? `Gap (${unitName})` : 'Gap', theme);
      const rowAxis = (
        text: (row: number, chartWidth: number) => string,
        colour: string | string[],
      ): object => ({
        ...axis('', theme),
        type: 'category',
        labels: rows,
        offset: true,
        ticks: {
          autoSkip: false,
          color: colour,
          font: { size: FONT_SIZE },
          callback(this: Scale, row: number) {
            return text(row, this.chart.width);
          },
        },
      });
      const { plugins, ...options } = frame(theme);
      const lines = [verticalLine(0, [], theme), verticalLine(originalGap / divisor, [4, 3], theme)];
      return configuration(
        'lineWithErrorBars',
        { labels: rows, datasets: [dataset] },
        {
          ...options,
          indexAxis: 'y',
          interaction: { mode: 'nearest', axis: 'y', intersect: false },
          scales: {
            x: {
              ...x,
              type: 'linear',
              position: 'top',
              suggestedMin: Math.min(...ends) / divisor,
              suggestedMax: Math.max(...ends) / divisor,
              ticks: { ...x.ticks, maxTicksLimit: 7, callback: (value) => formatNumber(Number(value)) },
            },
            y: {
              ...rowAxis((row, width) => shortened(checks[row].label, width), ink),
              // With an axis on each side, Chart.js gives each a quarter of the width, and clips the names.
              afterFit(scale: Scale) {
                const letters = Math.max(0, ...checks.map(({ label }) => label.length));
                scale.width = 16 + Math.min(letters * LETTER_WIDTH, scale.chart.width * NAME_SHARE);
              },
            },
            yOutcome: {
              ...rowAxis((row) => checks[row].outcome, colours),
              position: 'right',
              grid: { display: false },
            },
          },
          plugins: { ...plugins, annotation: { annotations: lines } },
        },
      );
    },
  };
}
