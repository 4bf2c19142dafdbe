/** How closely each variant at each point follows what a device did. */
import { MIB } from '../../sim/units';
import { countOoms, type Group, groupsOf } from '../groups';
import type { RunData } from '../types';
import { FITS, type Agreement } from './agreement-types';
import { freeReadings } from './free-readings';
import { furtherGrowthOf } from './further-growth';
import type { Observation } from './observation';
import { observedIn } from './observed-in';
import { endOf, evictedErrorBytesOf, freeErrorOf, reclaimedBytesOf } from './trial-errors';

export const TOLERANCES = { oomTime: 0.05, evicted: 0.15, free: 0.1 };

/** Null if it is not finite. */
function median(values: (number | null)[]): number | null {
  const known = values.filter((value) => value !== null).sort((a, b) => (a < b ? -1 : Number(a > b)));
  const middle = (known[(known.length - 1) >> 1] + known[known.length >> 1]) / 2;
  return Number.isFinite(middle) ? middle : null;
}

const share = (error: number | null, whole?: number): number | null =>
  error === null || !whole ? null : error / whole;

function fitOf(row: Omit<Agreement, 'fit'>, device: Observation): Agreement['fit'] {
  // Counters just stop when a device dies, so an OOM where the files end contradicts nothing in them.
  const endsAlike = device.ranOut
    ? row.oomTimeMs !== null
    : (row.oomTimeMs ?? Infinity) > endOf(device) * (1 - TOLERANCES.oomTime);
  const evicted = row.evictedErrorShare ?? ((row.evictedErrorBytes ?? 0) > 0 ? Infinity : 0);
  const isRuledOut =
    // A replay goes on evicting, so whatever likeness it has to such a device is by chance.
    device.evictionOffFromMs !== undefined ||
    !endsAlike ||
    Math.abs(row.oomTimeErrorShare ?? 0) > TOLERANCES.oomTime ||
    (row.freeErrorShare ?? 0) > TOLERANCES.free ||
    evicted < -TOLERANCES.evicted;
  if (isRuledOut) return 'does not fit';
  return evicted > TOLERANCES.evicted ? 'not ruled out' : 'fits';
}

function agreementOfGroup({ run, cell, trials }: Group, device: Observation): Agreement {
  const errors = trials.map((trial) => {
    const series = run.loadSeries(trial);
    return {
      free: freeErrorOf(trial, series, device),
      evicted: evictedErrorBytesOf(trial, series, device),
    };
  });
  const oomTimeMs = median(trials.map(({ metrics }) => metrics.oomTimeMs ?? Infinity));
  const oomTimeErrorMs =
    oomTimeMs === null || device.oomTimeMs === undefined ? null : oomTimeMs - device.oomTimeMs;
  const freeErrorBytes = median(errors.map(({ free }) => free.bytes));
  const evictedErrorBytes = median(errors.map(({ evicted }) => evicted));
  const mostFreeBytes = freeReadings(device).reduce((most, { freeBytes }) => Math.max(most, freeBytes), 0);
  const row = {
    variant: cell.variant,
    point: cell.point,
    freeErrorBytes,
    readingsCompared: Math.floor(median(errors.map(({ free }) => free.readings)) ?? 0),
    oomTimeErrorMs,
    evictedErrorBytes,
    freeErrorShare: share(freeErrorBytes, mostFreeBytes),
    oomTimeErrorShare: share(oomTimeErrorMs, device.oomTimeMs),
    evictedErrorShare: share(evictedErrorBytes, reclaimedBytesOf(device)),
    oomTimeMs,
    trials: trials.length,
    oomTrials: countOoms(trials),
  };
  const further = furtherGrowthOf(cell, run.experiment);
  return { ...row, fit: fitOf(row, device), ...(further && { further }) };
}

/** In the experiment's order, for the cells that have trials. Undefined if it observes nothing. */
export function agreementOf(run: RunData): Agreement[] | undefined {
  const device = observedIn(run.experiment);
  if (!device) return undefined;
  const rows = groupsOf(run)
    .filter(({ trials }) => trials.length > 0)
    .map((group) => agreementOfGroup(group, device));
  const leastBytes = rows.reduce(
    (least, { fit, freeErrorBytes }) =>
      fit === 'fits' ? Math.min(least, freeErrorBytes ?? Infinity) : least,
    Infinity,
  );
  // A log rounds free memory to whole MiB, so less than that tells nothing apart.
  const closeBytes = 2 * leastBytes + MIB;
  return rows.map((row) =>
    row.fit === 'fits' && (row.freeErrorBytes ?? 0) > closeBytes ? { ...row, fit: 'fits less closely' } : row,
  );
}

/** By fit, then by the errors in units of their tolerances. Ties keep the experiment's order. */
export function bestFirst(rows: Agreement[]): Agreement[] {
  const lacksTime = ({ oomTimeErrorMs }: Agreement): number => Number(oomTimeErrorMs === null);
  const distance = (row: Agreement): number =>
    Math.hypot(
      (row.oomTimeErrorShare ?? 0) / TOLERANCES.oomTime,
      (row.evictedErrorShare ?? 0) / TOLERANCES.evicted,
      (row.freeErrorShare ?? 0) / TOLERANCES.free,
    );
  return rows.toSorted(
    (a, b) =>
      FITS.indexOf(a.fit) - FITS.indexOf(b.fit) || lacksTime(a) - lacksTime(b) || distance(a) - distance(b),
  );
}
