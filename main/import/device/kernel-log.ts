/** What a Zircon kernel log says of memory pressure, in the current wording and the older one. */
import { formatBytes, formatCount, formatList } from '@engine/analysis/format';
import { KIB } from '@engine/sim/units';
import { READ_LIMITS } from '../limits';
import type { SourceFile } from '../source';
import { readLineBlocks } from '../text/read-text';

/** The time and writer that the serial console, dlog, a snapshot or `ffx log` puts before a message. */
export const PREFIX = /^\[\d[\d :.-]{3,30}\](?: \d+[:.]\d+>|(?:\[\d+\]){0,2}\[klog\] ?\w+:)? /;
// eslint-disable-next-line no-control-regex -- ffx log colours its lines.
export const COLOUR = /\x1b\[[\d;]*m/g;
export const WORDING = /^(memory-pressure: |\[EVICT\]: |pq: |Evictor failed \d|ZIRCON REBOOT REASON)/;
export const REPEAT = /^!!! MESSAGE REPEATED (\d+) MORE TIMES? !!!/;

export interface KernelLog {
  hasTimes: boolean;
  /** Exact, from the older wording. */
  evictedPages: number;
  /** Rounded down, from the current wording, which leaves out rescues. */
  evictedBytes: number;
  /** What rescues freed, compression included. */
  rescuedBytes: number;
  ranOut: boolean;
}

/** A wording counts only straight after the prefix, since programs may log the same words. */
function kernelMessage(line: string): { message: string; hasTime: boolean } | undefined {
  const plain = line.replace(COLOUR, '').trim();
  const message = plain.replace(PREFIX, '');
  return WORDING.test(message) ? { message, hasTime: message !== plain } : undefined;
}

export const isKernelLog = (lines: string[]): boolean => lines.some(kernelMessage);

const bytesOf = ([, amount, unit]: RegExpMatchArray): number => Number(amount) * KIB ** 'BKMGT'.indexOf(unit);

function count(log: KernelLog, message: string, times: number): void {
  const pages = /^\[EVICT\]: Evicted (\d+) (user pager backed|pages from discardable)/.exec(message);
  if (pages) log.evictedPages += times * Number(pages[1]);
  if (message.startsWith('[EVICT]: ')) {
    for (const size of message.matchAll(/ (?:pager|discardable):(\d+)([KM])/g))
      log.evictedBytes += times * bytesOf(size);
  }
  const rescued = /^memory-pressure: reclaimed (\d+(?:\.\d)?)([BKMGT]) /.exec(message);
  if (rescued) log.rescuedBytes += times * bytesOf(rescued);
  log.ranOut ||= /state - OutOfMemory|rebooting due to OOM|after OOM mem signal|REASON \(OOM\)/.test(message);
}

/** Totals over the whole file, however many boots it holds. */
export async function readKernelLog(file: SourceFile): Promise<KernelLog> {
  const log = { hasTimes: false, evictedPages: 0, evictedBytes: 0, rescuedBytes: 0, ranOut: false };
  let last: ReturnType<typeof kernelMessage>;
  // The wordings are ASCII, and a serial line's noise is in no encoding.
  const reading = { limitBytes: READ_LIMITS.traceFileBytes, encoding: 'latin1' };
  for await (const { text } of readLineBlocks(file, reading)) {
    for (const line of text.split('\n')) {
      const repeats = REPEAT.exec(line)?.[1];
      if (!repeats) last = kernelMessage(line);
      if (!last) continue;
      log.hasTimes ||= last.hasTime;
      count(log, last.message, Number(repeats ?? 1));
    }
  }
  return log;
}

/** A noun phrase, such as "a kernel log without times, which records 1,200 pages evicted and no OOM". */
export function describeKernelLog(log: KernelLog): string {
  const amounts = [
    log.evictedPages > 0 && `${formatCount(log.evictedPages, 'page')} evicted`,
    log.evictedBytes > 0 && `at least ${formatBytes(log.evictedBytes)} evicted in the background`,
    log.rescuedBytes > 0 && `${formatBytes(log.rescuedBytes)} reclaimed to avoid OOM`,
  ].filter((amount) => amount !== false);
  const facts = [...(amounts.length > 0 ? amounts : ['no eviction']), log.ranOut ? 'an OOM' : 'no OOM'];
  return `a kernel log${log.hasTimes ? '' : ' without times'}, which records ${formatList(facts)}`;
}
