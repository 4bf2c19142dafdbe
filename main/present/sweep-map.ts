/** A sweep of several axes as one grid: where a variant loses, ties and wins. */
import { formatPercent, formatWritten, pointKey } from '@engine/analysis/format';
import { isOom, type PointStanding, priceAt, type Rivalry } from '@engine/analysis/standing';
import type { Analysis } from '@engine/analysis/types';
import type { Point } from '@engine/experiment/experiment';
import { cellsAt, fixedNote, pointFinder, sweptAxes } from '@main/charts';
import { effectNoun, figureName, sizedEffect } from './answers/effects';
import { type Block, type Cell, type MarkedCell, scorecard, type Tone } from './document';
import { oomText, oomTone } from './scorecard';

/** Beyond this, further axes keep the value of the point on show. */
const MOST_ROWS = 8;
/** With more, a cell has no room for its reason. */
const MOST_WORDY_COLUMNS = 3;

/** A longer name of an axis is said once, and not above each column. */
const MOST_REPEATED_LETTERS = 14;

const TONES: Record<PointStanding['standing'], Tone> = {
  loses: 'worse',
  ties: 'tie',
  wins: 'better',
  unclear: 'unclear',
};

function standingCell(point: PointStanding, wordy: boolean): MarkedCell {
  const { contrast, standing, by } = point;
  const { variantMean, baselineMean } = contrast.metrics.oom;
  const tone = TONES[standing];
  if (!by && variantMean === 1) return { text: `ties: both ${wordy ? 'run out' : 'OOM'}`, tone };
  if (!by) return { text: variantMean > 0 ? `ties: ${formatPercent(variantMean)} OOM` : 'ties', tone };
  if (standing === 'unclear')
    return {
      text: wordy
        ? `unclear: OOM ${formatPercent(variantMean)} against ${formatPercent(baselineMean)}`
        : 'unclear',
      tone,
    };
  const isLoss = standing === 'loses';
  if (isOom(by)) return { text: `${standing}: ${wordy ? effectNoun(by, isLoss) : 'OOM'}`, tone };
  const price = priceAt(point);
  if (!price) return { text: wordy ? `${standing}: ${sizedEffect(by, isLoss)}` : standing, tone };
  return {
    text: wordy ? `trades: ${sizedEffect(by, isLoss)}, but ${effectNoun(price, !isLoss)}` : 'trades',
    tone: 'unclear',
  };
}

/** Cells that have no room for their reason share it. */
function yardstickNote({ points }: Rivalry): string[] {
  const by = points.find((each) => each.by && !isOom(each.by))?.by;
  return by ? [`Where OOM does not decide, ${figureName(by)} does.`] : [];
}

type Axes = Analysis['axes'];

const combinations = (axes: Axes): Point[] =>
  axes.reduce<Point[]>(
    (points, { name, values }) =>
      points.flatMap((point) => values.map((value) => ({ ...point, [name]: value }))),
    [{}],
  );

/** Without a rivalry, the map is of a lone variant's OOMs. */
export function sweepMapBlocks(
  analysis: Analysis,
  rivalry: Rivalry | undefined,
  shown: number,
  name = 'map',
): Block[] {
  const axes = sweptAxes(analysis);
  if (axes.length < 2 || analysis.cells.length === 0) return [];
  // The longer of the first two runs across, unless it is too long for a page.
  const [short, long] = axes.slice(0, 2).sort((a, b) => a.values.length - b.values.length);
  const across = long.values.length > MOST_ROWS ? short : long;
  const others = axes.filter((axis) => axis !== across);
  const down = others.filter(
    (_, index) => index === 0 || combinations(others.slice(0, index + 1)).length <= MOST_ROWS,
  );

  const wordy = across.values.length <= MOST_WORDY_COLUMNS;
  const repeatsName = wordy && across.name.length <= MOST_REPEATED_LETTERS;
  const findPoint = pointFinder(analysis);
  const standings = new Map(rivalry?.points.map((each) => [pointKey(each.contrast.point), each]));
  const contentAt = (point: number): MarkedCell | undefined => {
    const standing = standings.get(pointKey(analysis.points[point]));
    if (rivalry) return standing && standingCell(standing, wordy);
    const [cell] = cellsAt(analysis, point);
    return cell && { text: oomText(cell), tone: oomTone(cell) ?? 'tie' };
  };
  const cellAt = (place: Point): Cell => {
    const point = findPoint(shown, place);
    const content = point < 0 ? undefined : contentAt(point);
    return content ? { ...content, current: point === shown, action: { kind: 'point', point } } : '';
  };
  const subject = rivalry
    ? `${rivalry.variant} against ${rivalry.baseline}`
    : `Does ${analysis.variants[0]} run out of memory`;
  const fixed = fixedNote(
    analysis.points[shown],
    [across, ...down].map(({ name }) => name),
  );
  return scorecard(
    name,
    {
      head: [
        ...down.map(({ name }) => name),
        ...across.values.map((value) => (repeatsName ? `${across.name} ` : '') + formatWritten(value)),
      ],
      rows: combinations(down).map((place) => [
        ...Object.values(place).map(formatWritten),
        ...across.values.map((value) => cellAt({ ...place, [across.name]: value })),
      ]),
      notes: wordy || !rivalry ? [] : yardstickNote(rivalry),
    },
    subject +
      (repeatsName ? '' : `, by ${across.name}`) +
      fixed.replace(/^ At (.*)\.$/s, ' at $1') +
      (rivalry ? '' : '?'),
  );
}
