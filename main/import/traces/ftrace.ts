/** Linux's and Android's page-cache insertions, as ftrace, trace-cmd, perf script and atrace print them. */
import { formatCount } from '@engine/analysis/format';
import { quote } from '@engine/input/text';
import { NS_PER_S, PAGE_BYTES } from '@engine/sim/units';
import { TraceOp } from '@engine/workload/inputs';
import { CUT_LAST_LINE, emptyAccount, LineTally } from '../account';
import { READ_LIMITS } from '../limits';
import type { ImportOptions } from '../options';
import type { OnProgress, SourceFile } from '../source';
import { readLineBlocks } from '../text/read-text';
import { TraceBuilder, type TraceReading } from './trace-builder';

/** A header of ftrace or trace-cmd, any event with its CPU and time, or perf's name for ours. */
export const FTRACE_LINE =
  /^# tracer: |^cpus=\d+$|\d {1,12}(\([ \d-]{1,9}\) )?\[\d{3}\] [ \w.]{0,24}\d\.\d{6,9}: |\d: [ \d]{0,24}(filemap:)?mm_filemap_add_to_page_cache: /im;
const PAGE_CACHE_EVENT = /[\s:]mm_filemap_add_to_page_cache:/i;
const FTRACE_ADVICE = 'Record the event filemap:mm_filemap_add_to_page_cache.';

/** What stands before the event's name ends in its time; perf adds a period and the subsystem. */
const TIME = /\s(\d{1,12})[.,](\d{1,9}):(?:\s+\d+)?\s*(?:filemap)?$/i;
/** `name-PID [CPU]`, with a thread group on Android; `name PID [CPU]` or `name PID/TID` from perf. */
const TASK = /^(.*?)[- ](\d+)(?:\/\d+)?\s*(?:\(\s*([\d-]+)\)\s*)?(?:\[\d+\].*)?$/;
const FIELDS =
  /^\s*dev (\d+:\d+) ino (?:0x)?([\da-f]+) (?:(?:page|pfn)=\S+ )*ofs=(\d+)(?: order=(\d{1,2}))?\s*$/i;
const LOST_EVENTS = /\[(LOST \d+ EVENTS|(\d+ )?EVENTS DROPPED)\]|PERF_RECORD_LOST/i;
const BUFFER_COUNTS = /entries-in-buffer\/entries-written: (\d+)\/(\d+)/i;
const MINOR_NUMBERS = 2 ** 20;
/** Far longer than a task's name, numbers, flags and time; bounds the patterns' work. */
const MOST_PREFIX_CHARACTERS = 200;

/** Raw fields, as ftrace's `fields` option and a trace-cmd that cannot parse the event print them, in the usual form. */
function fromRawFields(text: string): string {
  const [inode, index, device, order] = ['i_ino', 'index', 's_dev', 'order'].map(
    (name) => new RegExp(` ${name}=\\(?(0x[\\da-f]{1,16}|\\d{1,20})`, 'i').exec(text)?.[1],
  );
  if (!inode || !index || !device) return text;
  const [major, minor] = [Math.floor(Number(device) / MINOR_NUMBERS), Number(device) % MINOR_NUMBERS];
  return `dev ${major}:${minor} ino ${BigInt(inode).toString(16)} ofs=${Number(index) * PAGE_BYTES} order=${Number(order ?? 0)}`;
}

const fieldsOf = (text: string): RegExpExecArray | null =>
  FIELDS.exec(text) ?? FIELDS.exec(fromRawFields(text));

class PageCacheEvents {
  /** Times count from the first event's second, as a double cannot hold the nanoseconds of a long uptime. */
  private originS?: number;
  /** A thread group is named after the first of its threads to appear. */
  private readonly processNames = new Map<string, string>();
  private lastFields?: string;

  constructor(private readonly builder: TraceBuilder) {}

