/** A trial's recorded events as lines of text. */
import type { EvictionOutcome, KernelEvent, PressureLevelName } from '@engine/kernel/base/events';
import { PRESSURE_LEVELS } from '@engine/kernel/base/events';
import type { KernelSettings } from '@engine/kernel/options/settings';
import type { AccountEntry } from '@engine/analysis/account-types';
import { formatCount, formatList, formatMoment, formatMs, formatPages } from '@engine/analysis/format';

export type Rescue = Extract<KernelEvent, { kind: 'rescue' }>;
export type OomEvent = Extract<KernelEvent, { kind: 'oom' }>;

export const LEVEL_LABELS: Record<PressureLevelName, string> = {
  OutOfMemory: 'OOM',
  ImminentOutOfMemory: 'Imminent OOM',
  Critical: 'Critical',
  Warning: 'Warning',
  Normal: 'Normal',
};

export const OOM_CAUSES: Record<OomEvent['cause'], string> = {
  'nothing-reclaimable': 'a rescue pass found nothing to reclaim',
  'allocation-failed': 'an allocation failed for lack of memory',
  'allocation-stalled': 'an allocation waited too long for memory',
};

/** "evicted 10 MiB (4 MiB of it hinted) and compressed 2 MiB", "freed nothing". */
export function describeFreed(outcome: Omit<EvictionOutcome, 'hintSkips'>, ifNone = 'freed nothing'): string {
  const { evictedPages, evictedHintedPages, compressedPages, discardedPages } = outcome;
  const share = evictedHintedPages === evictedPages ? 'all' : formatPages(evictedHintedPages);
  const hinted = evictedHintedPages > 0 ? ` (${share} of it hinted)` : '';
  const parts = [
    evictedPages > 0 && `evicted ${formatPages(evictedPages)}${hinted}`,
    compressedPages > 0 && `compressed ${formatPages(compressedPages)}`,
    discardedPages > 0 && `discarded ${formatPages(discardedPages)}`,
  ].filter((part) => part !== false);
  return parts.length > 0 ? formatList(parts) : ifNone;
}

export const describeSkips = ({ hintSkips }: EvictionOutcome, system?: KernelSettings): string =>
  `skipped ${formatPages(hintSkips)} of hinted pages${system?.policies?.hint_keeps_age ? '' : ', which made them young'}`;

export function describeEvent(event: KernelEvent, system?: KernelSettings): string {
  switch (event.kind) {
    case 'level': {
      const worse = PRESSURE_LEVELS.indexOf(event.to) < PRESSURE_LEVELS.indexOf(event.from);
      return `Pressure ${worse ? 'rose' : 'eased'} from ${LEVEL_LABELS[event.from]} to ${LEVEL_LABELS[event.to]}.`;
    }
    case 'eviction-armed': {
      const when =
        event.delayMs > 0 ? `in ${formatMs(event.delayMs)}` : 'at once, as an earlier timer was pending';
      return `Background eviction was set to start ${when}, aiming for ${formatPages(event.targetFreePages)} free.`;
    }
    case 'eviction': {
      const skipped = `; it ${describeSkips(event, system)}`;
      return `Background eviction ${describeFreed(event)}${event.hintSkips > 0 ? skipped : ''}.`;
    }
    case 'rescue': {
      const passes = formatCount(event.passes, 'pass', 'passes');
      return `A rescue ${describeFreed(event)} in ${passes}, and ${event.recovered ? 'recovered' : 'did not recover'}.`;
    }
    case 'oom':
      return `Out of memory: ${OOM_CAUSES[event.cause]}.`;
    case 'kill':
      return `The job of "${event.process}" was killed.`;
    case 'stall-kill':
      return `The low-memory killer ended "${event.process}", after ${formatMs(event.stallMs)} of "${event.stall}" stall.`;
  }
}

const entryOf = ({ timeMs, kind, freePages }: KernelEvent, text: string): AccountEntry => ({
  timeMs,
  kind,
  freePages,
  text,
});

/** Steady demand saws between the OOM level and just above it, three events to a tooth. */
const isSawing = (event: KernelEvent): boolean =>
  (event.kind === 'rescue' && event.recovered) ||
  (event.kind === 'level' && (event.from === 'OutOfMemory' || event.to === 'OutOfMemory'));

function folded(stretch: KernelEvent[]): AccountEntry[] {
  const rescues = stretch.filter((event) => event.kind === 'rescue');
  if (rescues.length < 2) return stretch.map((event) => entryOf(event, describeEvent(event)));
  const total = (key: keyof EvictionOutcome): number => rescues.reduce((sum, rescue) => sum + rescue[key], 0);
  const freed = describeFreed({
    evictedPages: total('evictedPages'),
    evictedHintedPages: total('evictedHintedPages'),
    compressedPages: total('compressedPages'),
    discardedPages: total('discardedPages'),
  });
  const last = rescues[rescues.length - 1];
  const text = `${rescues.length} recorded rescues since ${formatMoment(rescues[0].startMs)} ${freed}; each recovered.`;
  return [entryOf(last, text), ...folded(stretch.slice(stretch.indexOf(last) + 1))];
}

export function timelineOf(events: KernelEvent[], system?: KernelSettings): AccountEntry[] {
  const entries: AccountEntry[] = [];
  const stretch: KernelEvent[] = [];
  for (const event of events) {
    if (isSawing(event)) stretch.push(event);
    else entries.push(...folded(stretch.splice(0)), entryOf(event, describeEvent(event, system)));
  }
  return [...entries, ...folded(stretch)];
}
