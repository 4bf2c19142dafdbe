/** A span's mean time counts only the spans that finished, so a gate must look for the rest itself. */
import { formatCount, pointKey } from '../format';
import { ALPHA } from '../statistics/estimate';
import { fisher } from '../statistics/proportions';
import type { Analysis, Contrast } from '../types';
import { atPoints } from '../verdicts/phrases';

export interface LostSpan {
  contrast: Contrast;
  /** False for a loss that may be chance. */
  certain: boolean;
  text: string;
}

/** Where the variant finishes the span in fewer trials than its baseline, or has begun to leave it unfinished. */
export function lostSpans(analysis: Analysis, label: string): LostSpan[] {
  const cells = new Map(analysis.cells.map((cell) => [pointKey(cell.point) + cell.variant, cell]));
  return analysis.contrasts.flatMap((contrast) => {
    const [before, after] = [contrast.baseline, contrast.variant].map((variant) => {
      const { trials = 0, spans = [] } = cells.get(pointKey(contrast.point) + variant) ?? {};
      const {
        finishingTrials = 0,
        count = 0,
        unfinished = 0,
      } = spans.find((span) => span.label === label) ?? {};
      return { trials, count: finishingTrials, finishedPerTrial: count / trials, unfinished };
    });
    const where = atPoints(analysis, [contrast]);
    if (after.count / after.trials < before.count / before.trials) {
      const neverNow = after.count === 0 && before.count === before.trials;
      const text = `${contrast.variant} finishes it in ${after.count} of ${formatCount(after.trials, 'trial')}, against ${before.count} of ${before.trials} for ${contrast.baseline}${where}`;
      return [{ contrast, certain: neverNow || (fisher(before, after).p ?? 1) < ALPHA, text }];
    }
    if (before.unfinished > 0 || after.unfinished === 0 || after.finishedPerTrial >= before.finishedPerTrial)
      return [];
    const text = `${contrast.variant} leaves it unfinished ${formatCount(after.unfinished, 'time')} in ${formatCount(after.trials, 'trial')}, which ${contrast.baseline} never does${where}`;
    return [{ contrast, certain: after.unfinished >= after.trials, text }];
  });
}
