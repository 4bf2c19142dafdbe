import Papa from 'papaparse';
import { InputError } from '@engine/input/input-error';
import { READ_LIMITS } from '../../limits';
import { countLineEnds } from '../../text/decode';
import type { LineBlock } from '../../text/read-text';

/** A space after the separator hides a cell's quotes from the parser. */
const unquoted = (cell: string): string => /^ +"(.*)" *$/s.exec(cell)?.[1] ?? cell;

/** As a delimiter, stands for any run of spaces and tabs. */
export const SPACES = ' ';

/** Quotation marks keep a name with spaces whole, as do the brackets that tracers put round one. */
function splitAtSpaces(line: string): string[] {
  const cells = line.match(/"[^"]*"(?!\S)|\[[^[\]]*\](?!\S)|\S+/g) ?? [''];
  return line.includes('"') ? cells.map((cell) => cell.replace(/^"(.*)"$/, '$1')) : cells;
}

export const splitLine = (line: string, delimiter: string): string[] =>
  delimiter === SPACES
    ? splitAtSpaces(line)
    : (Papa.parse<string[]>(line, { delimiter, newline: '\n' }).data[0]?.map(unquoted) ?? []);

export const hasOpenQuote = (line: string, delimiter: string): boolean =>
  Papa.parse(line, { delimiter, newline: '\n' }).errors.some(({ code }) => code === 'MissingQuotes');

/** Splits blocks of lines into rows of cells. A quoted cell may run on into the next block. */
export class RowSplitter {
  private unfinished?: LineBlock;

  constructor(
    private readonly file: string,
    private readonly delimiter: string,
    private readonly onRow: (cells: string[], line: number) => void,
  ) {}

  get isWithinQuotes(): boolean {
    return this.unfinished !== undefined;
  }

  push(next: LineBlock): void {
    if (this.delimiter === SPACES) {
      return next.text
        .split('\n')
        .forEach((text, at) => this.onRow(splitAtSpaces(text), next.firstLine + at));
    }
    const { text, firstLine } = this.unfinished
      ? { ...this.unfinished, text: `${this.unfinished.text}\n${next.text}` }
      : next;
    this.unfinished = undefined;
    if (text.trim() === '') {
      // The parser is slow on blank lines, and a small gzip can hold millions.
      for (let at = countLineEnds(text), line = firstLine; at >= 0; at--) this.onRow([''], line++);
      return;
    }
    const { data, errors } = Papa.parse<string[]>(text, { delimiter: this.delimiter, newline: '\n' });
    const [hasQuotes, hasSpacedQuotes] = [text.includes('"'), text.includes(' "')];
    let line = firstLine;
    for (let row = 0; row < (errors[0]?.row ?? data.length); row++) {
      this.onRow(hasSpacedQuotes ? data[row].map(unquoted) : data[row], line++);
      if (hasQuotes) for (const cell of data[row]) line += countLineEnds(cell);
    }
    if (errors.length === 0) return;
    const rest = text
      .split('\n')
      .slice(line - firstLine)
      .join('\n');
    this.unfinished = { text: rest, firstLine: line };
    if (errors[0].code !== 'MissingQuotes' || rest.length > READ_LIMITS.lineCharacters) this.end();
  }

  end(): void {
    if (!this.unfinished) return;
    const message = 'A quotation mark opens a value, but none closes it at its end';
    throw new InputError({ file: this.file, line: this.unfinished.firstLine, message });
  }
}
