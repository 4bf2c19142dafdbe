/** One line of a kernel or system log: its prefix, and whether it is the kernel's word on memory pressure. */
import { knownMessage, MESSAGE_START, PAGES_LEAKED, SCANNER_DISABLED, SIGN_OF_KERNEL } from './log-wordings';

export interface LogLine {
  /** Since boot. Absent where the log has no times. */
  timeMs?: number;
  message: string;
  /** More than 1 where the log says that the message was repeated. */
  count: number;
}

const TIME = /\[(?: {0,9}(?<seconds>\d+\.\d+)|(?<date>\d{4}-\d\d-\d\d[ T][\d:.]{8,18})[^\]]{0,7})\]/;
const SERIAL_WRITER = /\s*(?<serialProcess>\d+)[:.]\d+>/;
/** Ids, tags and a severity, as a word or a letter, as the versions of `ffx log` and a system log print them. */
const KLOG_WRITER = /\s*(?:\[(?<systemProcess>\d*)\]\[\d*\])?\[klog\](?:\[[\w,]*\]){0,3}(?:\s?\w*:)?/;
/** Only what stands straight before the message counts: a terminal's stamp or a prompt may come before that. */
const PREFIX = new RegExp(`${TIME.source}(?:${SERIAL_WRITER.source})?(?:${KLOG_WRITER.source})?\\s+$`);
const LONGEST_PREFIX = 120;
const NO_PREFIX = /^([$#%>]\s*)?$/;
const OTHER_PROCESS = /\]\s*0*[1-9]\d*[:.]\d+>|\]\[0*[1-9]\d*\]\[\d+\]/;
const PROGRAM_TAG = /\[(?!klog\]|EVICT\])[a-z][^[\]]{0,99}\](\s?[A-Z]+:|\[[A-Z]\])/i;
/** The last time on the kernel's clock near the start of any line. */
const BOOT_TIME = /^.{0,60}\[(\d{5,}\.\d{3}(?=\] )|\d+\.\d+(?=\](?:\[\d*\]\[\d*\])?\[klog\]))/;
const ANY_PREFIX =
  /^\[\d{4}-\d\d-\d\d [\d:.]{8,18}\](\[|(?<=\.\d{3}\]) )|^.{0,60}\[\d{5,}\.(\d{3}\] |\d{3,9}\]\[)|\]\[klog\]/;
// eslint-disable-next-line no-control-regex -- ffx log colours its lines, and a terminal moves its cursor.
const ESCAPE = /\x1b\[[\d;?]*[A-Za-z]/g;

export const RAN_OUT =
  /^memory-pressure: (memory availability state - OutOfMemory|rebooting due to OOM|pausing for \w+ after OOM|failed one or more alloc)|^ZIRCON REBOOT REASON \(OOM\)/;
const PRESSURE = /state - (?!Normal)|^\[EVICT\]|to (avoid|prevent) OOM|^Disabling VM scanner/;

export const Severity = { calm: 0, pressure: 1, ranOut: 2 } as const;

export function severityOf(lines: LogLine[]): number {
  if (lines.some(({ message }) => RAN_OUT.test(message))) return Severity.ranOut;
  return lines.some(({ message }) => PRESSURE.test(message)) ? Severity.pressure : Severity.calm;
}

/** Cut to milliseconds as the kernel does, so that a line has one time in every log. */
const millisecondsOf = (seconds?: string): number | undefined =>
  seconds ? Math.floor(Math.round(Number(seconds) * 1e6) / 1000) : undefined;

export const bootTimeMsOf = (line: string): number | undefined => millisecondsOf(BOOT_TIME.exec(line)?.[1]);

export const hasTime = (line: string): boolean => TIME.test(line);

export interface KernelMessage {
  kind: 'kernel';
  timeMs?: number;
  wallTimeMs?: number;
  message: string;
  /** What follows it on the line: the next line, where a line end was lost. */
  rest: string;
}

export type SplitLine =
  | KernelMessage
  /** It looks like the kernel's, and has an unknown prefix or wording. */
  | { kind: 'unknown'; rest: string }
  /** A message of the kernel's, from another process. */
  | { kind: 'echo' }
  | { kind: 'other' };

function unknown(afterStart: string): SplitLine {
  const next = afterStart.search(TIME);
  return { kind: 'unknown', rest: next > 0 ? afterStart.slice(next) : '' };
}

/** A message counts only if it is whole and comes straight after a prefix, since programs may log the same words. */
export function splitLogLine(line: string): SplitLine {
  const sign = line.search(SIGN_OF_KERNEL);
  if (sign < 0) return { kind: 'other' };
  const start = Math.max(sign, line.search(MESSAGE_START));
  const before = line.slice(Math.max(0, start - LONGEST_PREFIX), start);
  const text = line.slice(start).replace(/\s+/g, ' ');
  const message = knownMessage(text);
  const prefix = PREFIX.exec(before)?.groups ?? (NO_PREFIX.test(before) ? {} : undefined);
  const isOfProcess = prefix
    ? Number(prefix.serialProcess ?? prefix.systemProcess) > 0
    : OTHER_PROCESS.test(before);
  if (!message)
    return isOfProcess || (!prefix && PROGRAM_TAG.test(before)) ? { kind: 'other' } : unknown(text);
  if (isOfProcess && !SCANNER_DISABLED.test(message) && !PAGES_LEAKED.test(message)) return { kind: 'echo' };
  if (!prefix) return unknown(text);
  return {
    kind: 'kernel',
    timeMs: millisecondsOf(prefix.seconds),
    wallTimeMs: (prefix.date && Date.parse(`${prefix.date.replace(' ', 'T')}Z`)) || undefined,
    message,
    rest: text.slice(message.length),
  };
}

/** Without escapes, a logger's counts of lost lines, or the no-break spaces of a web page, in UTF-8 or not. */
export const plainText = (text: string): string =>
  text
    .replace(ESCAPE, '')
    .replace(/\xc2?\xa0/g, ' ')
    .replace(/ \[(dropped|rolled)=\d+\]/g, '');

const plain = (line: string): string => plainText(line).trim();

export const hasLineOfKind = (lines: string[], kind: SplitLine['kind']): boolean =>
  lines.some((line) => splitLogLine(plain(line)).kind === kind);

export const hasPressureLine = (lines: string[]): boolean => hasLineOfKind(lines, 'kernel');

/** A long log may say nothing of memory near its start. */
export const hasLogPrefixes = (lines: string[]): boolean =>
  lines.filter((line) => ANY_PREFIX.test(plain(line))).length > lines.length / 2;
