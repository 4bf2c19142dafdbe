/** The lines of one boot, each once, however many consoles printed it. */
import { Severity, severityOf, type KernelMessage, type LogLine } from './log-line';

type KeptLine = LogLine & { wallTimeMs?: number; key?: string };

/** A line without a time stays behind the line above it. */
function inTimeOrder(lines: LogLine[]): LogLine[] {
  let lastMs = 0;
  return lines
    .map((line) => ({ line, timeMs: (lastMs = line.timeMs ?? lastMs) }))
    .sort((a, b) => a.timeMs - b.timeMs)
    .map(({ line }) => line);
}

export class BootLines {
  readonly all: KeptLine[] = [];
  private readonly byKey = new Map<string, LogLine>();
  /** Two evictions in one millisecond may count the same pages, but start from different free memory. */
  private eviction = '';
  private isMerged = false;

  private keyOf({ timeMs, wallTimeMs, message }: KernelMessage): string | undefined {
    if (message.startsWith('[EVICT]: Free')) this.eviction = message;
    const time = timeMs ?? wallTimeMs;
    if (time === undefined) return undefined;
    return `${time} ${message} ${message.startsWith('[EVICT]: Evicted') ? this.eviction : ''}`;
  }

  private push(line: KeptLine): LogLine {
    if (line.key) this.byKey.set(line.key, line);
    this.all.push(line);
    return line;
  }

  has(line: KernelMessage): boolean {
    return this.byKey.has(this.keyOf(line) ?? '');
  }

  add(line: KernelMessage): LogLine {
    // Copied, since a slice would keep its whole chunk of the file in memory.
    const message = Buffer.from(line.message).toString();
    const { timeMs, wallTimeMs } = line;
    return this.push({ timeMs, wallTimeMs, message, count: 1, key: this.keyOf({ ...line, message }) });
  }

  /** Only a line of pressure tells, since every boot prints its first lines at much the same time. */
  isSameBootAs({ all }: BootLines): boolean {
    return all.some((line) => this.byKey.has(line.key ?? '') && severityOf([line]) > Severity.calm);
  }

  /** Takes the lines that it lacks, and says how many it had. */
  merge({ all }: BootLines): number {
    const countBefore = this.all.length;
    for (const line of all) {
      const twin = this.byKey.get(line.key ?? '');
      if (twin) twin.count = Math.max(twin.count, line.count);
      else this.push(line);
    }
    this.isMerged = true;
    return countBefore + all.length - this.all.length;
  }

  /** On one clock: the kernel's, if any line has it. A line without that clock may be a copy of one with it. */
  finish(): { lines: LogLine[]; hasWallTimes: boolean } {
    const hasBootTimes = this.all.some(({ timeMs }) => timeMs !== undefined);
    const all = this.all.map(({ timeMs, wallTimeMs, message, count }) => ({
      timeMs: hasBootTimes ? timeMs : wallTimeMs,
      message,
      count,
    }));
    const timed = new Set(all.flatMap(({ timeMs, message }) => (timeMs === undefined ? [] : message)));
    const lines = all.filter(({ timeMs, message }) => timeMs !== undefined || !timed.has(message));
    return {
      lines: this.isMerged ? inTimeOrder(lines) : lines,
      hasWallTimes: !hasBootTimes && timed.size > 0,
    };
  }
}
