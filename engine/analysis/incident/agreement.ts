/** How closely each variant at each point follows what a device did. */
import type { Experiment } from '../../experiment/experiment';
import { PAGE_BYTES } from '../../sim/units';
import { type Group, groupsOf } from '../groups';
import type { RunData, TrialRecord } from '../types';
import type { Agreement } from './agreement-types';
import type { Observation } from './observation';

export const TOLERANCES = { oomTime: 0.05, evicted: 0.15 };

/** The observation on the simulation's clock, less what came before its zero. */
export function observedIn({ observed }: Pick<Experiment, 'observed'>): Observation | undefined {
  if (!observed?.observation) return undefined;
  const { fromMs } = observed;
  const shifted = <Item extends { timeMs: number }>(items: Item[]): Item[] =>
    items.flatMap((item) => (item.timeMs < fromMs ? [] : { ...item, timeMs: item.timeMs - fromMs }));
  const { samples, events, ranOut, oomTimeMs, evictedBytes } = observed.observation as Observation;
  const earlierBytes = events.reduce(
    (sum, event) => sum + (event.timeMs < fromMs && 'freedBytes' in event ? event.freedBytes : 0),
    0,
  );
  return {
    bootOptions: {},
    presets: [],
    samples: shifted(samples),
    events: shifted(events),
    ranOut,
    oomTimeMs: oomTimeMs !== undefined && oomTimeMs > fromMs ? oomTimeMs - fromMs : undefined,
    evictedBytes: evictedBytes === undefined ? undefined : Math.max(0, evictedBytes - earlierBytes),
  };
}

/** From counters or, failing those, from what a log says of free memory. */
export function freeReadings({ samples, events }: Observation): { timeMs: number; freeBytes: number }[] {
  if (samples.length > 0) return samples;
  return events.flatMap((event) =>
    event.kind === 'rescue' && event.freeBytes !== undefined
      ? { timeMs: event.timeMs, freeBytes: event.freeBytes }
      : [],
  );
}

function median(values: (number | null)[]): number | null {
  const known = values.filter((value) => value !== null).sort((a, b) => (a < b ? -1 : Number(a > b)));
  const middle = (known[(known.length - 1) >> 1] + known[known.length >> 1]) / 2;
  return Number.isFinite(middle) ? middle : null;
}

function valueAt(times: number[], values: number[], timeMs: number): number {
  const after = times.findIndex((time) => time >= timeMs);
  if (after <= 0) return values.at(after)!;
  const share = (timeMs - times[after - 1]) / (times[after] - times[after - 1]);
  return values[after - 1] + share * (values[after] - values[after - 1]);
}

const endOf = ({ samples, events }: Observation): number =>
  Math.max(samples.at(-1)?.timeMs ?? 0, events.at(-1)?.timeMs ?? 0);

function errorsOf(
  run: RunData,
  trial: TrialRecord,
  device: Observation,
): Record<'free' | 'evicted', number | null> {
  const { timeMs, statePages, counters } = run.loadSeries(trial);
  const lastMs = trial.metrics.oomTimeMs ?? trial.metrics.endTimeMs;
  const gaps = freeReadings(device)
    .filter((reading) => reading.timeMs <= lastMs)
    .map((reading) =>
      Math.abs(valueAt(timeMs, statePages.free, reading.timeMs) * PAGE_BYTES - reading.freeBytes),
    );
  // Two that ran out are each read at their own end, so that an error in time is not counted twice.
  const untilMs =
    device.ranOut && trial.metrics.oom ? Infinity : (device.oomTimeMs ?? (endOf(device) || Infinity));
  const pages =
    valueAt(timeMs, counters.evictedPages, untilMs) + valueAt(timeMs, counters.discardedPages, untilMs);
  return {
    free: gaps.length > 0 ? gaps.reduce((sum, gap) => sum + gap) / gaps.length : null,
    evicted: device.evictedBytes === undefined ? null : pages * PAGE_BYTES - device.evictedBytes,
  };
}

function agreementOfGroup({ run, cell, trials }: Group, device: Observation): Agreement {
  const errors = trials.map((trial) => errorsOf(run, trial, device));
  const oomMs = median(trials.map(({ metrics }) => metrics.oomTimeMs ?? Infinity));
  const oomTimeErrorMs = oomMs === null || device.oomTimeMs === undefined ? null : oomMs - device.oomTimeMs;
  const evictedErrorBytes = median(errors.map(({ evicted }) => evicted));
  const share = (error: number | null, whole?: number): number | null =>
    error === null || !whole ? null : error / whole;
  const oomTimeErrorShare = share(oomTimeErrorMs, device.oomTimeMs);
  const evictedErrorShare = share(evictedErrorBytes, device.evictedBytes);
  // An OOM after the files end contradicts nothing in them.
  const endsAlike = device.ranOut ? oomMs !== null : oomMs === null || oomMs > endOf(device);
  const isRuledOut =
    !endsAlike ||
    Math.abs(oomTimeErrorShare ?? 0) > TOLERANCES.oomTime ||
    (evictedErrorShare ?? 0) < -TOLERANCES.evicted;
  const evictsMore =
    (evictedErrorShare ?? ((evictedErrorBytes ?? 0) > 0 ? Infinity : 0)) > TOLERANCES.evicted;
  return {
    variant: cell.variant,
    point: cell.point,
    freeErrorBytes: median(errors.map(({ free }) => free)),
    oomTimeErrorMs,
    evictedErrorBytes,
    oomTimeErrorShare,
    evictedErrorShare,
    trials: trials.length,
    oomTrials: trials.filter(({ metrics }) => metrics.oom).length,
    fit: isRuledOut ? 'does not fit' : evictsMore ? 'possible' : 'fits',
  };
}

/** In the experiment's order, for the cells that have trials. Undefined if it observes nothing. */
export function agreementOf(run: RunData): Agreement[] | undefined {
  const device = observedIn(run.experiment);
  return (
    device &&
    groupsOf(run)
      .filter(({ trials }) => trials.length > 0)
      .map((group) => agreementOfGroup(group, device))
  );
}

/** By fit, then by the errors in units of their tolerances, then by the error in free memory. */
export function bestFirst(rows: Agreement[]): Agreement[] {
  const rank = ({ fit }: Agreement): number => ['fits', 'possible', 'does not fit'].indexOf(fit);
  const lacksTime = ({ oomTimeErrorMs }: Agreement): number => Number(oomTimeErrorMs === null);
  const distance = ({ oomTimeErrorShare, evictedErrorShare }: Agreement): number =>
    Math.hypot((oomTimeErrorShare ?? 0) / TOLERANCES.oomTime, (evictedErrorShare ?? 0) / TOLERANCES.evicted);
  return rows.toSorted(
    (a, b) =>
      rank(a) - rank(b) ||
      lacksTime(a) - lacksTime(b) ||
      distance(a) - distance(b) ||
      (a.freeErrorBytes ?? 0) - (b.freeErrorBytes ?? 0),
  );
}
