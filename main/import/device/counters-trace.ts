/** The `memory:kernel` counters of a trace that trace2json has converted. It is streamed, as it may be one huge line. */
import { formatCount } from '@engine/analysis/format';
import type { Observation, ObservedSample } from '@engine/analysis/incident/observation';
import { InputError } from '@engine/input/input-error';
import type { SourceFile } from '../source';
import { COUNTER_NAMES, CounterSeries, type Counters } from './counters-series';
import { streamJson } from './json-stream';
import type { DeviceReading } from './reading';

const US_PER_MS = 1000;

type TraceEvent = { cat?: unknown; ph?: unknown; ts?: unknown; args?: Record<string, unknown> } | null;

/** NaN for anything but a number, quoted or not, of at least 0. */
function amountOf(value: unknown): number {
  const amount = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return typeof amount === 'number' && amount >= 0 && amount < Infinity ? amount : NaN;
}

function countersOf(args: Record<string, unknown>): Counters {
  const counters: Counters = {};
  for (const name of COUNTER_NAMES) {
    const value = amountOf(args[name]);
    if (!Number.isNaN(value)) counters[name] = value;
  }
  return counters;
}

export async function readCountersTrace(file: SourceFile, reading: DeviceReading): Promise<Observation> {
  const series = new CounterSeries(file.name);
  const parts: (Partial<ObservedSample> & { timeMs: number })[] = [];
  let untimedEvents = 0;
  const keep = (event: TraceEvent): void => {
    if (event?.cat !== 'memory:kernel' || event.ph !== 'C') return;
    const timeMs = amountOf(event.ts) / US_PER_MS;
    if (Number.isNaN(timeMs)) return void untimedEvents++;
    const part = series.read(countersOf(event.args ?? {}));
    if (Object.keys(part).length > 0) parts.push({ timeMs, ...part });
  };

  // The format also allows a bare list of events.
  const fault = await streamJson(
    file,
    reading,
    (isList) => (isList ? '$.*' : '$.traceEvents.*'),
    (event) => keep(event as TraceEvent),
  );
  if (untimedEvents > 0)
    reading.skip(`${formatCount(untimedEvents, 'event')} of the counters without a time.`);

  // One reading is several events, a little apart and in any order. The one with free memory is the earliest.
  let sample: ObservedSample | undefined;
  for (const { timeMs, ...part } of parts.sort(
    (a, b) => a.timeMs - b.timeMs || Number('freeBytes' in b) - Number('freeBytes' in a),
  )) {
    if (part.freeBytes !== undefined) series.add((sample = { timeMs, ...part, freeBytes: part.freeBytes }));
    else if (sample) Object.assign(sample, part);
  }
  if (fault && !sample)
    throw new InputError({ file: file.name, message: `${fault} before any memory counter` });
  return series.finish('The trace has no counters of free memory, which need the category memory:kernel');
}
