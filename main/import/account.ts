/** What a reader saw in a file, as sentences for the user. */
export interface Account {
  found: string[];
  /** What the file does not say, and what stands in for it. */
  assumed: string[];
  /** Parts of the file that were not used. */
  skipped: string[];
}

export const emptyAccount = (): Account => ({ found: [], assumed: [], skipped: [] });

export const grouped = (value: number): string => value.toLocaleString('en-US');

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${grouped(count)} ${count === 1 ? one : many}`;

const LONGEST_QUOTE = 60;

/** A piece of the user's file, made short and safe to print. */
export const quoted = (text: string): string =>
  JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text);

const MOST_LISTED = 12;

export const quotedList = (texts: string[]): string =>
  texts.slice(0, MOST_LISTED).map(quoted).join(', ') + (texts.length > MOST_LISTED ? ', ...' : '');

/** Counts lines of one sort, and keeps the first as an example. */
export class LineTally {
  count = 0;
  private example = '';

  add(line: number, text: string): void {
    if (this.count++ === 0) this.example = `line ${line}: ${quoted(text)}`;
  }

  /** One sentence if there were any such lines, else none. */
  describe(which: string): string[] {
    if (this.count === 0) return [];
    return [`${counted(this.count, 'line')} ${which} (${this.count > 1 ? 'first, ' : ''}${this.example}).`];
  }
}
