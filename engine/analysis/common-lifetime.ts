/** A trial that ends early has had less time to count anything, so its rivals' counters stop there too. */
import { COUNTER_NAMES, type Counters } from '../experiment/metrics';
import type { CounterReadings, Series } from '../experiment/trial-result';
import { msFromNs } from '../sim/units';
import { pointKey } from './format';
import { type Group, onSharedSeeds } from './groups';
import type { TrialRecord } from './types';

/** A trial with the counters that it may fairly be compared by. */
export interface FairTrial {
  trial: TrialRecord;
  counters: Counters;
  truncated: boolean;
}

interface Member {
  group: Group;
  trial: TrialRecord;
}

const endOf = ({ trial }: Member): number => trial.metrics.endTimeMs;

export const durationMsOf = ({ cell }: Group): number => msFromNs(cell.scenario.durationNs);

export const countCutShort = (group: Group): number =>
  group.trials.filter(({ metrics }) => metrics.oom && metrics.endTimeMs < durationMsOf(group)).length;

/** A trial counted to its own end. */
export const asWhole = (trial: TrialRecord): FairTrial => ({
  trial,
  counters: trial.metrics,
  truncated: false,
});

/** Interpolates, which only runs of different durations need: others share their sample times. */
function countersAt({ timeMs, counters }: CounterReadings, atMs: number): Counters {
  const before = Math.max(
    0,
    timeMs.findLastIndex((time) => time <= atMs),
  );
  const after = Math.min(before + 1, timeMs.length - 1);
  const share = after === before ? 0 : (atMs - timeMs[before]) / (timeMs[after] - timeMs[before]);
  const values = {} as Counters;
  for (const name of COUNTER_NAMES) {
    const series = counters[name];
    values[name] = series[before] + share * (series[after] - series[before]);
  }
  return values;
}

/** The last sample or close-up up to this moment. */
export function latestReading(series: Series, atMs: number): { timeMs: number; counters: Counters } {
  const lastMs = ({ timeMs }: CounterReadings): number => timeMs.findLast((time) => time <= atMs) ?? 0;
  const readings = series.closeUps && lastMs(series.closeUps) > lastMs(series) ? series.closeUps : series;
  return { timeMs: lastMs(readings), counters: countersAt(readings, lastMs(readings)) };
}

/** The last regular sample of a trial: an early end adds one that no other trial has. */
function lastRegularSampleMs({ timeMs }: Series, endedEarly: boolean): number {
  return timeMs[Math.max(0, timeMs.length - (endedEarly ? 2 : 1))];
}

/** Each trial's counters at the last moment for which the one that ended `first`, and all the rest, have a reading. */
function readTogether(members: Member[], first: Member): Counters[] {
  const all = members.map(({ group, trial }) => group.run.loadSeries(trial));
  const firstSeries = all[members.indexOf(first)];
  const sampleMs = lastRegularSampleMs(firstSeries, endOf(first) < durationMsOf(first.group));
  const closeUpMs = firstSeries.closeUps?.timeMs.findLast(
    (atMs) => atMs > sampleMs && all.every(({ closeUps }) => closeUps?.timeMs.includes(atMs)),
  );
  return all.map((series) =>
    closeUpMs !== undefined && series.closeUps
      ? countersAt(series.closeUps, closeUpMs)
      : countersAt(series, sampleMs),
  );
}

function whileAllAlive(members: Member[]): FairTrial[] {
  const first = members.reduce((a, b) => (endOf(b) < endOf(a) ? b : a));
  if (members.every((member) => endOf(member) === endOf(first))) {
    return members.map(({ trial }) => asWhole(trial));
  }
  const { counterCache } = first.group.run;
  const key = JSON.stringify(
    members.map(({ group, trial }) => [group.run.id, pointKey(trial.point), trial.variant, trial.seed]),
  );
  const counters = counterCache?.get(key) ?? readTogether(members, first);
  counterCache?.set(key, counters);
  return members.map(({ trial }, index) => ({ trial, counters: counters[index], truncated: true }));
}

/** The nth trials of the lists are counted while all of them were alive; a shorter list goes round again. */
function inStep(groups: Group[], lists: TrialRecord[][]): FairTrial[][] {
  const rounds = Array.from({ length: Math.max(...lists.map(({ length }) => length)) }, (_, nth) =>
    whileAllAlive(groups.map((group, index) => ({ group, trial: lists[index][nth % lists[index].length] }))),
  );
  return lists.map((trials, index) => trials.map((_, nth) => rounds[nth][index]));
}

/** For each group, its trials of the seeds that all share, each counted while all of that seed were alive. */
export const fairBySeed = (groups: Group[]): FairTrial[][] =>
  inStep(groups, onSharedSeeds(groups.map(({ trials }) => trials)));

/**
 * For each group, all its trials, of which it must have some. Matching them in order gives every group the same
 * spread of lifetimes, where cutting all at the earliest end would let one early OOM hide everything after it.
 */
export const fairUnpaired = (groups: Group[]): FairTrial[][] =>
  inStep(
    groups,
    groups.map(({ trials }) => trials),
  );
