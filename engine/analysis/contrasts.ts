/** Tests each variant against its baseline, and corrects for the number of tests. */
import type { Point } from '../experiment/experiment';
import {
  COUNTER_NAMES,
  COUNTERS,
  METRIC_NAMES,
  METRICS,
  type CounterName,
  type MetricInfo,
} from '../experiment/metrics';
import { counterSpreads } from './cells';
import {
  asWhole,
  countCutShort,
  durationMsOf,
  fairBySeed,
  fairUnpaired,
  type FairTrial,
} from './common-lifetime';
import type { Match, Row } from './groups';
import { directionOf, markExact, qualify } from './qualify';
import { ALPHA, type Estimate } from './statistics/estimate';
import { holm } from './statistics/holm';
import { welch } from './statistics/means';
import { pairedTest, RESOLUTION } from './statistics/paired';
import { type EventCount, fisher } from './statistics/proportions';
import { seedsNeeded } from './statistics/sample-size';
import type { ComparedMetric, Contrast, CounterSpreads, Difference } from './types';

export const COMPARED_METRICS = METRIC_NAMES.filter((name) => name !== 'endTimeMs');

type Description = Omit<MetricInfo, 'meaning'>;

/** `difference` lacks its verdict until the whole family has been tested. */
interface Test {
  estimate: Estimate;
  difference: Difference;
}

interface Sides {
  paired: boolean;
  baseline: FairTrial[];
  variant: FairTrial[];
}

function estimateBy(sides: Sides, unit: MetricInfo['unit'], read: (fair: FairTrial) => number): Estimate {
  const [baseline, variant] = [sides.baseline.map(read), sides.variant.map(read)];
  if (sides.paired) return pairedTest(baseline, variant, unit);
  if (unit !== 'boolean') return welch(baseline, variant, RESOLUTION[unit]);
  const events = (side: number[]): EventCount => ({
    count: side.filter(Boolean).length,
    trials: side.length,
  });
  return fisher(events(baseline), events(variant));
}

function valueOf({ trial, counters }: FairTrial, metric: ComparedMetric, durationMs: number): number {
  if (metric === 'oom') return Number(trial.metrics.oom);
  if (metric === 'oomTimeMs') return Math.min(trial.metrics.oomTimeMs ?? durationMs, durationMs);
  return metric === 'minFreeBytes' ? trial.metrics.minFreeBytes : counters[metric as CounterName];
}

function metricEstimate(sides: Sides, metric: ComparedMetric, durationMs: number): Estimate {
  return estimateBy(sides, METRICS[metric].unit, (fair) => valueOf(fair, metric, durationMs));
}

/** Over the trials, or the pairs, that finished a span of this label. */
function spanTests({ paired, baseline, variant }: Sides, label: string): Test[] {
  const meanOf = ({ trial }: FairTrial): number =>
    trial.spans.find((span) => span.label === label)?.meanMs ?? NaN;
  const finished = (own: FairTrial[], other: FairTrial[]): FairTrial[] =>
    own.filter((fair, index) => meanOf(fair) >= 0 && (!paired || meanOf(other[index]) >= 0));
  const sides = { paired, baseline: finished(baseline, variant), variant: finished(variant, baseline) };
  if (sides.baseline.length === 0 || sides.variant.length === 0) return [];
  const description: Description = { label: `Mean "${label}" time`, unit: 'ms', better: 'lower' };
  const test = testOf(label, description, estimateBy(sides, 'ms', meanOf), false);
  test.difference.leftOut =
    baseline.length - sides.baseline.length + (paired ? 0 : variant.length - sides.variant.length);
  return [test];
}

function testOf(
  metric: string,
  { label, unit, better }: Description,
  estimate: Estimate,
  truncated: boolean,
): Test {
  const { test, count, baselineMean, variantMean, difference, interval, p, identical } = estimate;
  return {
    estimate,
    difference: {
      ...{ metric, label, unit, better, baselineMean, variantMean, difference, interval, test, count, p },
      relative: baselineMean === 0 ? null : difference / baselineMean,
      adjustedP: p,
      outcome: count < 2 ? 'untested' : identical ? 'identical' : 'undetected',
      judgement: null,
      seedsNeeded: null,
      truncated,
    },
  };
}

/** What is compared is not quite the metric of that name. */
const LABELS: Partial<Record<ComparedMetric, string>> = {
  oom: 'OOM likelihood',
  oomTimeMs: 'Time without OOM',
};

interface Tested {
  match: Match;
  contrast: Omit<Contrast, 'wholeTrial'>;
  tests: Test[];
  /** Further tests, for the counters whose values over whole trials differ from those while both were alive. */
  wholeTests: Test[];
}

const sharedDurationMs = ({ baseline, variant }: Match): number =>
  Math.min(durationMsOf(baseline), durationMsOf(variant));

