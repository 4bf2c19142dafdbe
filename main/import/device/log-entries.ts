/** Streams a log as the lines that were printed, mending those that a terminal wrapped or ran together. */
import type { SourceFile } from '../source';
import { readLineBlocks } from '../text/read-text';
import { hasTime, plainText, splitLogLine, type SplitLine } from './log-line';
import { MESSAGE_START, SIGN_OF_KERNEL } from './log-wordings';
import type { DeviceReading } from './reading';

/** Enough for the longest message at 30 columns. Each further piece doubles the joins to try. */
const MOST_PIECES = 7;
const LONGEST_PIECE = 200;
const MOST_RUN_TOGETHER = 20;

export interface LogEntry {
  line: number;
  text: string;
  split: SplitLine;
}

interface Unwrapped {
  split: SplitLine;
  pieceCount: number;
}

const OTHER: SplitLine = { kind: 'other' };

/** The line at `at`, and those below it that may be its wrapped rest. */
function piecesAt(lines: string[], at: number): string[] {
  const pieces = [lines[at]];
  for (let next = at + 1; next < lines.length && pieces.length < MOST_PIECES; next++) {
    const piece = lines[next];
    if (piece === '' || hasTime(piece) || pieces.at(-1)!.length > LONGEST_PIECE) break;
    if (MESSAGE_START.test(piece) && MESSAGE_START.test(pieces.join(' '))) break;
    pieces.push(piece);
  }
  return pieces;
}

const lengthOf = (split: SplitLine): number =>
  split.kind === 'kernel' ? split.message.replaceAll(' ', '').length : 0;

/** The join that gives the longest known message. A wrap may fall within a word, or swallow the space between two. */
function unwrapped(pieces: string[]): Unwrapped {
  let best = { split: splitLogLine(pieces[0]), pieceCount: 1 };
  if (pieces.length === 1 || (best.split.kind === 'other' && !hasTime(pieces[0]))) return best;
  if (![pieces.join(''), pieces.join(' ')].some((text) => SIGN_OF_KERNEL.test(text))) return best;
  let joins = [pieces[0]];
  for (let at = 1; at < pieces.length; at++) {
    joins = joins.flatMap((text) => [text + pieces[at], `${text} ${pieces[at]}`]);
    for (const split of joins.map(splitLogLine)) {
      if (lengthOf(split) > lengthOf(best.split)) best = { split, pieceCount: at + 1 };
    }
  }
  return best.split.kind === 'other' ? withoutMessage(pieces) : best;
}

/** Where no join gives a message: a damaged line of the kernel's, or a program's line with some of its words. */
function withoutMessage(pieces: string[]): Unwrapped {
  const joined = splitLogLine(pieces.join(''));
  const at = pieces.findIndex((piece) => SIGN_OF_KERNEL.test(piece));
  if (at < 0)
    return { split: joined.kind === 'unknown' ? { kind: 'unknown', rest: '' } : OTHER, pieceCount: 1 };
  const standsAlone = at === 0 || (pieces[at].search(MESSAGE_START) === 0 && !pieces[at - 1].endsWith(':'));
  const isPrograms = joined.kind === 'other' && splitLogLine(pieces[at]).kind === 'unknown' && !standsAlone;
  return { split: OTHER, pieceCount: isPrograms ? at + 1 : 1 };
}

/** Says whether the file ends within a line. Blank lines are left out. */
export async function readLogEntries(
  file: SourceFile,
  reading: DeviceReading,
  onEntry: (entry: LogEntry) => void,
): Promise<boolean> {
  let lines: string[] = [];
  let [firstLine, isCut] = [1, false];

  const drain = (heldLines: number): void => {
    let at = 0;
    while (at < lines.length - heldLines) {
      const { split: first, pieceCount } = unwrapped(piecesAt(lines, at));
      const [line, text] = [firstLine + at, lines[at]];
      at += pieceCount;
      let split = first;
      for (let count = 1; text !== ''; count++) {
        const rest = 'rest' in split ? split.rest.trim() : '';
        // The last number of a cut line may have lost digits.
        const mayLackDigits =
          isCut && at === lines.length && split.kind === 'kernel' && /\d$/.test(split.message);
        if (!mayLackDigits) onEntry({ line, text, split });
        split = rest === '' ? OTHER : splitLogLine(rest);
        if (split.kind === 'other') break;
        if (count === MOST_RUN_TOGETHER) split = { kind: 'unknown', rest: '' };
      }
    }
    lines = lines.slice(at);
    firstLine += at;
  };

  // The wordings are ASCII, and a serial line's noise is in no encoding.
  for await (const block of readLineBlocks(file, { ...reading, encoding: 'latin1', dropsZeros: true })) {
    for (const line of plainText(block.text).split('\n')) lines.push(line.trim());
    drain(MOST_PIECES);
    isCut = block.isUnfinished === true;
  }
  drain(0);
  return isCut;
}
