/** Streams a log, and keeps the kernel's lines on memory pressure from the boot that matters. */
import { formatCount } from '@engine/analysis/format';
import { InputError } from '@engine/input/input-error';
import { LIMITS } from '@engine/input/limits';
import { grouped } from '@engine/input/text';
import { LineTally } from '../account';
import type { SourceFile } from '../source';
import { readLogEntries, type LogEntry } from './log-entries';
import { bootTimeMsOf, severityOf, type KernelMessage, type LogLine } from './log-line';
import { NUMBERED_LEVEL, SCANNER_DISABLED } from './log-wordings';
import type { DeviceReading } from './reading';

export interface LogBoot {
  file: string;
  lines: LogLine[];
  /** The lines' times are dates, not times since boot. */
  hasWallTimes?: boolean;
  /** What a boot printed of its options as it started: this one if the file has that, else another. */
  bootLines: LogLine[];
}

const REPEAT = /!!! MESSAGE REPEATED (\d+) MORE TIMES? !!!/;
const BOOT_LINE = /^memory-pressure: (memory watermarks|hysteresis|eviction|ImminentOutOfMemory watermark)/;
/** A prefix alone may take 60 characters. */
const LONGEST_EXAMPLE = 160;

export const isFirstOfBoot = ({ message }: Pick<LogLine, 'message'>): boolean =>
  message.startsWith('memory-pressure: memory watermarks');

/** The sign of a new boot. Lines may be a little out of order within one. */
export const fallsBack = (timeMs: number, latestMs: number): boolean =>
  timeMs < Math.max(latestMs / 2 - 1000, latestMs - 10_000);

/** The lines of one boot, each once, however many consoles printed it. */
class BootLines {
  readonly all: (LogLine & { wallTimeMs?: number })[] = [];
  private readonly byKey = new Map<string, LogLine>();
  /** Two evictions in one millisecond may count the same pages, but start from different free memory. */
  private eviction = '';

  private keyOf({ timeMs, wallTimeMs, message }: KernelMessage): string | undefined {
    if (message.startsWith('[EVICT]: Free')) this.eviction = message;
    const time = timeMs ?? wallTimeMs;
    if (time === undefined) return undefined;
    return `${time} ${message} ${message.startsWith('[EVICT]: Evicted') ? this.eviction : ''}`;
  }

  has(line: KernelMessage): boolean {
    return this.byKey.has(this.keyOf(line) ?? '');
  }

  add(line: KernelMessage): LogLine {
    // Copied, since a slice would keep its whole chunk of the file in memory.
    const message = Buffer.from(line.message).toString();
    const added = { timeMs: line.timeMs, wallTimeMs: line.wallTimeMs, message, count: 1 };
    const key = this.keyOf({ ...line, message });
    if (key) this.byKey.set(key, added);
    this.all.push(added);
    return added;
  }

  /** On one clock: the kernel's, if any line has it. A line without that clock may be a copy of one with it. */
  finish(): Pick<LogBoot, 'lines' | 'hasWallTimes'> {
    const hasBootTimes = this.all.some(({ timeMs }) => timeMs !== undefined);
    const lines = this.all.map(({ timeMs, wallTimeMs, message, count }) => ({
      timeMs: hasBootTimes ? timeMs : wallTimeMs,
      message,
      count,
    }));
    const timed = new Set(lines.flatMap(({ timeMs, message }) => (timeMs === undefined ? [] : message)));
    return {
      lines: lines.filter(({ timeMs, message }) => timeMs !== undefined || !timed.has(message)),
      hasWallTimes: !hasBootTimes && timed.size > 0,
    };
  }
}

/** The last boot that ran out or, failing that, the last with pressure. */
export async function readLogBoot(file: SourceFile, reading: DeviceReading): Promise<LogBoot> {
  const chosen: LogBoot = { file: file.name, lines: [], bootLines: [] };
  let current = new BootLines();
  let [boots, chosenBoot, chosenSeverity, latestMs, copies] = [0, 0, 0, 0, 0];
  let hasRebooted = false;
  let above: LogLine | undefined;
  const [unknown, tooOld, echoes] = Array.from({ length: 3 }, () => new LineTally(LONGEST_EXAMPLE));

  const endBoot = (): void => {
    if (current.all.length > 0) {
      const { lines, hasWallTimes } = current.finish();
      copies += current.all.length - lines.length;
      boots++;
      const severity = severityOf(lines);
      const isChosen = severity >= chosenSeverity;
      if (isChosen) {
        Object.assign(chosen, { lines, hasWallTimes });
        [chosenBoot, chosenSeverity] = [boots, severity];
      }
      if (isFirstOfBoot(lines[0]) && (isChosen || chosen.bootLines.length === 0)) {
        // The first level line shows that the boot lines are complete.
        const end = lines.findIndex(({ message }) => !BOOT_LINE.test(message));
        chosen.bootLines = end < 0 ? lines : lines.slice(0, end + 1);
      }
      current = new BootLines();
    }
    [latestMs, hasRebooted] = [0, false];
  };

  const keep = (line: KernelMessage): void => {
    if (current.has(line)) return void copies++;
    const { message } = line;
    const startsBoot = isFirstOfBoot(line) || (hasRebooted && message.includes('availability state'));
    if (startsBoot && message !== current.all.at(-1)?.message) endBoot();
    hasRebooted ||= /^ZIRCON REBOOT|rebooting due to OOM/.test(message);
    // The kernel's console answers a command without a prefix.
    if (SCANNER_DISABLED.test(message) && latestMs > 0) line.timeMs ??= latestMs;
    above = current.add(line);
    if (current.all.length <= LIMITS.pressureLines) return;
    throw new InputError({
      file: file.name,
      message: `One boot has more than the limit of ${grouped(LIMITS.pressureLines)} lines on memory pressure`,
    });
  };

  const take = ({ line, text, split }: LogEntry): void => {
    const repeats = text.includes('!!! ') && REPEAT.exec(text);
    if (repeats && above) above.count += Number(repeats[1]);
    if (repeats) return;
    above = undefined;
    const timeMs = split.kind === 'kernel' ? split.timeMs : bootTimeMsOf(text);
    if (timeMs !== undefined && fallsBack(timeMs, latestMs)) endBoot();
    if (split.kind === 'kernel') keep(split);
    else if (split.kind === 'echo') echoes.add(line, text);
    else if (split.kind === 'unknown') (NUMBERED_LEVEL.test(text) ? tooOld : unknown).add(line, text);
    latestMs = Math.max(latestMs, timeMs ?? 0);
  };

  const isCut = await readLogEntries(file, reading, take);
  const mayLackItsEnd = isCut && current.all.length > 0 && !hasRebooted;
  endBoot();
  if (boots > 1)
    reading.skip(`All of its ${boots} boots but number ${chosenBoot}, the last with the worst pressure.`);
  if (mayLackItsEnd && chosenBoot === boots) reading.skip('It ends within a line, so it may be cut short.');
  if (copies > 0) reading.skip(`The second copy of ${formatCount(copies, 'line')} that it holds twice.`);
  echoes.describe("in the kernel's words, but from another process").forEach(reading.skip);
  [
    ...unknown.describe(
      "that looked like the kernel's could not be read, so events or options may be missing",
    ),
    ...tooOld.describe('in the wording of a kernel too old to read, which numbers its levels'),
  ].forEach((sentence) => reading.warn(sentence));
  return chosen;
}
