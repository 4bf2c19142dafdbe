/** One seed's trials as Trace Event JSON, which Perfetto opens: a process for each variant. */
import { formatCount, formatMoment, formatPoint, watermarksOf } from '@engine/analysis';
import { hypotheticalsIn, restsOnText } from '@engine/analysis/hypothetical';
import { unbrokenStretches } from '@engine/experiment/event-log';
import type { Cell } from '@engine/experiment/experiment';
import type { TrialResult } from '@engine/experiment/trial-result';
import { LIMITS } from '@engine/input/limits';
import { grouped } from '@engine/input/text';
import { MIB, PAGES_PER_MIB } from '@engine/sim/units';
import { counterEvents } from './counters';
import { levelSlices, reclaimEvents, type KernelTracks } from './kernel-tracks';
import { metadata, slice, type Args, type Track, type TraceEvent } from './trace-events';

/** They bound one variant's share of a file, and the memory that writing it takes. */
export const TRACE_RESOLUTION = { samples: 2000, maxEvents: 50_000, maxTimedSpans: 100_000 };

/** Above any process id, since viewers take a thread with its process's id for the main one. */
const FIRST_TRACK_ID = LIMITS.cells + 1;
const EVENTS_PER_PIECE = 1000;

export interface TraceHeading {
  run: string;
  name: string;
  engine: string;
  seed: number;
}

export interface TracedTrial {
  cell: Cell;
  /** Simulated again at `TRACE_RESOLUTION` if `recomputed`, and otherwise as it was saved. */
  result: TrialResult;
  recomputed: boolean;
}

/** What a trial's part of the trace lacks, or rests on. */
export function traceNotes({ cell, result, recomputed }: TracedTrial): string[] {
  const { events, omittedEvents, spans, timedSpans = [] } = result;
  const spanCount = spans.reduce((sum, { count, unfinished }) => sum + count + unfinished, 0);
  const lastSpan = timedSpans.at(-1);
  const hypotheticals = hypotheticalsIn([cell]);
  return [
    !recomputed &&
      `This engine does not reproduce the trial, so the trace has only what was saved: coarser counters${spanCount > 0 ? ' and no spans' : ''}.`,
    omittedEvents > 0 &&
      `Events were capped: the trace has ${grouped(events.length)} of ${formatCount(events.length + omittedEvents, 'event')}. The counters cover the whole trial.`,
    lastSpan !== undefined &&
      spanCount > timedSpans.length &&
      `Spans were capped: the trace has the first ${grouped(timedSpans.length)} of ${formatCount(spanCount, 'span')}, up to ${formatMoment(lastSpan.startMs)}.`,
    hypotheticals.length > 0 && restsOnText(hypotheticals),
  ].filter((note) => note !== false);
}

function factsOf(heading: TraceHeading, { cell, result }: TracedTrial): Args {
  const watermarks = watermarksOf(cell.scenario).map(({ label, bytes }) => [
    `${label} watermark (MiB)`,
    bytes / MIB,
  ]);
  return {
    ...heading,
    point: formatPoint(cell.point),
    'RAM (MiB)': result.totalPages / PAGES_PER_MIB,
    ...Object.fromEntries(watermarks),
    omittedEvents: result.omittedEvents,
  };
}

function* trialEvents(
  heading: TraceHeading,
  trial: TracedTrial,
  pid: number,
  nextTrackId: () => number,
): Generator<TraceEvent> {
  const { cell, result, recomputed } = trial;
  function* open(name: string, cat: string): Generator<TraceEvent, Track> {
    const track = { pid, tid: nextTrackId(), cat };
    yield metadata(track, 'thread_name', { name });
    yield metadata(track, 'thread_sort_index', { sort_index: track.tid });
    return track;
  }

  const about = yield* open('Trial', 'trial');
  yield metadata(about, 'process_name', { name: cell.variant });
  yield metadata(about, 'process_sort_index', { sort_index: pid });
  // As slices, because viewers hide a file's other data.
  const whole = { startMs: 0, endMs: result.metrics.endTimeMs };
  const title = [`Simulation of ${heading.name}`, formatPoint(cell.point), `seed ${heading.seed}`];
  yield slice(about, title.filter(Boolean).join(', '), whole, factsOf(heading, trial));
  for (const note of traceNotes(trial)) yield slice(about, note, whole);

  const tracks: KernelTracks = {
    level: yield* open('Pressure level', 'level'),
    eviction: yield* open('Evictions', 'eviction'),
    rescue: yield* open('Rescues', 'rescue'),
    event: yield* open('Watchdog and kills', 'event'),
  };
  const capacity = recomputed ? TRACE_RESOLUTION.maxEvents : undefined;
  yield* levelSlices(tracks.level, unbrokenStretches(result, capacity));
  yield* reclaimEvents(tracks, result.events, cell.scenario.system);
  yield* counterEvents({ ...about, cat: 'counter' }, result);

  // Spans of different threads overlap freely, so each thread has its own track.
  const threads = new Map<string, Track>();
  for (const span of result.timedSpans ?? []) {
    const key = `${span.thread} ${span.process}`;
    const name = span.thread === 'pressure' ? `${span.process}, on pressure` : span.process;
    const track = threads.get(key) ?? (yield* open(name, 'span'));
    threads.set(key, track);
    yield slice(track, span.finished ? span.label : `${span.label} (cut short)`, span);
  }
}

/** The file in pieces, an event to a line. `trials` is read one at a time, so each can be made as it is needed. */
export function* traceText(heading: TraceHeading, trials: Iterable<TracedTrial>): Generator<string> {
  let pid = 0;
  let trackId = FIRST_TRACK_ID;
  let separator = '';
  const variants: object[] = [];
  const lines: string[] = ['{"traceEvents":['];
  for (const trial of trials) {
    for (const event of trialEvents(heading, trial, ++pid, () => trackId++)) {
      lines.push(`${separator}\n${JSON.stringify(event)}`);
      separator = ',';
      if (lines.length >= EVENTS_PER_PIECE) yield lines.splice(0).join('');
    }
    const { variant, point } = trial.cell;
    variants.push({ pid, variant, point, notes: traceNotes(trial) });
  }
  const otherData = { source: 'Simulated by VMO Lab; not recorded on a device.', ...heading, variants };
  yield `${lines.join('')}\n],"displayTimeUnit":"ms","otherData":${JSON.stringify(otherData)}}\n`;
}
