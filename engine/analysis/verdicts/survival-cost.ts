/** Sentences on the other metrics at a point where one side runs out of memory more often than the other. */
import type { CounterName } from '../../experiment/metrics';
import { formatList, formatValue } from '../format';
import type { Contrast, Difference } from '../types';
import { isFinding } from './findings';
import { atPoints, largestBy, type Rivalry } from './phrases';

/** What staying alive can cost, most telling first. */
const COSTS: [metric: CounterName, phrase: (amount: string) => string][] = [
  ['oomKills', (amount) => `kills ${amount} of its jobs`],
  ['stallKills', (amount) => `loses ${amount} of its processes to the low-memory killer`],
  ['compressedPages', (amount) => `compresses ${amount}`],
  ['evictedPages', (amount) => `evicts ${amount}`],
  ['pagerBytes', (amount) => `reads ${amount} from the pager`],
  ['discardedPages', (amount) => `discards ${amount}`],
  ['allocationStallMs', (amount) => `stalls allocations for ${amount}`],
];
const MOST_COSTS = 3;

/** The focus of the analysis is chosen alike, so these figures are those of the charts first shown. */
export function survivalSentences({ variant, baseline, figures }: Rivalry, fatal: Contrast[]): string[] {
  if (fatal.length === 0) return [];
  const contrast = largestBy(fatal, ({ metrics }) => Math.abs(metrics.oom.difference));
  const { metrics, wholeTrial } = contrast;
  const variantDies = metrics.oom.difference > 0;
  const [survivor, victim] = variantDies ? [baseline, variant] : [variant, baseline];
  const where = atPoints(figures, [contrast]);
  const survivorHasMore = (each: Difference): boolean =>
    isFinding(each) && each.difference < 0 === variantDies;
  const amounts = ({ baselineMean, variantMean, unit }: Difference): string[] =>
    (variantDies ? [baselineMean, variantMean] : [variantMean, baselineMean]).map((mean) =>
      formatValue(mean, unit),
    );
  const phrased = (chosen: typeof COSTS): string =>
    formatList(
      chosen.slice(0, MOST_COSTS).map(([metric, phrase]) => {
        const [own, other] = amounts(wholeTrial[metric]);
        return `${phrase(own)} (against ${other})`;
      }),
    );
  const costs = COSTS.filter(([metric]) => survivorHasMore(wholeTrial[metric]));
  const savings = COSTS.filter(
    ([metric]) => isFinding(wholeTrial[metric]) && !survivorHasMore(wholeTrial[metric]),
  );
  const [survivorEvicted, victimEvicted] = amounts(metrics.evictedPages);
  const moreOften = Math.abs(metrics.oom.difference) < 1 ? ' more often' : '';
  const sentences: string[] = [];
  if (costs.length > 0) {
    sentences.push(
      `Staying alive has a cost${where}: over whole trials ${survivor} ${phrased(costs)}.`,
      survivorHasMore(metrics.evictedPages)
        ? `${victim} evicted less even while both were alive (${victimEvicted} against ${survivorEvicted}), which is no benefit: it ran out of memory${moreOften}.`
        : `The lower figures of ${victim} are no benefit: it ran out of memory${moreOften}.`,
    );
  }
  if (savings.length > 0)
    sentences.push(`Over whole trials${where}, ${survivor} also does less: it ${phrased(savings)}.`);
  return sentences;
}
