/** The few shapes of the Trace Event Format that a trace uses. Its times are in microseconds. */
export type Args = Record<string, string | number | boolean>;

export interface TraceEvent {
  name: string;
  cat: string;
  /** A slice, an instant, a counter's value, or a name for a process or track. */
  ph: 'X' | 'i' | 'C' | 'M';
  ts: number;
  dur?: number;
  /** An instant's scope: its own track. */
  s?: 't';
  pid: number;
  tid: number;
  args: Args;
}

/** Viewers call it a thread. Its slices must nest: Perfetto drops one that only partly overlaps another. */
export type Track = Pick<TraceEvent, 'pid' | 'tid' | 'cat'>;

export interface Period {
  startMs: number;
  endMs: number;
}

/** The engine's times are whole microseconds, so this loses nothing, and slices that touch do not overlap. */
const usFromMs = (ms: number): number => Math.round(ms * 1000);

export function slice(track: Track, name: string, { startMs, endMs }: Period, args: Args = {}): TraceEvent {
  const ts = usFromMs(startMs);
  return { name, ph: 'X', ts, dur: usFromMs(endMs) - ts, ...track, args };
}

export function instant(track: Track, name: string, timeMs: number, args: Args): TraceEvent {
  return { name, ph: 'i', s: 't', ts: usFromMs(timeMs), ...track, args };
}

export function counter(track: Track, name: string, timeMs: number, args: Args): TraceEvent {
  return { name, ph: 'C', ts: usFromMs(timeMs), ...track, args };
}

export function metadata({ pid, tid }: Track, name: string, args: Args): TraceEvent {
  return { name, ph: 'M', ts: 0, pid, tid, cat: '__metadata', args };
}