  /** For the file's last line, where no line end follows it. Every event has as many fields as the one before. */
  seemsCut(fieldsText: string): boolean {
    if (this.lastFields === undefined) return false;
    const valueCount = (text: string): number => text.split(/=\S/).length;
    const offsetBytes = Number(fieldsOf(fieldsText)?.[3]);
    return offsetBytes % PAGE_BYTES !== 0 || valueCount(fieldsText) < valueCount(this.lastFields);
  }

  add(prefix: string, fieldsText: string): void {
    const { builder } = this;
    const time = prefix.length <= MOST_PREFIX_CHARACTERS && TIME.exec(prefix);
    const task = time && TASK.exec(prefix.slice(0, time.index).trim());
    if (!time || !task) {
      throw builder.error(
        `${quote(prefix.trim())} is not a task and a time in seconds`,
        'Record with a clock such as local or boot, and print the trace in its default layout.',
      );
    }
    const fields = fieldsOf(fieldsText);
    this.lastFields = fieldsText;
    if (!fields) {
      throw builder.error(`${quote(fieldsText.trim())} is not of the form "dev 8:1 ino 2c41 pfn=0x1 ofs=0"`);
    }
    const [, device, inode, offsetBytes, order = 0] = fields;
    if (Number(offsetBytes) % PAGE_BYTES !== 0) {
      throw builder.error(
        `ofs=${offsetBytes} is not the byte offset of a page`,
        'The line may be cut short.',
      );
    }
    this.originS ??= Number(time[1]);
    const timeNs = (Number(time[1]) - this.originS) * NS_PER_S + Number(time[2].padEnd(9, '0'));
    const vmo = builder.vmoIndex(this.processOf(task), `dev-${device}-ino-${inode.toLowerCase()}`, 'pager');
    builder.add(timeNs, vmo, Number(offsetBytes), PAGE_BYTES * 2 ** Number(order), TraceOp.read);
  }

  private processOf([, name, thread, group = '-']: RegExpExecArray): string {
    const id = group.startsWith('-') ? thread : group;
    if (!this.processNames.has(id)) this.processNames.set(id, `${name.trim()}-${id}`);
    return this.processNames.get(id)!;
  }
}

export async function readFtrace(
  file: SourceFile,
  { encoding }: ImportOptions,
  onProgress?: OnProgress,
): Promise<TraceReading> {
  const account = emptyAccount();
  const builder = new TraceBuilder(file.name);
  const events = new PageCacheEvents(builder);
  const [losses, others, cut] = [new LineTally(), new LineTally(), new LineTally()];
  const reading = {
    limitBytes: READ_LIMITS.traceFileBytes,
    encoding,
    warnings: account.warnings,
    onProgress,
  };
  for await (const block of readLineBlocks(file, reading)) {
    builder.line = block.firstLine - 1;
    for (const line of block.text.split('\n')) {
      builder.line++;
      if (line.trimStart().startsWith('#')) {
        const counts = BUFFER_COUNTS.exec(line);
        if (counts && Number(counts[1]) < Number(counts[2])) losses.add(builder.line, line);
        continue;
      }
      const event = PAGE_CACHE_EVENT.exec(line);
      const fields = event ? line.slice(event.index + event[0].length) : '';
      if (event && block.isUnfinished && events.seemsCut(fields)) cut.add(builder.line, line);
      else if (event) events.add(line.slice(0, event.index), fields);
      else if (line.trim() !== '') (LOST_EVENTS.test(line) ? losses : others).add(builder.line, line);
    }
  }
  builder.line = undefined;
  if (builder.rowCount === 0) throw builder.error('The trace holds no page-cache insertions', FTRACE_ADVICE);

  account.found.push(
    `A Linux trace of ${formatCount(builder.rowCount, 'page-cache insertion')}.`,
    ...losses.describe('saying that the recording lost events, so some pages are missing'),
  );
  account.assumed.push(
    'Each insertion is a read of 2^order pages of 4 KiB, at its offset in bytes. Read-ahead and writes look the same.',
    'The trace shows no use of a page that was already cached, and no anonymous memory, so it understates the working set.',
  );
  account.skipped.push(...others.describe('of other events or output'), ...cut.describe(CUT_LAST_LINE));
  return { trace: builder.finish(account), account };
}
