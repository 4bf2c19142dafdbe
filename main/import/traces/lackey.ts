/** Valgrind Lackey logs (`--trace-mem=yes`): one line for each instruction fetch, load and store. */
import { formatCount } from '@engine/analysis/format';
import { quote } from '@engine/input/text';
import { GIB, NS_PER_MS, PAGE_BYTES, pageAt } from '@engine/sim/units';
import { TraceOp } from '@engine/workload/inputs';
import { CUT_LAST_LINE, emptyAccount, LineTally } from '../account';
import { READ_LIMITS } from '../limits';
import type { ImportOptions } from '../options';
import type { OnProgress, SourceFile } from '../source';
import { readLineBlocks } from '../text/read-text';
import { mappingAt, readMemoryMap, type Mapping } from './memory-map';
import { TraceBuilder, type TraceReading } from './trace-builder';

export const LACKEY_LINE = /^[ \t]*([ILSM])[ \t]+(?:0x)?([\da-f]{1,16}),(\d{1,4})[ \t]*$/im;

/** A vector register. */
const LARGEST_ACCESS_BYTES = 32;
const WINDOW_NS = NS_PER_MS;
const MOST_CACHED_PAGES = 2 ** 20;
/** Addresses outside the map are grouped into anonymous VMOs of this span. */
const UNMAPPED_SPAN_BYTES = GIB;

/** Where a page of the address space leads, and the last window in which each op touched it. */
interface Page {
  /** -1 for Valgrind's own code. */
  vmo: number;
  pageInVmo: number;
  isMapped: boolean;
  lastWindow: number[];
}

interface Touch {
  timeNs: number;
  vmo: number;
  page: number;
  op: number;
}

/** Lists a page once for each op in each window, and joins neighbouring pages into one row. */
class LackeyReferences {
  process = 'program';
  instructions = 0;
  references = 0;
  unmapped = 0;
  valgrinds = 0;
  private readonly pages = new Map<number, Page>();
  private readonly anonymousNames = new Map<Mapping, string>();
  private touches: Touch[] = [];
  private window = 0;

  constructor(
    private readonly builder: TraceBuilder,
    private readonly mappings: Mapping[],
  ) {}

  add(tag: string, address: number, sizeBytes: number): void {
    if (tag === 'I' && ++this.instructions % WINDOW_NS === 0) this.endWindow();
    const page = this.pageOf(address);
    this.references++;
    if (!page.isMapped) this.unmapped++;
    if (page.vmo < 0) this.valgrinds++;
    this.touchAs(tag, page);
    if ((address % PAGE_BYTES) + sizeBytes > PAGE_BYTES) this.touchAs(tag, this.pageOf(address + PAGE_BYTES));
  }

  endWindow(): void {
    const rows: (Touch & { pages: number })[] = [];
    for (const touch of this.touches.sort((a, b) => a.vmo - b.vmo || a.op - b.op || a.page - b.page)) {
      const row = rows.at(-1);
      if (row?.vmo === touch.vmo && row.op === touch.op && touch.page <= row.page + row.pages) {
        row.pages = touch.page - row.page + 1;
        row.timeNs = Math.min(row.timeNs, touch.timeNs);
      } else rows.push({ ...touch, pages: 1 });
    }
    for (const { timeNs, vmo, page, pages, op } of rows.sort((a, b) => a.timeNs - b.timeNs)) {
      this.builder.add(timeNs, vmo, page * PAGE_BYTES, pages * PAGE_BYTES, op);
    }
    this.touches = [];
    this.window++;
  }

  private touchAs(tag: string, page: Page): void {
    if (tag === 'I') this.touch(page, TraceOp.execute);
    if (tag === 'L' || tag === 'M') this.touch(page, TraceOp.read);
    if (tag === 'S' || tag === 'M') this.touch(page, TraceOp.write);
  }

  private touch({ vmo, pageInVmo, lastWindow }: Page, op: number): void {
    if (lastWindow[op] === this.window || vmo < 0) return;
    lastWindow[op] = this.window;
    this.touches.push({ timeNs: this.instructions, vmo, page: pageInVmo, op });
  }

