/** The `memory:kernel` counters of a trace that trace2json has converted. It is streamed, as it may be one huge line. */
import { JSONParser } from '@streamparser/json';
import type { Observation, ObservedSample } from '@engine/analysis/incident/observation';
import { InputError } from '@engine/input/input-error';
import { emptyAccount, type Account } from '../account';
import { READ_LIMITS } from '../limits';
import type { ImportOptions } from '../options';
import type { OnProgress, SourceFile } from '../source';
import { textChunks } from '../text/read-text';
import { COUNTER_NAMES, CounterSeries, type Counters } from './counters-series';

const US_PER_MS = 1000;

type TraceEvent = { cat?: unknown; ph?: unknown; ts?: unknown; args?: Record<string, unknown> } | null;

function countersOf(args: Record<string, unknown>): Counters {
  const counters: Counters = {};
  for (const name of COUNTER_NAMES) {
    const value = args[name];
    if (typeof value === 'number' && value >= 0 && Number.isFinite(value)) counters[name] = value;
  }
  return counters;
}

export async function readCountersTrace(
  file: SourceFile,
  options: ImportOptions,
  onProgress?: OnProgress,
): Promise<{ observation: Observation; account: Account }> {
  const account = emptyAccount();
  const reading = {
    limitBytes: READ_LIMITS.traceFileBytes,
    encoding: options.encoding,
    warnings: account.warnings,
    onProgress,
  };
  const series = new CounterSeries(file.name);
  const parts: (Partial<ObservedSample> & { timeMs: number })[] = [];
  const keep = (event: TraceEvent): void => {
    if (event?.cat !== 'memory:kernel' || event.ph !== 'C' || typeof event.ts !== 'number') return;
    const part = series.read(countersOf(event.args ?? {}));
    if (Object.keys(part).length > 0) parts.push({ timeMs: event.ts / US_PER_MS, ...part });
  };

  let parser: JSONParser | undefined;
  let damage: string | undefined;
  for await (const text of textChunks(file, reading)) {
    if (!parser) {
      if (text.trim() === '') continue;
      // The format also allows a bare list of events.
      parser = new JSONParser({ paths: [/^\s*\[/.test(text) ? '$.*' : '$.traceEvents.*'], keepStack: false });
      parser.onValue = ({ value }) => keep(value as TraceEvent);
      parser.onError = ({ message }) => (damage ??= message);
    }
    parser.write(text);
    if (damage) break;
  }
  const fault = damage
    ? `The JSON is damaged (${damage})`
    : parser?.isEnded === false && 'The file is cut short';
  if (fault) account.skipped.push(`${fault}, so only the events before that point were read.`);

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
  return series.finish(
    account,
    'The trace has no counters of free memory, which need the category memory:kernel',
  );
}
