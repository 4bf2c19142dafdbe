/** The answer for a variant that has nothing to be compared with: it is about the swept values. */
import { formatValue } from '@engine/analysis/format';
import { largestBy } from '@engine/analysis/group-by';
import type { Analysis, CellAnalysis } from '@engine/analysis/types';
import { placePhrases, regionPhrase } from '../places';
import { spoken } from './effects';
import { howOften } from './tie-answer';

const COSTS = [
  { metric: 'pagerBytes', unit: 'bytes', noun: 'pager traffic' },
  { metric: 'evictedPages', unit: 'pages', noun: 'eviction' },
] as const;

/** The first cost whose least and greatest means have intervals that do not meet. */
function costPhrases({ points }: Analysis, cells: CellAnalysis[]): string[] {
  for (const { metric, unit, noun } of COSTS) {
    const meanOf = ({ totals }: CellAnalysis): number => totals[metric].mean;
    const [least, most] = [largestBy(cells, (cell) => -meanOf(cell)), largestBy(cells, meanOf)];
    const written = (cell: CellAnalysis): string => formatValue(meanOf(cell), unit);
    if (least.totals[metric].high >= most.totals[metric].low || written(least) === written(most)) continue;
    const [low, high] = [least, most].map((end) =>
      placePhrases(
        points,
        cells.filter((cell) => written(cell) === written(end)),
      ).at(0),
    );
    return [
      `${noun} goes from ${written(least)}${low} to ${written(most)}${high}`,
      `${noun} is least${low}`,
      `${noun} goes from ${written(least)} to ${written(most)}`,
    ];
  }
  return ['the sweep makes no clear difference to eviction or pager traffic'];
}

export function loneSentences(analysis: Analysis): string[] {
  const { points } = analysis;
  const [{ variant }] = analysis.cells;
  const cells = analysis.cells.filter((cell) => cell.variant === variant);
  const fatal = cells.filter(({ oom }) => oom.count > 0);
  const safe = cells.filter(({ oom }) => oom.count === 0);
  const sentencesFor = (who: string): string[] => {
    if (fatal.length === 0) {
      const claim = `${who} does not run out of memory`;
      return cells.length > 1
        ? costPhrases(analysis, cells).map((cost) => `${claim}, and ${cost}.`)
        : [`${claim}.`];
    }
    const claim = `${who} runs out of memory${howOften(fatal)}`;
    const rest = safe.length > 0 ? [regionPhrase(points, safe) ?? [], ' elsewhere'].flat() : [''];
    const least = largestBy(cells, ({ oom }) => -oom.probability);
    const varies = safe.length === 0 && cells.some(({ oom }) => oom.low > least.oom.high);
    if (varies) return placePhrases(points, [least]).map((place) => `${claim}, and least often${place}.`);
    return placePhrases(points, fatal).flatMap((place) =>
      rest.map((other) => `${claim}${place}${other && `, and not${other}`}.`),
    );
  };
  return [...sentencesFor(spoken(variant)), ...sentencesFor('It')];
}
