import type { KernelEvent } from '../kernel/base/events';
import type { TrialResult } from './trial-result';

export const SAVED_EVENTS = 150;

/** How many of the first events are kept, and the least room for those after an OOM. */
const shareOf = (capacity: number): number => Math.floor(capacity / 4);

/** Keeps a bounded share of a trial's events: the first ones, those up to the first OOM, and a few after it. */
export class EventLog {
  omitted = 0;
  private readonly first: KernelEvent[] = [];
  private readonly latest: KernelEvent[] = [];
  private readonly afterOom: KernelEvent[] = [];
  private hasSeenOom = false;

  constructor(private readonly capacity: number) {}

  get events(): KernelEvent[] {
    return [...this.first, ...this.latest, ...this.afterOom];
  }

  add(event: KernelEvent): void {
    const share = shareOf(this.capacity);
    if (this.hasSeenOom) {
      if (this.first.length + this.latest.length + this.afterOom.length < this.capacity)
        this.afterOom.push(event);
      else this.omitted++;
    } else if (this.first.length < share) {
      this.first.push(event);
    } else if (this.latest.push(event) > this.capacity - 2 * share) {
      this.latest.shift();
      this.omitted++;
    }
    this.hasSeenOom ||= event.kind === 'oom';
  }
}

/** A part of a trial of which no event is missing. */
export interface EventStretch {
  startMs: number;
  endMs: number;
  events: KernelEvent[];
}

/** A trial, cut wherever a log of this capacity was full, and so may have left events out. */
export function unbrokenStretches(
  { events, omittedEvents, metrics }: TrialResult,
  capacity = SAVED_EVENTS,
): EventStretch[] {
  const share = shareOf(capacity);
  const upToOom = events.findIndex(({ kind }) => kind === 'oom') + 1 || events.length;
  const cuts = [
    ...(omittedEvents > 0 && upToOom >= capacity - share ? [share] : []),
    ...(omittedEvents > 0 && events.length >= capacity ? [events.length] : []),
  ];
  return [0, ...cuts].map((first, index) => ({
    startMs: first === 0 ? 0 : (events.at(first)?.timeMs ?? metrics.endTimeMs),
    endMs: index < cuts.length ? events[cuts[index] - 1].timeMs : metrics.endTimeMs,
    events: events.slice(first, cuts.at(index)),
  }));
}
