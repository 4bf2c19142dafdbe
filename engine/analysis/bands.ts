/** The spread of each variant's trials over time. */
import type { Series } from '../experiment/trial-result';
import { InputError } from '../input/input-error';
import { MIB } from '../sim/units';
import type { Scenario } from '../workload/scenario';
import { type Grid, gridOf, type Group } from './groups';
import { observedIn } from './incident/observed-in';
import { quantile, sorted } from './statistics/quantiles';
import type { Band, RunData, TimeBands, VariantBands, Watermark } from './types';

/** More trials than this move a percentile by less than a line's width. */
const MOST_TRIALS = 256;

export function watermarksOf({ system: { bootOptions } }: Scenario): Watermark[] {
  const oomMb = bootOptions['kernel.oom.outofmemory-mb'];
  const deltaMb = bootOptions['kernel.oom.imminent-oom-delta-mb'];
  return [
    { label: 'Warning', bytes: bootOptions['kernel.oom.warning-mb'] * MIB },
    { label: 'Critical', bytes: bootOptions['kernel.oom.critical-mb'] * MIB },
    ...(deltaMb > 0 ? [{ label: 'Imminent OOM', bytes: (oomMb + deltaMb) * MIB }] : []),
    { label: 'OOM', bytes: oomMb * MIB },
  ];
}

/** A trial's last sample, taken at its early end, counts with the others' next, so that its dip shows. */
function bandsOf(group: Group): VariantBands {
  const all = group.trials.slice(0, MOST_TRIALS).map((trial) => group.run.loadSeries(trial));
  const endOf = ({ timeMs }: Series): number => timeMs[timeMs.length - 1];
  const { timeMs } = all.reduce((a, b) => (endOf(b) > endOf(a) ? b : a));
  const alive = timeMs.map((_, index) => all.filter((series) => index < series.timeMs.length));
  const band = (read: (series: Series) => number[]): Band => {
    const samples = alive.map((living, index) => sorted(living.map((series) => read(series)[index])));
    const [low, median, high] = [0.1, 0.5, 0.9].map((share) =>
      samples.map((values) => quantile(values, share)),
    );
    return { low, median, high };
  };
  return {
    variant: group.label,
    timeMs,
    aliveTrials: alive.map((living) => living.length),
    freePages: band((series) => series.minFreePages),
    evictedPages: band((series) => series.counters.evictedPages),
    pagerBytes: band((series) => series.counters.pagerBytes),
  };
}

export function gridBands({ rows }: Grid, pointIndex: number): TimeBands {
  const row = rows[pointIndex];
  if (!row)
    throw new InputError({
      message: `There is no sweep point ${pointIndex}: the last is ${rows.length - 1}.`,
    });
  const [device, ...others] = [...new Set(row.groups.map(({ run }) => run))].map(({ experiment }) =>
    observedIn(experiment),
  );
  return {
    ...(device && others.length === 0 && { device }),
    point: row.point,
    watermarkSets: row.groups.map(({ label, cell }) => ({
      variant: label,
      watermarks: watermarksOf(cell.scenario),
    })),
    variants: row.groups.filter(({ trials }) => trials.length > 0).map(bandsOf),
  };
}

/** At one of `Analysis.points`. It loads series, so call it only for what is on show. */
export const timeBands = (run: RunData, pointIndex: number): TimeBands => gridBands(gridOf(run), pointIndex);
