/** What the kernel's lines of one boot mean, in the current wording and the older one. */
import {
  emptyObservation,
  type Observation,
  type ObservedEventDetail,
} from '@engine/analysis/incident/observation';
import type { PressureLevelName } from '@engine/kernel/base/events';
import { KIB, MIB } from '@engine/sim/units';
import { RAN_OUT, type LogLine } from './log-line';

const PAGE_BYTES = 4 * KIB;
const LEVELS: Record<string, PressureLevelName> = {
  Normal: 'Normal',
  Warning: 'Warning',
  Critical: 'Critical',
  ImminentOutOfMemory: 'ImminentOutOfMemory',
  OutOfMemory: 'OutOfMemory',
};

/** A size as Zircon prints it, such as `12.3M`. */
export const sizeBytes = (size = '0B'): number =>
  Math.round(parseFloat(size) * KIB ** 'BKMGTPE'.indexOf(size.slice(-1)));

export function optionsOf(lines: LogLine[]): Observation['bootOptions'] {
  const own = lines.filter(({ message }) => message.startsWith('memory-pressure: '));
  const word = (pattern: RegExp): string | undefined =>
    pattern.exec(own.find(({ message }) => pattern.test(message))?.message ?? '')?.[1];
  const number = (pattern: RegExp): number => Number(word(pattern));
  const oomMb = number(/watermarks - OutOfMemory: (\d+)MB/);
  const hysteresis = number(/hysteresis interval - (\d+) s/);
  const level = word(/eviction(?::| trigger) level - (Warning|Critical)/);
  const strategy = word(/strategy - (one-shot|continuous)/);
  const imminentMb = word(/ImminentOutOfMemory watermark - (\d+)MB/);
  const bootLinesEnded = word(/(availability) state/) !== undefined;
  const options = {
    'outofmemory-mb': oomMb,
    'critical-mb': number(/watermarks .*Critical: (\d+)MB/),
    'warning-mb': number(/watermarks .*Warning: (\d+)MB/),
    'debounce-mb': number(/watermarks .*Debounce: (\d+)MB/),
    'hysteresis-seconds': hysteresis,
    'evict-at-warning': level && level === 'Warning',
    'evict-continuous': strategy && strategy === 'continuous',
    // Older kernels print no delay, and wait half the hysteresis.
    'eviction-delay-ms': word(/eviction (trigger) level/) ? hysteresis * 500 : number(/delay - (\d+) ms/),
    'imminent-oom-delta-mb': Number(imminentMb ?? (bootLinesEnded ? oomMb : NaN)) - oomMb,
    'reboot-timeout-ms': number(/pausing for (\d+)ms/),
    behavior: word(/(no alive job has a kill bit)/) && 'jobkill',
  };
  return Object.fromEntries(
    Object.entries(options)
      .filter(([, value]) => value !== undefined && !Number.isNaN(value))
      .map(([name, value]) => [`kernel.oom.${name}`, value]),
  );
}

function eventOf(message: string): ObservedEventDetail | undefined {
  const level = /^memory-pressure: memory availability state - (\w+)/.exec(message)?.[1];
  if (level && Object.hasOwn(LEVELS, level)) return { kind: 'level', level: LEVELS[level] };
  const free =
    /^\[EVICT\]: .*free:(\d+)M->(\d+)M/.exec(message) ??
    /^\[EVICT\]: Free memory before eviction was (\d+)MB and after eviction is (\d+)MB/.exec(message);
  if (free) {
    const size = (name: string): number => sizeBytes(new RegExp(` ${name}:(\\d+[KM])`).exec(message)?.[1]);
    return {
      kind: 'eviction',
      freedBytes: size('pager') + size('discardable'),
      compressedBytes: size('compressed'),
      freeBeforeBytes: Number(free[1]) * MIB,
      freeAfterBytes: Number(free[2]) * MIB,
    };
  }
  if (message.startsWith('memory-pressure: beginning reclamation')) return { kind: 'rescue' };
  const rescue = /^memory-pressure: free memory is (\d+)MB, evicting/.exec(message);
  if (rescue) return { kind: 'rescue', freeBytes: Number(rescue[1]) * MIB };
  const rescued = /^memory-pressure: reclaimed (\d+(?:\.\d)?[BKMGT]) /.exec(message);
  if (rescued) return { kind: 'rescued', freedBytes: sizeBytes(rescued[1]) };
  const queues = /^pq: .*(?:Act\/Inact:|active\/inactive totals: )(\d+)\/(\d+)/.exec(message);
  if (queues) {
    const [activeBytes, inactiveBytes] = queues.slice(1).map((pages) => Number(pages) * PAGE_BYTES);
    return { kind: 'queues', activeBytes, inactiveBytes };
  }
  return message.startsWith('Evictor failed') ? { kind: 'livelock-warning' } : undefined;
}

export function observeLog(lines: LogLine[]): Observation {
  const observation: Observation = { ...emptyObservation(), bootOptions: optionsOf(lines) };
  let [exactBytes, printedBytes, rescuedBytes] = [0, 0, 0];
  for (const { timeMs, message, count } of lines) {
    observation.ranOut ||= RAN_OUT.test(message);
    if (/rebooting due to OOM|REASON \(OOM\)/.test(message)) observation.rebootTimeMs ??= timeMs;
    if (/state - OutOfMemory|after OOM mem signal|escalating to oom/.test(message))
      observation.oomTimeMs ??= timeMs;
    const pages = /^\[EVICT\]: Evicted (\d+) (user pager|pages from discardable|pages by compression)/.exec(
      message,
    );
    if (pages) {
      const bytes = Number(pages[1]) * PAGE_BYTES * count;
      const field = pages[2].endsWith('compression') ? 'compressedBytes' : 'freedBytes';
      if (field === 'freedBytes') exactBytes += bytes;
      const last = observation.events.at(-1);
      if (last?.kind === 'eviction') last[field] += bytes;
      else if (timeMs !== undefined)
        observation.events.push({
          timeMs,
          kind: 'eviction',
          freedBytes: 0,
          compressedBytes: 0,
          [field]: bytes,
        });
    }
    const event = eventOf(message);
    if (event?.kind === 'eviction') {
      printedBytes += event.freedBytes *= count;
      event.compressedBytes *= count;
    }
    if (event?.kind === 'rescued') rescuedBytes += event.freedBytes *= count;
    if (event && timeMs !== undefined) observation.events.push({ timeMs, ...event });
  }
  // The older wording's page counts cover rescues too.
  if (lines.length > 0) observation.evictedBytes = printedBytes + (exactBytes || rescuedBytes);
  return observation;
}
