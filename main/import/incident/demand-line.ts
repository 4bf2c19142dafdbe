/** A few straight pieces that follow a device's demand, with a calm start before them and a margin after. */
import type { BootOptions } from '@engine/kernel/options/boot-options';
import { MIB } from '@engine/sim/units';
import type { Account } from '../account';
import type { DemandPoint, ObservedDemand } from './demand';
import { simplify } from './simplify';

export interface DemandLine {
  /** The first is at the simulation's zero, and the last is the last reading. */
  corners: DemandPoint[];
  /** Growth after the last reading, if demand was rising then. */
  further?: { bytes: number; bytesPerS: number };
}

const MOST_CORNERS = 12;
const TOLERANCE_BYTES = 4 * MIB;
/** Long enough for cold files to grow old before the first reading. */
const LEAD_IN_MS = 150_000;
const LONGEST_UPTIME_MS = 300_000;
/** Free memory that is safely calm, in Warning watermarks. */
const CALM_WATERMARKS = 1.25;
/** A device dies between two readings, so a replay must go past the last: by this share of RAM, within this time. */
const MARGIN = { shareOfRam: 0.05, longestS: 300 };
/** A log's last readings may be milliseconds apart, where a small error in size is a large one in rate. */
const SHORTEST_RATE_MS = 1000;

const bytesPerS = (from: DemandPoint, to: DemandPoint): number =>
  (1000 * (to.bytes - from.bytes)) / (to.timeMs - from.timeMs);

/** Where demand would have been calm, if it is not at the first reading. */
function calmStart(
  [first, second]: DemandPoint[],
  demand: ObservedDemand,
  boot: BootOptions,
): DemandPoint | undefined {
  const calmFreeBytes = CALM_WATERMARKS * boot['kernel.oom.warning-mb'] * MIB;
  const riseBytes = first.bytes - Math.max(0, demand.totalBytes - demand.files.bytes - calmFreeBytes);
  const rate = bytesPerS(first, second);
  if (riseBytes <= 0 || rate <= 0 || first.timeMs <= 0) return undefined;
  const riseMs = Math.min((1000 * riseBytes) / rate, first.timeMs / 2, LONGEST_UPTIME_MS);
  return { timeMs: first.timeMs - riseMs, bytes: first.bytes - (rate * riseMs) / 1000 };
}

/** Where the last piece starts or, if it is too short to give a rate, the line a little earlier. */
function startOfLastRate(corners: DemandPoint[]): DemandPoint {
  const [before, last] = corners.slice(-2);
  const timeMs = Math.min(before.timeMs, last.timeMs - SHORTEST_RATE_MS);
  const at = corners.findLastIndex((corner) => corner.timeMs <= timeMs);
  if (at < 0) return { timeMs, bytes: corners[0].bytes };
  const from = corners[at];
  return { timeMs, bytes: from.bytes + (bytesPerS(from, corners[at + 1]) * (timeMs - from.timeMs)) / 1000 };
}

function furtherGrowth(
  corners: DemandPoint[],
  { totalBytes, laterBytes }: ObservedDemand,
): DemandLine['further'] {
  const [before, last] = [startOfLastRate(corners), corners[corners.length - 1]];
  if (last.bytes - before.bytes < TOLERANCE_BYTES) return undefined;
  const rate = bytesPerS(before, last);
  const marginBytes = Math.min(MARGIN.shareOfRam * totalBytes, rate * MARGIN.longestS);
  return { bytes: laterBytes + marginBytes, bytesPerS: rate };
}

export function planLine(demand: ObservedDemand, boot: BootOptions, account: Account): DemandLine {
  const corners = simplify(demand.points, TOLERANCE_BYTES, MOST_CORNERS);
  const further = furtherGrowth(corners, demand);
  const calm = calmStart(corners, demand, boot);
  if (calm) {
    corners.unshift(calm);
    account.assumed.push(
      'The first reading is near or under pressure, so demand rises to it at its first rate.',
    );
  }
  const [{ timeMs: startMs, bytes }] = corners;
  const zeroMs = startMs > LONGEST_UPTIME_MS ? Math.floor((startMs - LEAD_IN_MS) / 1000) * 1000 : 0;
  return { corners: [{ timeMs: zeroMs, bytes }, ...corners], further };
}
