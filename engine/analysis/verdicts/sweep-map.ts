/** The headline of a sweep in which a variant does better at some points and worse at others. */
import { formatValue, isTie } from '../format';
import { groupBy } from '../groups';
import type { Contrast } from '../types';
import { holdsWhileAlive, isFinding } from './findings';
import { atPoints, largestBy, type Rivalry } from './phrases';

type Standing = 'dies' | 'reads more' | 'survives' | 'reads less' | 'level';

/** OOM decides, and then pager traffic, unless that was saved by running out of memory. */
function standingAt({ metrics, wholeTrial }: Contrast): Standing {
  const { oom } = metrics;
  if (oom.judgement) return oom.judgement === 'worse' ? 'dies' : 'survives';
  const traffic = wholeTrial.pagerBytes;
  const bothDie = oom.baselineMean === 1 && oom.variantMean === 1;
  if (bothDie || !isFinding(traffic) || !holdsWhileAlive(traffic, metrics.pagerBytes)) return 'level';
  return traffic.difference > 0 ? 'reads more' : 'reads less';
}

/** Null unless the variant both wins and loses, once by OOM and once by pager traffic. */
export function mapHeadline({ variant, baseline, contrasts, figures }: Rivalry): string | null {
  const standings = groupBy(contrasts, standingAt);
  const has = (standing: Standing): boolean => standings.has(standing);
  if (!(has('dies') && has('reads less')) && !(has('survives') && has('reads more'))) return null;

  const part = (standing: Standing, phrase: (places: Contrast[]) => string): string[] => {
    const places = standings.get(standing);
    return places ? [phrase(places) + atPoints(figures, places)] : [];
  };
  const reads =
    (way: string) =>
    (places: Contrast[]): string => {
      const traffic = places.map(({ wholeTrial }) => wholeTrial.pagerBytes);
      const most = Math.abs(largestBy(traffic, ({ difference }) => Math.abs(difference)).difference);
      const basis = traffic.some(({ cutShort }) => cutShort) ? ' over whole trials' : '';
      return `reads ${places.length > 1 ? 'up to ' : ''}${formatValue(most, 'bytes')} ${way} from the pager${basis}`;
    };
  const losses = [
    ...part('dies', () => 'runs out of memory more often'),
    ...part('reads more', reads('more')),
  ];
  const wins = [
    ...part('survives', () => 'runs out of memory less often'),
    ...part('reads less', reads('less')),
  ];
  const level = standings.get('level') ?? [];
  const isTied = level.every(({ metrics, wholeTrial }) => isTie(metrics.oom) && isTie(wholeTrial.pagerBytes));
  const rest = isTied ? 'They tie on both counts' : 'Neither is clearly ahead';
  return [
    `${variant} loses to ${baseline} where it ${losses.join(', and ').replace(' at ', ': at ')}.`,
    `It wins where it ${wins.join(', and ').replace(' at ', ': at ')}.`,
    ...(level.length > 0
      ? [`${rest}${atPoints(figures, level).replace(/ at \d+ of \d+ /, ` at the other ${level.length} `)}.`]
      : []),
  ].join(' ');
}
