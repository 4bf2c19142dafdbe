/** What a gate found, in sentences. */
import type { GateFinding, GateOutcome } from '@engine/analysis/compare/gate';
import type { LostSpan } from '@engine/analysis/compare/lost-spans';
import {
  formatCount,
  formatDifference,
  formatP,
  formatSeedsNeeded,
  formatValue,
} from '@engine/analysis/format';
import type { Analysis } from '@engine/analysis/types';
import { atPoint } from './places';

export interface GateResult {
  metric: string;
  passed: boolean;
  /** The outcome first, then each finding behind it. */
  sentences: string[];
}

const MOST_FINDINGS = 8;

function findingText({ points }: Analysis, finding: GateFinding, failed: boolean): string {
  const { contrast, variantMean, baselineMean, unit, adjustedP, truncated, count, judgement, exact } =
    finding;
  const isUntested = adjustedP === null || (failed && !judgement);
  const p = `p ${formatP(adjustedP).replace(/^(?!<)/, '= ')}`;
  const notes = [
    formatDifference(finding),
    exact ? 'no chance involved' : isUntested ? `only ${formatCount(count, 'seed')}` : p,
    ...(truncated ? ['while both were alive'] : []),
  ];
  const values = `${formatValue(variantMean, unit)} against ${formatValue(baselineMean, unit)}`;
  return `${contrast.variant} has ${values} for ${contrast.baseline}${atPoint(points, contrast.point)}: ${notes.join(', ')}`;
}

function lossText({ points }: Analysis, { contrast, loss, before, after }: LostSpan): string {
  const { variant, baseline, point } = contrast;
  const trials = formatCount(after.trials, 'trial');
  return loss === 'left unfinished'
    ? `${variant} leaves it unfinished ${formatCount(after.unfinished, 'time')} in ${trials}, which ${baseline} never does${atPoint(points, point)}.`
    : `${variant} finishes it in ${after.count} of ${trials}, against ${before.count} of ${before.trials} for ${baseline}${atPoint(points, point)}.`;
}

export function gateResult(analysis: Analysis, outcome: GateOutcome): GateResult {
  const { metric, passed, findings, lostSpans } = outcome;
  const comparisons = formatCount(outcome.comparisons, 'comparison');
  const losses = lostSpans.map((loss) => lossText(analysis, loss));
  if (!passed) {
    const reasons = [...losses, ...findings.map((finding) => `${findingText(analysis, finding, true)}.`)];
    const verdict = `Failed: ${metric} is worse in ${outcome.failedComparisons} of ${comparisons}.`;
    return { metric, passed, sentences: [verdict, ...reasons.slice(0, MOST_FINDINGS)] };
  }
  const nearest = findings.map((finding) => {
    const { negligible, seedsNeeded, provisional, unit } = finding;
    const remark = negligible ? 'The largest change for the worse is negligible.' : 'It may still be worse.';
    const remedy = seedsNeeded && !provisional ? `; ${formatSeedsNeeded(seedsNeeded, unit)}` : '';
    return `${remark} ${findingText(analysis, finding, false)}${remedy}.`;
  });
  const how = findings.some(({ negligible }) => negligible) ? 'materially' : 'detectably';
  const verdict = `Passed: ${metric} is not ${how} worse in ${comparisons}.`;
  return {
    metric,
    passed,
    sentences: [verdict, ...nearest, ...losses.map((text) => `It may still be worse. ${text}`)],
  };
}
