/** Makes one account of one boot from several logs, which may overlap, be of other boots, or lack times since boot. */
import { formatCount } from '@engine/analysis/format';
import type { Observation } from '@engine/analysis/incident/observation';
import { InputError } from '@engine/input/input-error';
import { quote } from '@engine/input/text';
import { seconds, type Account } from '../account';
import { forcedPressure } from './forced-pressure';
import { isFirstOfBoot, type LogBoot } from './log-boots';
import { Severity, severityOf, type LogLine } from './log-line';
import { observeLog, optionsOf } from './log-observation';

/** Where nothing dates the boot. It leaves unused pages time to grow old. */
const ASSUMED_UPTIME_MS = 150_000;

const keyOf = ({ timeMs, message }: LogLine): string => `${timeMs} ${message}`;
const timesOf = (lines: LogLine[]): number[] => lines.flatMap(({ timeMs }) => timeMs ?? []);
const hasBootTimes = ({ lines, hasWallTimes }: LogBoot): boolean =>
  !hasWallTimes && timesOf(lines).length > 0;

/** A line with the same time and text in both counts once, as does one that the other log lists as a repeat. */
function joined(first: LogLine[], second: LogLine[]): LogLine[] {
  const unmatched = new Map<string, LogLine[]>();
  const own = first.map((line) => ({ ...line }));
  for (const line of own) {
    if (!unmatched.get(keyOf(line))?.push(line)) unmatched.set(keyOf(line), [line]);
  }
  const added = second.filter((line) => {
    const twin = unmatched.get(keyOf(line))?.pop();
    if (twin) twin.count = Math.max(twin.count, line.count);
    return !twin;
  });
  const shared = new Set(second.map(keyOf));
  const isInBoth = new Set(own.filter((line) => shared.has(keyOf(line))));
  const all = [...own, ...added].sort((a, b) => (a.timeMs ?? 0) - (b.timeMs ?? 0));
  let repeated: LogLine | undefined;
  for (const line of all) {
    if (isInBoth.has(line)) repeated = line;
    else if (repeated?.message === line.message && repeated.count > line.count) repeated.count -= line.count;
    else repeated = undefined;
  }
  return all;
}

/** Two logs of one boot share a line, or else one ends before the other begins. */
function relation(main: LogLine[], other: LogLine[]): 'shares' | 'adjoins' | 'differs' {
  // Every boot prints its first lines at much the same time.
  const telling = new Set(main.filter((line) => severityOf([line]) > Severity.calm).map(keyOf));
  if (other.some((line) => telling.has(keyOf(line)))) return 'shares';
  if (severityOf(other) === Severity.calm) return 'differs';
  const [mainTimes, otherTimes] = [timesOf(main), timesOf(other)];
  const isBefore = otherTimes.at(-1)! <= mainTimes[0];
  const isAfter = otherTimes[0] >= mainTimes.at(-1)!;
  const goesOn = (lines: LogLine[]): boolean => observeLog(lines).rebootTimeMs === undefined;
  return (isBefore && goesOn(other)) || (isAfter && goesOn(main)) ? 'adjoins' : 'differs';
}

function joinTimed([main, ...others]: LogBoot[], account: Account): LogLine[] {
  let lines = main.lines;
  for (const other of others) {
    const how = relation(lines, other.lines);
    const severity = severityOf(other.lines);
    if (how === 'adjoins')
      account.assumed.push(`${other.file} and ${main.file} share no line, and are taken to be of one boot.`);
    if (how !== 'differs') lines = joined(lines, other.lines);
    else if (severity === Severity.ranOut) {
      throw new InputError({
        file: other.file,
        message: `This log and ${main.file} run out of memory at different times, so they are of different boots`,
        suggestion: 'Import one incident at a time.',
      });
    } else if (severity === Severity.pressure)
      account.skipped.push(
        `${other.file}: Its events, which are of another boot than those of ${main.file}.`,
      );
  }
  return lines;
}

