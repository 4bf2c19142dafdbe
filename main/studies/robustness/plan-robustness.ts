/** Runs an experiment's finding again with each assumption changed, one at a time. */
import type {
  Check,
  InquiryPlan,
  InquirySource,
  Robustness,
  RobustnessSpec,
  SettingTexts,
} from '../shared/inquiry-types';
import { ALPHA } from '@engine/analysis/statistics/estimate';
import { isDecided, noDifferenceMargin, outcomeOf } from './check-outcome';
import { allKnown, type Evidence, largestOf, untilDecided } from '../shared/evidence';
import { describeMetric, gapOf, sideOf, type TestedGap } from '../shared/gap';
import { scopeOf } from '../shared/plan-fit';
import type { Measured } from '../presenter';

/** The fewest pairs in which one variant always running out, and the other never, is significant. */
const FIRST_SEEDS = 6;
/** Typical counts, for estimating how many trials the checks will take. */
const USUAL_CHECKS = 40;
const USUAL_SEEDS_PER_CHECK = 8;

const withoutP = ({
  baselineMean,
  variantMean,
  difference,
  low,
  high,
  seeds,
}: TestedGap): Omit<TestedGap, 'p'> => ({
  baselineMean,
  variantMean,
  difference,
  low,
  high,
  seeds,
});

export function planRobustness(spec: RobustnessSpec, evidence: Evidence, source: InquirySource): InquiryPlan {
  const { metric, baseline, variant, points, seeds, exact, changes } = spec;
  const variants = [baseline, variant];
  const measure = (set: SettingTexts, some: number[]): TestedGap | undefined => {
    const sides = allKnown(variants.map((name) => evidence.of(set, name, some)));
    return sides && gapOf(sides[0], sides[1], metric, exact);
  };
  const widest = (some: number[]): { point: SettingTexts; gap: TestedGap } | undefined => {
    const gaps = allKnown(points.map((point) => measure(point, some)));
    const all = gaps?.map((gap, index) => ({ point: points[index], gap }));
    return all && largestOf(all, ({ gap }) => Math.abs(gap.difference ?? 0));
  };

  const point =
    points.length === 1
      ? points[0]
      : untilDecided(seeds, FIRST_SEEDS, widest, ({ gap }) => sideOf(gap) !== 0)?.point;
  const original = point && measure(point, seeds);
  const checks: Check[] = [];
  if (point && original && changes) {
    const context = { original, metric, checkCount: changes.length };
    for (const { label, reason, ...change } of changes) {
      const set = { ...point, ...change.set };
      const gap = untilDecided(
        seeds,
        FIRST_SEEDS,
        (some) => measure(set, some),
        (each) => isDecided(each, context),
      );
      if (gap)
        checks.push({
          label,
          reason,
          set: { ...source.set, ...set },
          outcome: outcomeOf(gap, context),
          ...withoutP(gap),
        });
    }
    const effect = ({ difference }: Check): number =>
      difference === null ? -1 : Math.abs(difference - (original.difference ?? 0));
    checks.sort((a, b) => effect(b) - effect(a));
  }

  const next = evidence.missing;
  const seedsPerCheck =
    original && sideOf(original) === 0 ? seeds.length : Math.min(seeds.length, USUAL_SEEDS_PER_CHECK);
  const pairs =
    (points.length - 1) * Math.min(seeds.length, FIRST_SEEDS) +
    seeds.length +
    (changes?.length ?? USUAL_CHECKS) * seedsPerCheck;
  const { label: metricLabel, unit } = describeMetric(metric);
  const figures: Measured<Robustness> = {
    ...{ metric, metricLabel, unit, baseline, variant, exact, checks },
    done: next.length === 0 && changes !== undefined,
    point: point ?? null,
    estimatedTrials: 2 * pairs,
    scope: scopeOf(spec),
    otherVariants: spec.otherVariants ?? [],
    noGapMargin: original ? noDifferenceMargin(original, metric) : 0,
    plannedChecks: changes?.length ?? 0,
    original: original
      ? {
          ...withoutP(original),
          set: { ...source.set, ...point },
          detected: sideOf(original) !== 0,
          significant: original.p < ALPHA,
        }
      : null,
  };
  const focus =
    original && !changes
      ? { point, variants, trials: variants.flatMap((name) => evidence.of(point, name, seeds) ?? []) }
      : undefined;
  return { next, focus, result: { robustness: figures } };
}