  private pageOf(address: number): Page {
    let page = this.pages.get(pageAt(address));
    if (page) return page;
    if (this.pages.size === MOST_CACHED_PAGES) {
      this.endWindow();
      this.pages.clear();
    }
    const mapping = mappingAt(this.mappings, address);
    const offsetBytes = mapping
      ? mapping.offsetBytes + address - mapping.start
      : address % UNMAPPED_SPAN_BYTES;
    const name = mapping ? this.nameOf(mapping) : `unmapped-0x${(address - offsetBytes).toString(16)}`;
    page = {
      vmo: mapping?.isValgrind ? -1 : this.builder.vmoIndex(this.process, name, mapping?.kind ?? 'anonymous'),
      pageInVmo: pageAt(offsetBytes),
      isMapped: mapping !== undefined,
      lastWindow: [-1, -1, -1],
    };
    this.pages.set(pageAt(address), page);
    return page;
  }

  private nameOf(mapping: Mapping): string {
    const name = mapping.name ?? this.anonymousNames.get(mapping) ?? `anon-${this.anonymousNames.size + 1}`;
    if (!mapping.name) this.anonymousNames.set(mapping, name);
    return name;
  }
}

/** Valgrind prints the command with a backslash before each space or backslash within a word. */
function programIn(line: string): string | undefined {
  const path = /== Command: +((?:\\.|[^\s\\]){1,4096})/.exec(line)?.[1];
  return path?.replace(/\\(.)/g, '$1').split('/').at(-1)?.trim().normalize('NFC');
}

/** A size that may have lost a digit matters only where the digit would reach the next page. */
function seemsCut(line: string, match: RegExpExecArray | null): boolean {
  if (!match) return /^\s*[ILSM](\s+[\da-fx]*,?)?$/i.test(line);
  const [roomBytes, sizeBytes] = [PAGE_BYTES - (parseInt(match[2], 16) % PAGE_BYTES), Number(match[3])];
  return (
    sizeBytes <= roomBytes &&
    roomBytes < Math.min(sizeBytes * 10 + 9, LARGEST_ACCESS_BYTES) &&
    sizeBytes * 10 <= LARGEST_ACCESS_BYTES
  );
}

export async function readLackeyTrace(
  file: SourceFile,
  maps: SourceFile,
  { encoding }: ImportOptions,
  onProgress?: OnProgress,
): Promise<TraceReading> {
  const account = emptyAccount();
  const builder = new TraceBuilder(file.name);
  const references = new LackeyReferences(builder, await readMemoryMap(maps, encoding, account));
  const [messages, others, cut] = [new LineTally(), new LineTally(), new LineTally()];
  for await (const block of readLineBlocks(file, {
    limitBytes: READ_LIMITS.traceFileBytes,
    encoding,
    warnings: account.warnings,
    onProgress,
  })) {
    builder.line = block.firstLine - 1;
    for (const line of block.text.split('\n')) {
      builder.line++;
      const match = LACKEY_LINE.exec(line);
      if (block.isUnfinished && seemsCut(line, match)) cut.add(builder.line, line);
      else if (match) references.add(match[1].toUpperCase(), parseInt(match[2], 16), Number(match[3]));
      else if (/^(I {2}| [LSM] )[\da-f]{4}/.test(line))
        throw builder.error(`${quote(line)} is not a whole reference`);
      else if (/^\s*==\d+==/.test(line)) {
        messages.add(builder.line, line);
        const program = programIn(line);
        if (program && references.references === 0) references.process = program;
      } else if (line.trim() !== '') others.add(builder.line, line);
    }
  }
  references.endWindow();
  builder.line = undefined;

  const { references: count, instructions, unmapped, valgrinds } = references;
  if (count === 0) throw builder.error('The log holds no references', 'Record it with --trace-mem=yes.');
  if (unmapped > count / 2) {
    throw builder.error(
      `Most of the log's addresses lie outside every mapping of ${maps.name}`,
      'Take the maps file from the same run, while the program is running under Valgrind.',
    );
  }
  account.found.push(
    `${formatCount(count, 'reference')} by ${formatCount(instructions, 'instruction')}, placed with ${maps.name}.`,
  );
  account.assumed.push(
    'An instruction takes 1 ns, and a page is listed once for each op in each millisecond.',
    'The memory map held for the whole run.',
  );
  if (unmapped > 0)
    account.assumed.push(`${formatCount(unmapped, 'reference')} outside the map went to anonymous memory.`);
  if (valgrinds > 0) account.skipped.push(`${formatCount(valgrinds, 'reference')} to Valgrind's own files.`);
  account.skipped.push(
    ...messages.describe("of Valgrind's messages"),
    ...others.describe('of other output'),
    ...cut.describe(CUT_LAST_LINE),
  );
  return { trace: builder.finish(account), account };
}