/** Times since boot for a log that lacks them, where they can be had. */
function retimed({ file, lines, hasWallTimes }: LogBoot, hasCounters: boolean, account: Account): LogLine[] {
  const startsAtBoot = isFirstOfBoot(lines[0]);
  if (!hasWallTimes || (hasCounters && !startsAtBoot)) {
    account.skipped.push(
      `${file}: Its events, as it has no times since boot. It gives only options and totals.`,
    );
    return lines.map((line) => ({ ...line, timeMs: undefined }));
  }
  account.assumed.push(
    `${file} has only wall times, so its boot is put ${startsAtBoot ? 'at its watermarks line' : `${ASSUMED_UPTIME_MS / 1000} s before its first line on memory pressure`}.`,
  );
  const bootMs = timesOf(lines)[0] - (startsAtBoot ? 0 : ASSUMED_UPTIME_MS);
  return lines.map((line) => ({ ...line, timeMs: line.timeMs && line.timeMs - bootMs }));
}

function describeGaps(lines: LogLine[], { ranOut, events }: Observation): string[] {
  const [firstMs] = timesOf(lines);
  const last = events.findLast((event) => event.kind === 'level');
  return [
    firstMs !== undefined &&
      !isFirstOfBoot(lines[0]) &&
      `The log lacks the start of its boot, so evictions before ${seconds(firstMs)} are not counted.`,
    !ranOut &&
      last &&
      last.level !== 'Normal' &&
      `The log ends at the level ${last.level}, so it may stop before an OOM.`,
  ].filter((gap) => typeof gap === 'string');
}

/** In a log with times, a line that lacks its own counts in the totals and is no event. */
function describeUntimed(lines: LogLine[]): string[] {
  const untimed = lines.filter(
    (line) =>
      line.timeMs === undefined && severityOf([line]) > Severity.calm && !/reboot/i.test(line.message),
  );
  if (untimed.length === 0 || timesOf(lines).length === 0) return [];
  return [
    `${formatCount(untimed.length, 'line')} of the kernel had no time, and so no place in the replay (${quote(untimed[0].message)}).`,
  ];
}

/** `otherOptions` are from the start of a boot that may be another, and so only fill gaps. */
export function observeLogs(
  logs: LogBoot[],
  hasCounters: boolean,
  account: Account,
): { observation: Observation; otherOptions: Observation['bootOptions'] } {
  const worstFirst = logs
    .filter(({ lines }) => lines.length > 0)
    .sort((a, b) => severityOf(b.lines) - severityOf(a.lines) || b.lines.length - a.lines.length);
  const timed = worstFirst.filter(hasBootTimes);
  const untimed = worstFirst.filter((log) => !timed.includes(log));
  const usesTimed = timed.length > 0 && severityOf(timed[0].lines) === severityOf(worstFirst[0].lines);
  let lines: LogLine[] = [];
  if (usesTimed) lines = joinTimed(timed, account);
  else if (untimed.length > 0) lines = retimed(untimed[0], hasCounters, account);
  for (const { file, lines: own } of usesTimed ? untimed : worstFirst.filter((log) => log !== untimed[0])) {
    if (severityOf(own) > Severity.calm)
      account.skipped.push(`${file}: Its events, which cannot be matched by time with those of another log.`);
  }
  const observation = observeLog(lines);
  account.skipped.push(...describeGaps(lines, observation));
  const { evictionOffFromMs, sentences } = forcedPressure(lines, observation);
  if (evictionOffFromMs !== undefined) observation.evictionOffFromMs = evictionOffFromMs;
  const file = (usesTimed ? timed : untimed)[0]?.file;
  account.warnings.push(...[...sentences, ...describeUntimed(lines)].map((message) => ({ file, message })));
  const started = [...worstFirst, ...logs].find(({ bootLines }) => bootLines.length > 0);
  return { observation, otherOptions: optionsOf(started?.bootLines ?? []) };
}
