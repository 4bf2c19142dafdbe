/** Centre and spread of each variant at one point. */
import type { Point } from '../experiment/experiment';
import { COUNTER_NAMES, type Counters } from '../experiment/metrics';
import { isExact } from './chance';
import { countCutShort, fairBySeed, fairUnpaired, type FairTrial } from './common-lifetime';
import { type Group, groupBy, type Row, summaryOf } from './groups';
import { spread } from './statistics/means';
import { pooledQuantiles } from './statistics/quantiles';
import { kaplanMeier } from './statistics/survival';
import type { CellAnalysis, CounterSpreads, SpanPercentiles, SurvivalStep, TrialRecord } from './types';

const MOST_SURVIVAL_STEPS = 400;

export function counterSpreads(counters: Counters[]): CounterSpreads {
  const entries = COUNTER_NAMES.map((name) => [name, spread(counters.map((values) => values[name]))]);
  return Object.fromEntries(entries);
}

function survivalOf(trials: TrialRecord[]): SurvivalStep[] {
  const steps = kaplanMeier(
    trials.map(({ metrics }) => ({ timeMs: metrics.oomTimeMs ?? metrics.endTimeMs, failed: metrics.oom })),
  );
  const stride = Math.ceil(steps.length / MOST_SURVIVAL_STEPS);
  return steps.filter((_, index) => index % stride === 0 || index >= steps.length - 2);
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function spansOf(trials: TrialRecord[]): SpanPercentiles[] {
  const byLabel = groupBy(
    trials.flatMap(({ spans }) => spans),
    ({ label }) => label,
  );
  return [...byLabel].map(([label, spans]) => {
    const sketches = spans
      .filter(({ durationsMs }) => durationsMs.length > 0)
      .map(({ count, durationsMs }) => ({ count, values: durationsMs }));
    const [p50Ms, p95Ms, p99Ms] =
      sketches.length > 0 ? pooledQuantiles(sketches, [0.5, 0.95, 0.99]) : [null, null, null];
    const [count, unfinished] = [
      sum(spans.map((span) => span.count)),
      sum(spans.map((span) => span.unfinished)),
    ];
    const means = spans.flatMap(({ meanMs }) => meanMs ?? []);
    const meanMs = means.length > 0 ? sum(means) / means.length : null;
    return { label, finishingTrials: sketches.length, count, unfinished, meanMs, p50Ms, p95Ms, p99Ms };
  });
}

function failuresOf(trials: TrialRecord[]): CellAnalysis['failures'] {
  const byKind = groupBy(
    trials.flatMap(({ failures }) => failures ?? []),
    ({ call, status }) => `${call} ${status}`,
  );
  return [...byKind.values()].map((same) => ({ ...same[0], count: sum(same.map(({ count }) => count)) }));
}

function analyseCell(group: Group, point: Point, fair: FairTrial[]): CellAnalysis {
  const { label, trials } = group;
  const whole = trials.map(({ metrics }) => metrics);
  const totals = counterSpreads(whole);
  const truncatedTrials = fair.filter(({ truncated }) => truncated).length;
  const allWhole = truncatedTrials === 0 && fair.length === trials.length;
  const oomTimes = whole.flatMap(({ oomTimeMs }) => oomTimeMs ?? []);
  const summary = summaryOf(label, point, trials);
  if (isExact(group)) summary.oom.exact = true;
  return {
    ...summary,
    metrics: {
      ...(allWhole ? totals : counterSpreads(fair.map(({ counters }) => counters))),
      minFreeBytes: spread(whole.map(({ minFreeBytes }) => minFreeBytes)),
      endTimeMs: spread(whole.map(({ endTimeMs }) => endTimeMs)),
    },
    truncatedTrials,
    totals,
    cutShortTrials: countCutShort(group),
    oomTimeMs: oomTimes.length > 0 ? spread(oomTimes) : null,
    survival: survivalOf(trials),
    spans: spansOf(trials),
    failures: failuresOf(trials),
  };
}

export function analyseCells({ point, groups, matches }: Row): CellAnalysis[] {
  const started = groups.filter(({ trials }) => trials.length > 0);
  if (started.length === 0) return [];
  const bySeed = matches.every(({ paired }) => paired) ? fairBySeed(started) : [[]];
  const fair = bySeed[0].length > 0 ? bySeed : fairUnpaired(started);
  return started.map((group, index) => analyseCell(group, point, fair[index]));
}
