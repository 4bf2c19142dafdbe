/** The spread of each variant's trials over time. */
import type { Series } from '../experiment/trial-result';
import { InputError } from '../input/input-error';
import { MIB } from '../sim/units';
import type { Scenario } from '../workload/scenario';
import { type Grid, gridOf, type Group } from './groups';
import { deviceOf } from './beside-device';
import { reclaimedPagesAt } from './incident/trial-errors';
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
function bandsOf(group: Group, isReplay: boolean): VariantBands {
  const all = group.trials.slice(0, MOST_TRIALS).map((trial) => group.run.loadSeries(trial));
  const endOf = ({ timeMs }: Series): number => timeMs[timeMs.length - 1];
  const { timeMs } = all.reduce((a, b) => (endOf(b) > endOf(a) ? b : a));
  const alive = timeMs.map((_, index) => all.filter((series) => index < series.timeMs.length));
  const band = (read: (series: Series, sample: number) => number): Band => {
    const samples = alive.map((living, sample) => sorted(living.map((series) => read(series, sample))));
    const [low, median, high] = [0.1, 0.5, 0.9].map((share) =>
      samples.map((values) => quantile(values, share)),
    );
    return { low, median, high };
  };
  const replay = (): VariantBands['replay'] => {
    const oomMs = quantile(sorted(group.trials.map(({ metrics }) => metrics.oomTimeMs ?? Infinity)), 0.5);
    return {
      level: band(({ level }, at) => level[at]).median.map(Math.floor),
      freeAtSamplePages: band(({ statePages }, at) => statePages.free[at]),
      reclaimedPages: band(reclaimedPagesAt),
      oomTimeMs: Number.isFinite(oomMs) ? oomMs : null,
    };
  };
  return {
    variant: group.label,
    timeMs,
    aliveTrials: alive.map((living) => living.length),
    freePages: band(({ minFreePages }, at) => minFreePages[at]),
    evictedPages: band(({ counters }, at) => counters.evictedPages[at]),
    pagerBytes: band(({ counters }, at) => counters.pagerBytes[at]),
    ...(isReplay && { replay: replay() }),
  };
}

export function gridBands({ rows }: Grid, pointIndex: number): TimeBands {
  const row = rows[pointIndex];
  if (!row)
    throw new InputError({
      message: `There is no sweep point ${pointIndex}: the last is ${rows.length - 1}.`,
    });
  const [run, ...others] = new Set(row.groups.map(({ run }) => run));
  const device = others.length === 0 ? deviceOf(run) : undefined;
  return {
    ...(device && { device }),
    point: row.point,
    watermarkSets: row.groups.map(({ label, cell }) => ({
      variant: label,
      watermarks: watermarksOf(cell.scenario),
    })),
    variants: row.groups
      .filter(({ trials }) => trials.length > 0)
      .map((group) => bandsOf(group, device !== undefined)),
  };
}

/** At one of `Analysis.points`. It loads series, so call it only for what is on show. */
export const timeBands = (run: RunData, pointIndex: number): TimeBands => gridBands(gridOf(run), pointIndex);
