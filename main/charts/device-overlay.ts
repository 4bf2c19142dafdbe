/** What a real device did, in the shapes that charts and timelines draw over the simulation. */
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import { formatBytes, formatMoment, formatMs } from '@engine/analysis/format';
import { loggedFreeReadings, type FreeReading } from '@engine/analysis/incident/free-readings';
import type { Observation } from '@engine/analysis/incident/observation';
import { reclaimedBytesOf } from '@engine/analysis/incident/trial-errors';
import type { ObservedDevice } from '@engine/analysis/types';
import { PRESSURE_LEVELS } from '@engine/kernel/base/events';
import type { TimeBand } from './plots/band-plot';
import type { Stay } from './pressure-levels';
import { THEMES, translucent, type ThemeName } from './theme';
import type { Palette } from './variant-style';

export const DEVICE_LABEL = 'Device (observed)';
/** For the name of a row, which has little room. */
export const DEVICE_ROW = 'Device';

export const EVICTED_NOTE =
  'Evicted includes discarded and compressed. A log gives a lower bound, and may report a series of rescues as one sum at its end.';

/** The device is drawn in plain ink, which no variant has. */
export const withDevice =
  (palette: Palette): Palette =>
  (name, theme) =>
    name === DEVICE_LABEL
      ? { colour: THEMES[theme].ink, marker: 'rectRot', dash: [], hollow: false }
      : palette(name, theme);

export interface DeviceLine {
  timeMs: number[];
  bytes: number[];
  /** Readings from a log are too far apart to join with a line. */
  isSparse: boolean;
}

/** From its first record to its last. */
export function deviceSpan({ samples, events, oomTimeMs }: Observation): { startMs: number; endMs: number } {
  const times = [samples.at(0), samples.at(-1), events.at(0), events.at(-1)].flatMap(
    (record) => record?.timeMs ?? [],
  );
  if (oomTimeMs !== undefined) times.push(oomTimeMs);
  const endMs = Math.max(0, ...times);
  return { startMs: Math.min(endMs, ...times), endMs };
}

const lineThrough = (readings: FreeReading[], isSparse: boolean): DeviceLine | undefined =>
  readings.length === 0
    ? undefined
    : {
        timeMs: readings.map(({ timeMs }) => timeMs),
        bytes: readings.map(({ freeBytes }) => freeBytes),
        isSparse,
      };

/** From the counters or, failing those, from the log. */
export const deviceFreeMemory = (device: Observation): DeviceLine | undefined =>
  lineThrough(device.samples, false) ?? lineThrough(loggedFreeReadings(device), true);

/** The log's readings from before the first of the counters or after their last. */
export function deviceFreeBeyondCounters(device: Observation): DeviceLine | undefined {
  const [first, last] = [device.samples.at(0), device.samples.at(-1)];
  if (!first || !last) return undefined;
  const beyond = loggedFreeReadings(device).filter(
    ({ timeMs }) => timeMs < first.timeMs || timeMs > last.timeMs,
  );
  return lineThrough(beyond, true);
}

/** The total that its log has reported so far, as a staircase. Undefined without a log. */
export function deviceEvicted(device: Observation): DeviceLine | undefined {
  const [{ events }, mostBytes] = [device, reclaimedBytesOf(device)];
  if (mostBytes === undefined || events.length === 0) return undefined;
  const { startMs, endMs } = deviceSpan(device);
  const [timeMs, bytes] = [[startMs], [0]];
  let total = 0;
  for (const event of events) {
    if (!('freedBytes' in event)) continue;
    timeMs.push(event.timeMs, event.timeMs);
    const moreBytes = event.freedBytes + (event.kind === 'eviction' ? event.compressedBytes : 0);
    // A log in both wordings reports a rescue twice.
    bytes.push(total, (total = Math.min(mostBytes, total + moreBytes)));
  }
  return { timeMs: [...timeMs, endMs], bytes: [...bytes, total], isSparse: false };
}

/** Each logged level holds until the next. Nothing is known before the first. */
export function deviceStays(device: Observation): Stay[] {
  const lastMs = device.oomTimeMs ?? deviceSpan(device).endMs;
  const changes = device.events.filter((event) => event.kind === 'level');
  return changes.map(({ level, timeMs }, index) => ({
    level: PRESSURE_LEVELS.indexOf(level),
    startMs: timeMs,
    endMs: changes[index + 1]?.timeMs ?? Math.max(timeMs, lastMs),
  }));
}

export function deviceBands(line?: DeviceLine): TimeBand[] {
  if (!line) return [];
  const { timeMs, bytes, isSparse } = line;
  const describe = (sample: number): string =>
    `${DEVICE_LABEL}: ${formatBytes(bytes[sample])} at ${formatMoment(timeMs[sample])}`;
  return [
    {
      variant: DEVICE_LABEL,
      timeMs,
      low: bytes,
      median: bytes,
      high: bytes,
      isSparse,
      isThick: true,
      describe,
    },
  ];
}

/** An upright line at `x`, which is in the units of the time axis. */
export const deviceOomLine = (x: number, theme: ThemeName, labelled: boolean): AnnotationOptions => ({
  type: 'line',
  scaleID: 'x',
  value: x,
  adjustScaleRange: false,
  borderColor: THEMES[theme].ink,
  borderWidth: 1,
  label: {
    display: labelled,
    content: 'Device OOM',
    position: 'start',
    xAdjust: -36,
    color: THEMES[theme].ink,
    backgroundColor: translucent(THEMES[theme].surface, 0.75),
    font: { size: 10 },
    padding: 2,
  },
});

/** A sentence to append, if the simulation starts later than the device did. */
export const clockNote = ({ fromMs }: ObservedDevice): string =>
  fromMs > 0 ? ` Time 0 is ${formatMs(fromMs)} after the device’s boot.` : '';
