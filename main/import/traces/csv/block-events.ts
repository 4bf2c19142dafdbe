/** Linux's block tracer lists each request several times, as it is queued, issued, completed and so on. */
import { InputError } from '@engine/input/input-error';
import { quote } from '@engine/input/text';
import { LineTally } from '../../account';
import { optionError, type ImportOptions } from '../../options';
import type { CsvLayout, Mapping } from './layout';
import { SECTOR_BYTES } from './names';
import { SPACES } from './rows';

/** blkparse's default format: device, CPU, sequence, seconds, process id, action, then `RWBS sector + count`. */
const BLKPARSE_LINE = /^ *\d+,\d+ +\d+ +\d+ +\d+\.\d{9} +\d+ +[A-Za-z]{1,2} /m;

const BLKPARSE_COLUMNS = { vmo: 0, time: 3, process: 4, op: 6, offset: 7, length: 9 };
const [ACTION_COLUMN, PLUS_COLUMN, BLKPARSE_WIDTH] = [5, 8, 11];
const SUMMARY_START = /^(CPU\d+ \(|Total \(|Throughput \(|Events \(|Input file )/;

export const BLKPARSE_UNITS: ImportOptions = {
  timeUnit: 's',
  offsetUnit: String(SECTOR_BYTES),
  lengthUnit: String(SECTOR_BYTES),
};

/** The actions that can stand for a request, the nearest to the program first. */
const REQUEST_ACTIONS = { Q: 'queued', D: 'issued', C: 'completed' };
type Action = keyof typeof REQUEST_ACTIONS;
const ACTIONS = Object.keys(REQUEST_ACTIONS) as Action[];

/** The layout, if these are the first lines of blkparse's output. */
export function blkparseLayout(lines: string[], mapping: Mapping): CsvLayout | undefined {
  const line = lines.findIndex((text) => BLKPARSE_LINE.test(text)) + 1;
  if (line === 0) return undefined;
  const layout: CsvLayout = {
    delimiter: SPACES,
    line,
    width: BLKPARSE_WIDTH,
    columns: { ...BLKPARSE_COLUMNS },
    joined: {},
  };
  for (const [field, stated] of mapping) {
    const at = Number(stated) - 1;
    const isName =
      (field === 'process' || field === 'vmo') && Number.isInteger(at) && at >= 0 && at < BLKPARSE_WIDTH;
    if (!isName && at !== layout.columns[field]) {
      const message = `${quote(`${field}=${stated}`)} does not fit blkparse's output`;
      throw optionError('columns', message, 'Leave the option out: its columns are known.');
    }
    layout.columns[field] = at;
  }
  return layout;
}

/** Lets one row of each request through. */
export class BlockEvents {
  private readonly otherActions = new LineTally();
  private readonly withoutData = new LineTally();
  private readonly summary = new LineTally();

  private constructor(
    private readonly file: string,
    private readonly actionColumn: number,
    private readonly action: Action,
    private readonly isBlkparse: boolean,
  ) {}

  static ofBlkparse(file: string, lines: string[]): BlockEvents {
    const seen = lines
      .filter((text) => text.includes(' + '))
      .map((text) => text.trim().split(/\s+/)[ACTION_COLUMN]);
    return new BlockEvents(file, ACTION_COLUMN, ACTIONS.find((action) => seen.includes(action)) ?? 'Q', true);
  }

  /** For a table that has the tracer's actions in a column that gives no field. */
  static ofTable(
    file: string,
    { width, columns, joined }: CsvLayout,
    rows: string[][],
  ): BlockEvents | undefined {
    const used = [...Object.values(columns), ...Object.values(joined).flat()];
    for (let at = 0; at < width; at++) {
      const values = rows.map((cells) => cells[at].trim());
      const seen = ACTIONS.filter((action) => values.includes(action));
      if (
        !used.includes(at) &&
        seen.length > 1 &&
        values.every((value) => /^([ABCDFGIMPQRSTUXm]|UT)$/.test(value))
      )
        return new BlockEvents(file, at, seen[0], false);
    }
    return undefined;
  }

  get isInSummary(): boolean {
    return this.summary.count > 0;
  }

  keeps(cells: string[], line: number): boolean {
    const text = cells.join(' ');
    if (this.isBlkparse && text !== '' && !BLKPARSE_LINE.test(text)) {
      if (this.summary.count === 0 && !SUMMARY_START.test(text))
        throw new InputError({
          file: this.file,
          line,
          message: `${quote(text)} is not an event of blkparse`,
        });
      this.summary.add(line, text);
      return false;
    }
    const action = cells[this.actionColumn]?.trim();
    if (action && action !== this.action) {
      this.otherActions.add(line, text);
      return false;
    }
    if (!this.isBlkparse || !action) return true;
    // A flush or a command has no "+ count", but still ends in its process's name; a line cut short does not.
    const hasNoRange = cells[PLUS_COLUMN] !== '+' && text.endsWith(']');
    if (!hasNoRange && /[RW]/.test(cells[BLKPARSE_COLUMNS.op] ?? 'R')) {
      // Drops the elapsed time that -t adds before the name.
      if (cells.length > BLKPARSE_WIDTH) cells.splice(BLKPARSE_WIDTH - 1, cells.length - BLKPARSE_WIDTH);
      return true;
    }
    this.withoutData.add(line, text);
    return false;
  }

  describeSkipped(): string[] {
    return [
      ...this.otherActions.describe(
        `of other block actions, as each request counts once, when it is ${REQUEST_ACTIONS[this.action]} (${this.action})`,
      ),
      ...this.withoutData.describe('of requests that neither read nor write sectors'),
      ...this.summary.describe("of blkparse's summary"),
    ];
  }
}
