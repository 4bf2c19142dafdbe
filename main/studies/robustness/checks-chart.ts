import type { PointStyle, Scale } from 'chart.js';
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import { formatNumber, scaleOf } from '@engine/analysis/format';
import type { Check, CheckOutcome, Gap, Robustness } from '../shared/inquiry-types';
import type { ChartSpec } from '@main/charts/chart-spec';
import { axis, configuration, errorBars, frame } from '@main/charts/frame';
import { THEMES, type ThemeName } from '@main/charts/theme';
import type { Figures } from '../presenter';
import { formatGap, metricInSentence, NO_CHANGE, overturns } from './check-words';

/** The finding's own row has no outcome. */
type Row = Gap & Pick<Check, 'label'> & { outcome?: CheckOutcome };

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

/** A datum's `point` is its index among the rows that are checks, for a click to tell. */
function chartOf(id: string, subject: string, figures: Figures<Robustness>, checks: Row[]): ChartSpec {
  const { original, unit, metricLabel, baseline, variant, exact } = figures;
  const firstCheck = checks.findIndex(({ outcome }) => outcome);
  const describe = (row: Row): string =>
    [`With ${row.label}: ${formatGap(row, unit)}`, row.outcome].filter(Boolean).join(', ');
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
    id,
    title: `The gap in ${metricInSentence(metricLabel)} ${subject}`,
    caption:
      `${variant} less ${baseline}${exact ? '' : ', with its 95% interval'}. ` +
      `The solid line is no gap${original && originalGap !== 0 ? `, and the dashed line the original's, ${formatGap(original, unit)}` : ''}.`,
    alt: checks.map(describe).join('. ') || 'No checks yet.',
    height: 56 + ROW_HEIGHT * Math.max(2, checks.length),
    config(theme) {
      const { ink, mutedInk, alarm, surface } = THEMES[theme];
      const colours = checks.map((check) => (overturns(check) ? alarm : mutedInk));
      const dataset = {
        data: checks.map((check, row) => ({
          point: check.outcome && row - firstCheck,
          y: rows[row],
          x: plot(check.difference),
          xMin: plot(check.low ?? check.difference),
          xMax: plot(check.high ?? check.difference),
          text: describe(check),
        })),
        showLine: false,
        clip: 8,
        pointStyle: checks.map(({ outcome = 'holds' }) => MARKERS[outcome]),
        radius: checks.map((check) => (overturns(check) ? 4.5 : 3.5)),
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
              ...rowAxis((row) => checks[row].outcome ?? '', colours),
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

export const checksChart = (figures: Figures<Robustness>): ChartSpec =>
  chartOf('checks', 'under each change', figures, figures.checks);

/** The finding, and some checks under which it does not hold. */
export const exceptionsChart = (
  figures: Figures<Robustness>,
  original: Gap,
  exceptions: Check[],
): ChartSpec =>
  chartOf('exceptions', 'with and without these changes', figures, [
    { ...original, label: NO_CHANGE },
    ...exceptions,
  ]);