function contrastOf(point: Point, match: Match, unrecorded: string[]): Tested | null {
  const groups = [match.baseline, match.variant];
  if (groups.some(({ trials }) => trials.length === 0)) return null;
  const { paired } = match;
  const [baseline, variant] = (paired ? fairBySeed : fairUnpaired)(groups);
  if (baseline.length === 0) return null;
  const sides = { paired, baseline, variant };
  const truncatedCount = (paired ? baseline : [...baseline, ...variant]).filter(
    (fair) => fair.truncated,
  ).length;
  const durationMs = sharedDurationMs(match);

  // What one side did not record must yield no finding.
  const estimateOf = (of: Sides, name: ComparedMetric): Estimate =>
    unrecorded.includes(name) ? estimateBy(of, 'count', () => 0) : metricEstimate(of, name, durationMs);
  const metrics = COMPARED_METRICS.map((name) => {
    const description = { ...METRICS[name], label: LABELS[name] ?? METRICS[name].label };
    return testOf(name, description, estimateOf(sides, name), truncatedCount > 0 && name in COUNTERS);
  });
  const labels = new Set(baseline.flatMap(({ trial }) => trial.spans.map(({ label }) => label)));
  const spans = [...labels].flatMap((label) => spanTests(sides, label));
  const [wholeBaseline, wholeVariant] = [baseline, variant].map((side) =>
    side.map(({ trial }) => asWhole(trial)),
  );
  const wholeSides = { paired, baseline: wholeBaseline, variant: wholeVariant };
  const wholeTests = (truncatedCount > 0 ? COUNTER_NAMES : []).map((name) =>
    testOf(name, METRICS[name], estimateOf(wholeSides, name), false),
  );
  const unpairedTrials = groups[0].trials.length + groups[1].trials.length - baseline.length - variant.length;
  const spreadsOf = (side: FairTrial[]): CounterSpreads =>
    counterSpreads(side.map(({ counters }) => counters));
  const contrast = {
    variant: match.variant.label,
    baseline: match.baseline.label,
    point,
    paired,
    truncatedCount,
    metrics: Object.fromEntries(
      metrics.map(({ difference }) => [difference.metric, difference]),
    ) as Contrast['metrics'],
    whileAlive:
      truncatedCount + unpairedTrials > 0
        ? { baseline: spreadsOf(baseline), variant: spreadsOf(variant) }
        : null,
    unpairedTrials,
    spans: spans.map(({ difference }) => difference),
  };
  return { match, contrast, tests: [...metrics, ...spans], wholeTests };
}

/** The contrast over whole trials; call after `settle`. A metric that reads the same either way is not retested. */
function wholeTrialOf({ match, contrast, wholeTests }: Tested): Contrast['wholeTrial'] {
  const retested = new Map(wholeTests.map(({ difference }) => [difference.metric, difference]));
  const cutShort = { baseline: countCutShort(match.baseline), variant: countCutShort(match.variant) };
  const durationMs = sharedDurationMs(match);
  const entries = COMPARED_METRICS.map((name) => {
    const difference = { ...(retested.get(name) ?? contrast.metrics[name]) };
    if (name in COUNTERS && cutShort.baseline + cutShort.variant > 0) difference.cutShort = cutShort;
    if (contrast.unpairedTrials > 0) {
      [difference.baselineMean, difference.variantMean] = [match.baseline, match.variant].map(
        ({ trials }) =>
          trials.reduce((sum, trial) => sum + valueOf(asWhole(trial), name, durationMs), 0) / trials.length,
      );
    }
    return [name, difference];
  });
  return Object.fromEntries(entries);
}

/** A test that saw no difference in any seed, or had one seed or no chance, cannot err and so is in no family. */
export const wasTested = ({ outcome, exact }: Difference): boolean =>
  outcome !== 'identical' && outcome !== 'untested' && !exact;

/** The differences of one family, with their corrected p, outcome and judgement. */
export function judged<Member extends Difference>(family: Member[]): Member[] {
  return holm(family.map(({ p }) => p ?? 1)).map((adjustedP, index) => {
    const finding =
      adjustedP < ALPHA ? directionOf(family[index]) : { outcome: 'undetected', judgement: null };
    return { ...family[index], adjustedP, ...finding };
  });
}

function settle(tests: Test[]): void {
  const family = tests.map(({ difference }) => difference).filter(wasTested);
  judged(family).forEach((verdict, index) => Object.assign(family[index], verdict));
  for (const { estimate, difference } of tests) {
    // Seeds that all agree on OOM still leave room for a difference.
    const unsettled =
      difference.outcome ===
      (estimate.identical && difference.unit === 'boolean' ? 'identical' : 'undetected');
    if (unsettled && !difference.exact) difference.seedsNeeded = seedsNeeded(estimate);
  }
}

/** OOM likelihood is the question asked, so its tests form one family, and all the others a second. */
export function analyseContrasts(rows: Row[], unrecorded: CounterName[] = []): Contrast[] {
  const results = rows.flatMap(({ point, matches }) =>
    matches.flatMap((match) => contrastOf(point, match, unrecorded) ?? []),
  );
  const differencesOf = ({ tests, wholeTests }: Tested): Difference[] =>
    [...tests, ...wholeTests].map(({ difference }) => difference);
  for (const result of results) markExact(result.match, differencesOf(result));
  const tests = results.flatMap((result) => result.tests);
  // Whole trials are corrected within a family of the same size, filled up with copies of the tests that both bases share.
  const shared = tests.filter(({ difference }) => difference.unit !== 'boolean' && !difference.truncated);
  settle([
    ...results.flatMap(({ wholeTests }) => wholeTests),
    ...shared.map((test) => ({ ...test, difference: { ...test.difference } })),
  ]);
  settle(tests.filter(({ difference }) => difference.unit === 'boolean'));
  settle(tests.filter(({ difference }) => difference.unit !== 'boolean'));
  for (const result of results) qualify(result.match, differencesOf(result));
  return results.map((result) => ({ ...result.contrast, wholeTrial: wholeTrialOf(result) }));
}
