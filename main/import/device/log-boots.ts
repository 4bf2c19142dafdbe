/** Streams a log, and keeps the kernel's lines on memory pressure from the boot that matters. */
import { formatCount } from '@engine/analysis/format';
import { InputError } from '@engine/input/input-error';
import { LIMITS } from '@engine/input/limits';
import { grouped } from '@engine/input/text';
import { LineTally } from '../account';
import type { SourceFile } from '../source';
import { BootLines } from './boot-lines';
import { isForced } from './forced-pressure';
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

/** Pressure that was forced from the console tells less than real pressure of the same severity. */
const rankOf = (lines: LogLine[]): number => 2 * severityOf(lines) - Number(isForced(lines));

/** The last boot that ran out or, failing that, the last with pressure. */
export async function readLogBoot(file: SourceFile, reading: DeviceReading): Promise<LogBoot> {
  const chosen: LogBoot = { file: file.name, lines: [], bootLines: [] };
  let [previous, current] = [new BootLines(), new BootLines()];
  let [boots, chosenBoot, chosenRank, latestMs, copies] = [0, 0, 0, 0, 0];
  let [hasRebooted, passedOverForced] = [false, false];
  let above: LogLine | undefined;
  const [unknown, tooOld, echoes] = Array.from({ length: 3 }, () => new LineTally(LONGEST_EXAMPLE));

  const checkSize = ({ all }: BootLines): void => {
    if (all.length <= LIMITS.pressureLines) return;
    throw new InputError({
      file: file.name,
      message: `One boot has more than the limit of ${grouped(LIMITS.pressureLines)} lines on memory pressure`,
    });
  };

  const weigh = (boot: BootLines): void => {
    if (boot.all.length === 0) return;
    const { lines, hasWallTimes } = boot.finish();
    copies += boot.all.length - lines.length;
    boots++;
    const rank = rankOf(lines);
    const isChosen = rank >= chosenRank;
    if (isChosen) {
      Object.assign(chosen, { lines, hasWallTimes });
      [chosenBoot, chosenRank, passedOverForced] = [boots, rank, false];
    } else passedOverForced ||= severityOf(lines) === severityOf(chosen.lines);
    if (isFirstOfBoot(lines[0]) && (isChosen || chosen.bootLines.length === 0)) {
      // The first level line shows that the boot lines are complete.
      const end = lines.findIndex(({ message }) => !BOOT_LINE.test(message));
      chosen.bootLines = end < 0 ? lines : lines.slice(0, end + 1);
    }
  };

  /** A boot is weighed only once the next has ended, since that may prove to be `dlog` printing it again. */
  const endBoot = (): void => {
    if (previous.isSameBootAs(current)) {
      copies += previous.merge(current);
      checkSize(previous);
    } else if (current.all.length > 0) {
      weigh(previous);
      previous = current;
    }
    if (current.all.length > 0) current = new BootLines();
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
    checkSize(current);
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
  weigh(previous);
  if (boots > 1)
    reading.skip(
      `All of its ${boots} boots but number ${chosenBoot}, the last with the worst pressure${passedOverForced ? ' that "k mem oom" did not force' : ''}.`,
    );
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
