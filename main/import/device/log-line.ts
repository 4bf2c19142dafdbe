/** One line of a kernel or system log: its prefix, and whether it is the kernel's word on memory pressure. */

export interface LogLine {
  /** Since boot. Absent where the log has no times. */
  timeMs?: number;
  message: string;
  /** More than 1 where the log says that the message was repeated. */
  count: number;
}

/** A time, then the writer as the serial console or a system log names it. dlog names none. */
const PREFIX =
  /^\[(?: {0,9}(\d+\.\d+)|(\d{4}-\d\d-\d\d[ T][\d:.]{8,18})[^\]]{0,7})\](?:\s(\d+)[:.]\d+>|(?:\[(\d*)\]\[\d*\])?\[klog\]\s?\w+:)?\s+/;
const ANY_PREFIX = /^\[(\d{5,}\.\d{3,9}|\d{4}-\d\d-\d\d [\d:.]{8,18})\](\[|(?<=\.\d{3}\]) )/;
// eslint-disable-next-line no-control-regex -- ffx log colours its lines.
const COLOUR = /\x1b\[[\d;]*m/g;
const WORDING = /^(memory-pressure: |\[EVICT\]: |pq: |Evictor failed \d|ZIRCON REBOOT REASON)/;

export const RAN_OUT =
  /^memory-pressure: (memory availability state - OutOfMemory|rebooting due to OOM|pausing for \w+ after OOM|failed one or more alloc)|^ZIRCON REBOOT REASON \(OOM\)/;
const PRESSURE = /state - (?!Normal)|^\[EVICT\]|to (avoid|prevent) OOM/;

export const Severity = { calm: 0, pressure: 1, ranOut: 2 } as const;

export function severityOf(lines: LogLine[]): number {
  if (lines.some(({ message }) => RAN_OUT.test(message))) return Severity.ranOut;
  return lines.some(({ message }) => PRESSURE.test(message)) ? Severity.pressure : Severity.calm;
}

export interface SplitLine {
  timeMs?: number;
  wallTimeMs?: number;
  /** Only for the kernel's lines on memory pressure. */
  message?: string;
}

/** A wording counts only straight after the prefix, since programs may log the same words. */
export function splitLogLine(line: string): SplitLine {
  const [prefix = '', seconds, wallTime, serialProcess, systemProcess] = PREFIX.exec(line) ?? [];
  const message = line.slice(prefix.length);
  const isKernels = !Number(serialProcess ?? systemProcess);
  return {
    // Cut to milliseconds as the kernel does, so that a line has one time in every log.
    timeMs: seconds ? Math.floor(Math.round(Number(seconds) * 1e6) / 1000) : undefined,
    wallTimeMs: (wallTime && Date.parse(`${wallTime.replace(' ', 'T')}Z`)) || undefined,
    message: isKernels && WORDING.test(message) ? message : undefined,
  };
}

/** Without colours, and without the no-break spaces of text copied from a web page, in UTF-8 or not. */
export const plainText = (text: string): string => text.replace(COLOUR, '').replace(/\xc2?\xa0/g, ' ');

const plain = (line: string): string => plainText(line).trim();

export const hasPressureLine = (lines: string[]): boolean =>
  lines.some((line) => splitLogLine(plain(line)).message);

/** A long log may say nothing of memory near its start. */
export const hasLogPrefixes = (lines: string[]): boolean =>
  lines.filter((line) => ANY_PREFIX.test(plain(line))).length > lines.length / 2;
