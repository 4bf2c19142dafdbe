import { DEFAULT_BOOT_OPTIONS } from '../../kernel/options/boot-options';
import { pointKey } from '../format';
import type { Analysis, RunData } from '../types';
import { agreementOf, bestFirst } from './agreement';
import type { DeviceFigures, ReadingSpan } from './agreement-types';
import { freeReadings, loggedFreeReadings, type FreeReading } from './free-readings';
import type { Observation } from './observation';
import { observedIn } from './observed-in';
import { endOf, reclaimedBytesOf } from './trial-errors';

const spanOf = (source: ReadingSpan['source'], readings: FreeReading[]): ReadingSpan[] =>
  readings.length > 0
    ? [{ source, count: readings.length, fromMs: readings[0].timeMs, toMs: readings.at(-1)!.timeMs }]
    : [];

function figuresOf(device: Observation): DeviceFigures {
  const { ranOut, oomTimeMs, evictedBytes, evictionOffFromMs } = device;
  // A replay reads a log's levels by the default watermarks if no file gives any.
  const replayed = freeReadings({ ...device, bootOptions: DEFAULT_BOOT_OPTIONS });
  return {
    ...{ ranOut, oomTimeMs, evictedBytes, evictionOffFromMs },
    reclaimedBytes: reclaimedBytesOf(device),
    endMs: endOf(device),
    lastReadingMs: replayed.reduce((last, { timeMs }) => Math.max(last, timeMs), 0),
    readings: [...spanOf('counters', device.samples), ...spanOf('log', loggedFreeReadings(device))],
  };
}

/** If the run observes a device, its analysis opens on the point that fits best. */
export function withAgreement(analysis: Analysis, run: RunData): Analysis {
  const [device, agreement] = [observedIn(run.experiment), agreementOf(run)];
  if (!device || !agreement?.length) return analysis;
  const [{ point }] = bestFirst(agreement);
  return {
    ...analysis,
    agreement,
    device: figuresOf(device),
    focus: analysis.points.findIndex((each) => pointKey(each) === pointKey(point)),
  };
}
