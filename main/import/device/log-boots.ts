/** Streams a log, and keeps the kernel's lines on memory pressure from the boot that matters. */
import { InputError } from '@engine/input/input-error';
import { grouped } from '@engine/input/text';
import { READ_LIMITS } from '../limits';
import type { OnProgress, SourceFile } from '../source';
import { readLineBlocks } from '../text/read-text';
import { COLOUR, PREFIX, REPEAT, WORDING } from './kernel-log';

export interface LogLine {
  /** Absent where the log has no times, or only wall times. */
  timeMs?: number;
  message: string;
  count: number;
}

export const RAN_OUT =
  /^memory-pressure: (memory availability state - OutOfMemory|rebooting due to OOM|pausing for \w+ after OOM|failed one or more alloc)|^ZIRCON REBOOT REASON \(OOM\)/;
const PRESSURE = /state - (?!Normal)|^\[EVICT\]|to avoid OOM/;

/** 2 for a boot that ran out, 1 for one with pressure, else 0. */
export const severity = (lines: LogLine[]): number =>
  lines.some(({ message }) => RAN_OUT.test(message))
    ? 2
    : Number(lines.some(({ message }) => PRESSURE.test(message)));

export async function readLogBoot(
  file: SourceFile,
  onProgress?: OnProgress,
): Promise<{ lines: LogLine[]; boots: number }> {
  let [chosen, current]: LogLine[][] = [[], []];
  let [boots, chosenSeverity, latestMs, hasWatermarks] = [0, 0, 0, false];
  let above: LogLine | undefined;
  const endBoot = (): void => {
    if (current.length > 0) {
      boots++;
      const found = severity(current);
      if (found >= chosenSeverity) [chosen, chosenSeverity] = [current, found];
    }
    [current, latestMs, hasWatermarks] = [[], 0, false];
  };
  // The wordings are ASCII, and a serial line's noise is in no encoding.
  const reading = { limitBytes: READ_LIMITS.traceFileBytes, encoding: 'latin1', onProgress };
  for await (const { text } of readLineBlocks(file, reading)) {
    for (const written of text.replace(COLOUR, '').split('\n')) {
      const line = written.trim();
      const repeats = REPEAT.exec(line);
      if (repeats && above) above.count += Number(repeats[1]);
      if (repeats || line === '') continue;
      above = undefined;
      const prefix = PREFIX.exec(line)?.[0] ?? '';
      const seconds = /^\[(\d+\.\d+)\]/.exec(prefix)?.[1];
      const timeMs = seconds === undefined ? undefined : Math.floor(Math.round(Number(seconds) * 1e6) / 1000);
      const message = line.slice(prefix.length);
      if (!WORDING.test(message) || /\] 0*[1-9]\d*[:.]\d+> $/.test(prefix)) continue;
      const isWatermarks = message.startsWith('memory-pressure: memory watermarks');
      // Lines may be a little out of order within one boot.
      if ((isWatermarks && hasWatermarks) || (timeMs !== undefined && timeMs < latestMs / 2 - 1000))
        endBoot();
      hasWatermarks ||= isWatermarks;
      latestMs = Math.max(latestMs, timeMs ?? 0);
      // Copied, since a slice would keep its whole chunk of the file in memory.
      const copy = Buffer.from(message.slice(0, 200).replace(/( \[(dropped|rolled)=\d+\])+$/, '')).toString();
      above = { timeMs, message: copy, count: 1 };
      if (current.push(above) > READ_LIMITS.pressureLines) {
        throw new InputError({
          file: file.name,
          message: `One boot has more than the limit of ${grouped(READ_LIMITS.pressureLines)} lines on memory pressure`,
        });
      }
    }
  }
  endBoot();
  return { lines: chosen, boots };
}

/** Joins logs of one boot. A line with the same time and text in several counts once. */
export function joinLogs(logs: LogLine[][]): LogLine[] {
  const keyOf = ({ timeMs, message }: LogLine): string => `${timeMs} ${message}`;
  const joined: LogLine[] = [];
  const counted = new Map<string, number>();
  for (const log of logs) {
    const own = new Map<string, number>();
    for (const line of log) {
      const key = keyOf(line);
      const total = (own.get(key) ?? 0) + line.count;
      own.set(key, total);
      const count = total - (counted.get(key) ?? 0);
      if (count <= 0) continue;
      counted.set(key, total);
      joined.push({ ...line, count });
    }
  }
  return joined.sort((a, b) => (a.timeMs ?? 0) - (b.timeMs ?? 0));
}
