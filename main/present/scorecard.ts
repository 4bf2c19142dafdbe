/** The few figures of every variant that show the answer. */
import { formatNumber, formatPercent, formatValue, formatWritten, pointKey } from '@engine/analysis/format';
import { findingsAt, isOom, mostTelling, runsOutOften, type Rivalry } from '@engine/analysis/standing';
import type { Analysis, CellAnalysis, Contrast } from '@engine/analysis/types';
import { COUNTERS, type CounterName } from '@engine/experiment/metrics';
import { cellsAt, sweptAxes } from '@main/charts';
import { isSpan } from './answers/effects';
import { type Block, type Cell, type MarkedCell, scorecard, type Table, textOf, type Tone } from './document';
import { pointTitle } from './places';

/** With more, they go down the page. */
const MOST_COLUMNS = 5;
const MOST_SPANS = 2;
/** A smaller change is written, and not coloured. */
const LEAST_COLOURED_CHANGE = 0.1;

interface Figure {
  label: string;
  cellOf(cell: CellAnalysis, contrast?: Contrast): Cell;
}

export function oomText({ oom, trials }: CellAnalysis): string {
  if (oom.exact || trials === 1) return oom.count > 0 ? 'yes' : 'no';
  return `${formatPercent(oom.probability)} (${formatNumber(oom.count)} of ${formatNumber(trials)})`;
}

export const oomTone = (cell: CellAnalysis): Tone | undefined =>
  runsOutOften(cell) ? 'worse' : cell.oom.count > 0 ? 'unclear' : undefined;

const OOM: Figure = {
  label: 'Runs out of memory',
  cellOf: (cell) => ({ text: oomText(cell), tone: oomTone(cell) }),
};

function changeText(relative: number | null): string {
  if (relative === null) return 'more';
  return relative >= 1
    ? `${formatNumber(Number((1 + relative).toPrecision(2)))}×`
    : `${relative > 0 ? '+' : ''}${formatPercent(relative)}`;
}

/** Adds the change from the baseline, where it is real and both sides ran every trial to its end. */
function withChange(cell: MarkedCell, name: string, contrast?: Contrast): Cell {
  if (!contrast || contrast.wholeTrial.evictedPages.cutShort || contrast.unpairedTrials > 0) return cell;
  const found = findingsAt(contrast).find(({ difference }) => difference.metric === name)?.difference;
  if (!found || found.leftOut) return cell;
  const text = `${cell.text} (${changeText(found.relative)})`;
  if (Math.abs(found.relative ?? 1) < LEAST_COLOURED_CHANGE) return { ...cell, text };
  return { ...cell, text, tone: found.difference > 0 ? 'worse' : 'better' };
}

const COUNTER_LABELS: Partial<Record<CounterName, string>> = {
  evictedPages: 'Evicted',
  pagerBytes: 'Read from the pager',
};

const counterFigure = (name: CounterName): Figure => ({
  label: COUNTER_LABELS[name] ?? COUNTERS[name].label,
  cellOf: ({ totals, cutShortTrials }, contrast) =>
    withChange(
      { text: formatValue(totals[name].mean, COUNTERS[name].unit), cutShort: cutShortTrials > 0 },
      name,
      contrast,
    ),
});

const spanFigure = (label: string): Figure => ({
  label: `Mean time of “${label}”`,
  cellOf({ spans, trials }, contrast) {
    const span = spans.find((each) => each.label === label);
    if (!span || span.meanMs === null) return 'none finished';
    const part = span.finishingTrials < trials ? ` in ${span.finishingTrials} of ${trials}` : '';
    return withChange({ text: formatValue(span.meanMs, 'ms') + part }, label, contrast);
  },
});

/** OOM, eviction and pager traffic; what the answer rests on; and kills and spans. What is zero throughout is left out. */
function figuresOf(cells: CellAnalysis[], [leading]: Rivalry[]): Figure[] {
  const deciders = leading
    ? [mostTelling(leading.points), ...leading.points].flatMap(({ by }) => (by && !isOom(by) ? by : []))
    : [];
  const counters = new Set([
    ...(['evictedPages', 'pagerBytes', 'oomKills', 'stallKills', 'failedCalls'] as const),
    ...deciders.flatMap((by) => (isSpan(by) ? [] : (by.metric as CounterName))),
  ]);
  const spans = new Set([
    ...deciders.filter(isSpan).map(({ metric }) => metric),
    ...cells.flatMap((cell) => cell.spans.flatMap(({ label, meanMs }) => (meanMs === null ? [] : label))),
  ]);
  return [
    OOM,
    ...[...counters].filter((name) => cells.some(({ totals }) => totals[name]?.max > 0)).map(counterFigure),
    ...[...spans].slice(0, MOST_SPANS).map(spanFigure),
  ];
}

/** `columns` has a cell for each of `figures`, under each of `names`. */
function laidOut(corner: string, names: string[], figures: Figure[], columns: Cell[][]): Table {
  const labels = figures.map(({ label }) => label);
  const [head, rows] =
    names.length > MOST_COLUMNS
      ? [[corner, ...labels], names.map((name, index) => [name, ...columns[index]])]
      : [[corner, ...names], labels.map((label, index) => [label, ...columns.map((cells) => cells[index])])];
  return { head, rows, numeric: head.slice(1).map((_, index) => index + 1) };
}

/** Every variant at one point, or a lone variant at each value of its one axis. */
export function scorecardBlocks(analysis: Analysis, rivalries: Rivalry[], point: number): Block[] {
  const axes = sweptAxes(analysis);
  const isAlongAxis = analysis.variants.length === 1 && axes.length === 1;
  const cells = isAlongAxis ? analysis.cells : cellsAt(analysis, point);
  if (cells.length === 0) return [];
  const figures = figuresOf(cells, rivalries);
  const columns = cells.map((cell) => {
    const contrast = analysis.contrasts.find(
      ({ variant, point }) => variant === cell.variant && pointKey(point) === pointKey(cell.point),
    );
    return figures.map((figure) => figure.cellOf(cell, contrast));
  });
  const names = cells.map((cell) => (isAlongAxis ? formatWritten(cell.point[axes[0].name]) : cell.variant));
  const corner = isAlongAxis ? axes[0].name : (pointTitle(analysis.points, analysis.points[point]) ?? '');
  const hasChanges = columns.some((column) => column.slice(1).some((cell) => textOf(cell).endsWith(')')));
  const notes = hasChanges
    ? [
        `Changes${cells.every(({ trials }) => trials === 1) ? '' : ', where clear,'} are against ${'runs' in analysis ? 'the baseline' : analysis.baseline}.`,
      ]
    : [];
  return scorecard('scorecard', { ...laidOut(corner, names, figures, columns), notes });
}
