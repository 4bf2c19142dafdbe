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

/** Undefined if one of them is no amount. */
function countersOf(args: Record<string, unknown>): Counters | undefined {
  const counters: Counters = {};
  for (const name of COUNTER_NAMES) {
    if (args[name] === undefined) continue;
    counters[name] = amountOf(args[name]);
    if (Number.isNaN(counters[name])) return undefined;
  }
  return counters;
}

type Part = Partial<ObservedSample> & { timeMs: number };

/** One reading is several events, a little apart and in any order. The one with free memory is the earliest. */
function samplesOf(parts: Part[]): ObservedSample[] {
  const samples: ObservedSample[] = [];
  parts.sort((a, b) => a.timeMs - b.timeMs || Number('freeBytes' in b) - Number('freeBytes' in a));
  for (const part of parts) {
    const last = samples.length - 1;
    if (part.freeBytes !== undefined) samples.push({ ...part, freeBytes: part.freeBytes });
    // Where a reading has lost its first event, the others must not overwrite the reading before.
    else if (last >= 0) samples[last] = { ...part, ...samples[last] };
  }
  return samples;
}

export async function readCountersTrace(file: SourceFile, reading: DeviceReading): Promise<Observation> {
  const series = new CounterSeries(file.name, { name: 'ts', unit: 'microseconds' });
  const parts: Part[] = [];
  let [untimedEvents, damagedEvents, monitorEvents] = [0, 0, 0];
  const keep = (event: TraceEvent): void => {
    if (event?.cat === 'memory_monitor' && event.ph === 'C') monitorEvents++;
    if (event?.cat !== 'memory:kernel' || event.ph !== 'C') return;
    const timeMs = amountOf(event.ts) / US_PER_MS;
    if (Number.isNaN(timeMs)) return void untimedEvents++;
    const counters = countersOf(event.args ?? {});
    if (!counters) return void damagedEvents++;
    const part = series.read(counters);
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
  if (damagedEvents > 0)
    reading.skip(`${formatCount(damagedEvents, 'event')} of the counters with a value that is no amount.`);
  if (monitorEvents > 0)
    reading.skip(
      `${formatCount(monitorEvents, 'counter event')} of the category memory_monitor, which is not read.`,
    );

  const samples = samplesOf(parts);
  const [last, lastButOne] = [samples.at(-1), samples.at(-2)];
  // The cut may fall between the events of one reading.
  if (fault && last && lastButOne && Object.keys(last).length < Object.keys(lastButOne).length) samples.pop();
  for (const sample of samples) series.add(sample);
  if (fault && !last)
    throw new InputError({ file: file.name, message: `${fault} before any memory counter` });
  return series.finish(
    monitorEvents > 0
      ? "The trace's counters are of the category memory_monitor, which is not read. Record the category memory:kernel"
      : 'The trace has no counters of free memory, which need the category memory:kernel',
  );
}
