import { formatCount } from '@engine/analysis/format';
import type { Problem } from '@engine/input/input-error';
import { quote } from '@engine/input/text';

/** What a reader saw in a file, as sentences for the user. */
export interface Account {
  found: string[];
  /** What the file does not say, and what stands in for it. */
  assumed: string[];
  /** Parts of the file that were not used. */
  skipped: string[];
  /** What may make the result wrong: a guess at the encoding, or a part that matters and could not be read. */
  warnings: Problem[];
}

export const emptyAccount = (): Account => ({ found: [], assumed: [], skipped: [], warnings: [] });

const MOST_LISTED = 12;

export const quotedList = (texts: string[]): string =>
  texts.slice(0, MOST_LISTED).map(quote).join(', ') + (texts.length > MOST_LISTED ? ', ...' : '');

/** A time on a device's clock, as in "152.3 s". */
export const seconds = (timeMs: number): string => `${(timeMs / 1000).toFixed(1)} s`;

/** For `LineTally.describe`. */
export const CUT_LAST_LINE = 'that seems cut short, as the file ends within it';

/** Counts lines of one sort, and keeps the first as an example. */
export class LineTally {
  count = 0;
  private example = '';

  /** `longest` is how many characters of the example to show, where `quote` would show too few. */
  constructor(private readonly longest?: number) {}

  add(line: number, text: string): void {
    if (this.count++ === 0)
      this.example = `line ${line}: ${this.longest ? JSON.stringify(text.slice(0, this.longest)) : quote(text)}`;
  }

  /** One sentence if there were any such lines, else none. */
  describe(which: string): string[] {
    if (this.count === 0) return [];
    return [
      `${formatCount(this.count, 'line')} ${which} (${this.count > 1 ? 'first, ' : ''}${this.example}).`,
    ];
  }
}
