/** Streams a log, and keeps the kernel's lines on memory pressure from the boot that matters. */
import { InputError } from '@engine/input/input-error';
import { LIMITS } from '@engine/input/limits';
import { grouped } from '@engine/input/text';
import type { SourceFile } from '../source';
import { readLineBlocks } from '../text/read-text';
import { plainText, severityOf, splitLogLine, type LogLine } from './log-line';
import type { DeviceReading } from './reading';

export interface LogBoot {
  file: string;
  lines: LogLine[];
  /** The lines' times are dates, not times since boot. */
  hasWallTimes?: boolean;
  /** What a boot printed of its options as it started: this one if the file has that, else another. */
  bootLines: LogLine[];
}

const REPEAT = /^!!! MESSAGE REPEATED (\d+) MORE TIMES? !!!/;
const BOOT_LINE = /^memory-pressure: (memory watermarks|hysteresis|eviction|ImminentOutOfMemory watermark)/;
const LONGEST_MESSAGE = 200;

export const isFirstOfBoot = ({ message }: Pick<LogLine, 'message'>): boolean =>
  message.startsWith('memory-pressure: memory watermarks');

/** The sign of a new boot. Lines may be a little out of order within one. */
export const fallsBack = (timeMs: number, latestMs: number): boolean =>
  timeMs < Math.max(latestMs / 2 - 1000, latestMs - 10_000);

/** Copied, since a slice would keep its whole chunk of the file in memory. */
const kept = (message: string): string =>
  Buffer.from(message.slice(0, LONGEST_MESSAGE).replace(/( \[(dropped|rolled)=\d+\])+$/, '')).toString();

/** The last boot that ran out or, failing that, the last with pressure. */
export async function readLogBoot(file: SourceFile, reading: DeviceReading): Promise<LogBoot> {
  const chosen: LogBoot = { file: file.name, lines: [], bootLines: [] };
  let current: LogLine[] = [];
  let [boots, chosenBoot, chosenSeverity, latestMs] = [0, 0, 0, 0];
  let [hasWallTimes, hasRebooted, isCut] = [false, false, false];
  let above: LogLine | undefined;

  const endBoot = (): void => {
    if (current.length > 0) {
      boots++;
      const severity = severityOf(current);
      const isChosen = severity >= chosenSeverity;
      if (isChosen) {
        Object.assign(chosen, { lines: current, hasWallTimes });
        [chosenBoot, chosenSeverity] = [boots, severity];
      }
      if (isFirstOfBoot(current[0]) && (isChosen || chosen.bootLines.length === 0)) {
        // The first level line shows that the boot lines are complete.
        const end = current.findIndex(({ message }) => !BOOT_LINE.test(message));
        chosen.bootLines = end < 0 ? current : current.slice(0, end + 1);
      }
      current = [];
    }
    [latestMs, hasWallTimes, hasRebooted] = [0, false, false];
  };

  const take = (line: string): void => {
    const repeats = REPEAT.exec(line);
    if (repeats && above) above.count += Number(repeats[1]);
    if (repeats || line === '') return;
    above = undefined;
    const { timeMs, wallTimeMs, message } = splitLogLine(line);
    if (timeMs !== undefined && fallsBack(timeMs, latestMs)) endBoot();
    if (message && (isFirstOfBoot({ message }) || (hasRebooted && message.includes('availability state'))))
      endBoot();
    latestMs = Math.max(latestMs, timeMs ?? 0);
    if (!message) return;
    hasRebooted ||= /^ZIRCON REBOOT|rebooting due to OOM/.test(message);
    hasWallTimes ||= wallTimeMs !== undefined;
    // The last number of a cut line may have lost digits.
    if (isCut && /\d$/.test(message)) return;
    above = { timeMs: timeMs ?? wallTimeMs, message: kept(message), count: 1 };
    if (current.push(above) <= LIMITS.pressureLines) return;
    throw new InputError({
      file: file.name,
      message: `One boot has more than the limit of ${grouped(LIMITS.pressureLines)} lines on memory pressure`,
    });
  };

  // The wordings are ASCII, and a serial line's noise is in no encoding.
  for await (const block of readLineBlocks(file, { ...reading, encoding: 'latin1', dropsZeros: true })) {
    isCut = block.isUnfinished === true;
    for (const line of plainText(block.text).split('\n')) take(line.trim());
  }
  const mayLackItsEnd = isCut && current.length > 0 && !hasRebooted;
  endBoot();
  if (boots > 1)
    reading.skip(`All of its ${boots} boots but number ${chosenBoot}, the last with the worst pressure.`);
  if (mayLackItsEnd && chosenBoot === boots) reading.skip('It ends within a line, so it may be cut short.');
  return chosen;
}
