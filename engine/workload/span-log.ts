/** Notes when each `measure` step ran, for a trace. It only looks on. */
import type { Clock } from '../sim/clock';
import { msFromNs } from '../sim/units';

/** A process runs its steps on one thread, and its reactions to pressure, one at a time, on another. */
export type ThreadRole = 'steps' | 'pressure';

export interface TimedSpan {
  label: string;
  /** The instance, such as `app[3]`. */
  process: string;
  thread: ThreadRole;
  startMs: number;
  endMs: number;
  /** False if the end of its process, or of the trial, cut it short. */
  finished: boolean;
}

export class SpanLog {
  /** The first `capacity` to start, in that order. Those of one thread nest. */
  readonly spans: TimedSpan[] = [];
  private readonly openByProcess = new Map<string, Set<TimedSpan>>();

  constructor(
    private readonly clock: Clock,
    private readonly capacity: number,
  ) {}

  begin(label: string, process: string, thread: ThreadRole): TimedSpan | undefined {
    if (this.spans.length >= this.capacity) return undefined;
    const startMs = msFromNs(this.clock.nowNs);
    const span = { label, process, thread, startMs, endMs: startMs, finished: false };
    this.spans.push(span);
    this.openByProcess.set(process, (this.openByProcess.get(process) ?? new Set<TimedSpan>()).add(span));
    return span;
  }

  finish(span: TimedSpan): void {
    span.endMs = msFromNs(this.clock.nowNs);
    span.finished = true;
    this.openByProcess.get(span.process)?.delete(span);
  }

  cutShort(process: string): void {
    for (const span of this.openByProcess.get(process) ?? []) span.endMs = msFromNs(this.clock.nowNs);
    this.openByProcess.delete(process);
  }

  /** At the end of the trial. */
  close(): TimedSpan[] {
    for (const process of this.openByProcess.keys()) this.cutShort(process);
    return this.spans;
  }
}
