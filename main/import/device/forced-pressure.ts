/** Signs in a log that someone made the pressure from the kernel's console. */
import type { Observation } from '@engine/analysis/incident/observation';
import { seconds } from '../account';
import { RAN_OUT, type LogLine } from './log-line';
import { PAGES_LEAKED, SCANNER_DISABLED } from './log-wordings';

const FREED_PAGES = /^\[EVICT\]|^memory-pressure: reclaimed/;
/** An eviction that was under way may still report. */
const SETTLING_MS = 1000;

/**
 * `k mem oom` (once `k pmm oom`) turns aging and eviction off, and leaks memory until the OOM. Only a reboot or
 * `k scanner pop_disable` turns them on again. The second prints nothing, so a later eviction is its only sign.
 */
function signsIn(lines: LogLine[]): Partial<Record<'off' | 'resumed' | 'leak', LogLine>> {
  const oomAt = lines.findIndex(({ message }) => RAN_OUT.test(message));
  const beforeOom = oomAt < 0 ? lines : lines.slice(0, oomAt);
  const offAt = beforeOom.findLastIndex(({ message }) => SCANNER_DISABLED.test(message));
  if (offAt < 0) return { leak: beforeOom.find(({ message }) => PAGES_LEAKED.test(message)) };
  const off = lines[offAt];
  const isLater = ({ timeMs }: LogLine): boolean =>
    timeMs === undefined || off.timeMs === undefined || timeMs > off.timeMs + SETTLING_MS;
  return {
    off,
    resumed: beforeOom.slice(offAt).find((line) => FREED_PAGES.test(line.message) && isLater(line)),
  };
}

/** Whether eviction was off until the OOM or the last line. */
export function isForced(lines: LogLine[]): boolean {
  const { off, resumed } = signsIn(lines);
  return off !== undefined && !resumed;
}

export function forcedPressure(
  lines: LogLine[],
  { ranOut }: Observation,
): Pick<Observation, 'evictionOffFromMs'> & { sentences: string[] } {
  const { off, resumed, leak } = signsIn(lines);
  if (!off) {
    const sentence = `A kernel command such as "k mem avail_state" took memory${when('at', leak)}, and the replay counts that as demand.`;
    return { sentences: leak ? [sentence] : [] };
  }
  if (resumed) {
    const sentence = `"k mem oom" turned eviction off and leaked memory${when('at', off)}. Eviction was on again${when('by', resumed)}, and the replay has it on throughout.`;
    return { sentences: [sentence] };
  }
  const sentence = `"k mem oom" forced this ${ranOut ? 'OOM' : 'pressure'} with eviction off${when('from', off)}, so the log says nothing of hints.`;
  return { evictionOffFromMs: off.timeMs, sentences: [sentence] };
}

const when = (word: string, line?: LogLine): string =>
  line?.timeMs === undefined ? '' : ` ${word} ${seconds(line.timeMs).replace('.0 ', ' ')}`;
