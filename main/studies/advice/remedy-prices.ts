/** What a remedy costs, and whether it survives only by doing less. */
import { formatPercent } from '@engine/analysis/format';
import type { InquiryTrial, Price, Remedy } from '../shared/inquiry-types';
import { describeMetric, valueOf } from '../shared/gap';

const ALWAYS_PRICED = ['pagerBytes', 'stallSomeMs', 'compressedPages'];
/** A remedy that completes this much less than another is no cure. */
const MOST_WORK_LOST = 0.1;

/** The trials of the fresh seeds, without a remedy and with it. */
export interface Confirmed {
  remedy: Omit<Remedy, 'prices' | 'drawback'>;
  original: InquiryTrial[];
  changed: InquiryTrial[];
}

function meanOf(trials: InquiryTrial[], name: string): number | null {
  const values = trials.flatMap((trial) => valueOf(trial, name) ?? []);
  return values.length > 0 ? values.reduce((sum, value) => sum + value) / values.length : null;
}

/** The share of page touches that `trials` lack beside the busiest rival, on the seeds that both survived. */
function workLost(trials: InquiryTrial[], rivals: InquiryTrial[][]): number {
  const shares = rivals.map((rival) => {
    const survived = (_: unknown, index: number): boolean =>
      [trials, rival].every((side) => index < side.length && !side[index].metrics.oom);
    const [own, theirs] = [trials, rival].map((side) => meanOf(side.filter(survived), 'pageTouches'));
    return own !== null && theirs ? 1 - own / theirs : 0;
  });
  return Math.max(0, ...shares);
}

export function priced({ remedy, original, changed }: Confirmed, _: number, all: Confirmed[]): Remedy {
  const kills = meanOf(changed, 'stallKills') ?? 0;
  const lost = workLost(
    changed,
    all.map((each) => each.changed),
  );
  const drawback =
    kills > (meanOf(original, 'stallKills') ?? 0)
      ? 'the low-memory killer ends more processes'
      : lost > MOST_WORK_LOST && `it completes ${formatPercent(lost)} fewer page touches than another remedy`;
  const names = [
    ...ALWAYS_PRICED,
    ...(kills > 0 ? ['stallKills'] : []),
    ...(lost > MOST_WORK_LOST ? ['pageTouches'] : []),
    ...new Set([...changed, ...original].flatMap(({ spans }) => spans.map(({ label }) => label))),
  ];
  const prices = names.map((name): Price => ({
    ...describeMetric(name),
    value: meanOf(changed, name),
    original: meanOf(original, name),
  }));
  return { ...remedy, prices, ...(drawback && { drawback }) };
}
