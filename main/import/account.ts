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
  /** How the file was decoded, where that took a guess. */
  warnings: Problem[];
}

export const emptyAccount = (): Account => ({ found: [], assumed: [], skipped: [], warnings: [] });

const MOST_LISTED = 12;

export const quotedList = (texts: string[]): string =>
  texts.slice(0, MOST_LISTED).map(quote).join(', ') + (texts.length > MOST_LISTED ? ', ...' : '');

/** A time on a device's clock, as in "152.3 s". */
export const seconds = (timeMs: number): string => `${(timeMs / 1000).toFixed(1)} s`;

/** Counts lines of one sort, and keeps the first as an example. */
export class LineTally {
  count = 0;
  private example = '';

  add(line: number, text: string): void {
    if (this.count++ === 0) this.example = `line ${line}: ${quote(text)}`;
  }

  /** One sentence if there were any such lines, else none. */
  describe(which: string): string[] {
    if (this.count === 0) return [];
    return [
      `${formatCount(this.count, 'line')} ${which} (${this.count > 1 ? 'first, ' : ''}${this.example}).`,
    ];
  }
}
