/** A span's mean time counts only the spans that finished, so a gate must look for the rest itself. */
import { pointKey } from '../format';
import { ALPHA } from '../statistics/estimate';
import { fisher } from '../statistics/proportions';
import type { Analysis, Contrast } from '../types';

interface SpanCounts {
  trials: number;
  /** Of the trials that finished one. */
  count: number;
  unfinished: number;
}

export interface LostSpan {
  contrast: Contrast;
  /** False for a loss that may be chance. */
  certain: boolean;
  loss: 'finished in fewer trials' | 'left unfinished';
  before: SpanCounts;
  after: SpanCounts;
}

/** Where the variant finishes the span in fewer trials than its baseline, or has begun to leave it unfinished. */
export function lostSpans(analysis: Analysis, label: string): LostSpan[] {
  const cells = new Map(analysis.cells.map((cell) => [pointKey(cell.point) + cell.variant, cell]));
  return analysis.contrasts.flatMap((contrast): LostSpan[] => {
    const [before, after] = [contrast.baseline, contrast.variant].map((variant) => {
      const { trials = 0, spans = [] } = cells.get(pointKey(contrast.point) + variant) ?? {};
      const {
        finishingTrials = 0,
        count = 0,
        unfinished = 0,
      } = spans.find((span) => span.label === label) ?? {};
      return { trials, count: finishingTrials, finishedPerTrial: count / trials, unfinished };
    });
    if (after.count / after.trials < before.count / before.trials) {
      const neverNow = after.count === 0 && before.count === before.trials;
      const certain = neverNow || (fisher(before, after).p ?? 1) < ALPHA;
      return [{ contrast, certain, loss: 'finished in fewer trials', before, after }];
    }
    if (before.unfinished > 0 || after.unfinished === 0 || after.finishedPerTrial >= before.finishedPerTrial)
      return [];
    return [{ contrast, certain: after.unfinished >= after.trials, loss: 'left unfinished', before, after }];
  });
}
