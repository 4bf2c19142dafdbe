/** All that the command writes passes here: results to standard output, everything else to standard error. */
import { describeProblem, type Problem } from '@engine/input/input-error';

/** What could move the cursor, restyle the terminal or reorder a line. Line feeds and tabs are harmless. */
const CONTROLS = /[^\P{Cc}\n\t]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Controls become the escapes that JSON has for them, so JSON stays valid and means the same. */
export const neutralise = (text: string): string => text.replaceAll('\r\n', '\n').replace(CONTROLS, escape);

/** Paragraphs, with a blank line between them; empty ones are left out. */
export function print(...paragraphs: string[]): void {
  process.stdout.write(`${neutralise(paragraphs.filter(Boolean).join('\n\n'))}\n`);
}

export function inform(text: string): void {
  process.stderr.write(`${neutralise(text)}\n`);
}

export const warn = (warnings: Problem[]): void =>
  warnings.forEach((warning) => inform(`warning: ${describeProblem(warning)}`));

/** Does work that gathers warnings, and prints them. */
export async function withWarnings<Result>(work: (warnings: Problem[]) => Promise<Result>): Promise<Result> {
  const warnings: Problem[] = [];
  const result = await work(warnings);
  warn(warnings);
  return result;
}

/** Indented JSON in pieces, since a million trials are more than one string can hold. */
function* jsonPieces(value: unknown, depth: number): Iterable<string> {
  const indent = `\n${'  '.repeat(depth)}`;
  const isList = Array.isArray(value);
  const splittable = typeof value === 'object' && value !== null && (depth === 0 || (depth === 1 && isList));
  const entries = splittable ? Object.entries(value).filter(([, item]) => item !== undefined) : [];
  if (entries.length === 0) {
    yield JSON.stringify(value, null, 2).replaceAll('\n', indent);
    return;
  }
  let before = isList ? '[' : '{';
  for (const [key, item] of entries) {
    yield `${before}${indent}  ${isList ? '' : `${JSON.stringify(key)}: `}`;
    yield* jsonPieces(item, depth + 1);
    before = ',';
  }
  yield `${indent}${isList ? ']' : '}'}`;
}

const WRITE_CHARACTERS = 65_536;

export function printJson(value: unknown): void {
  let pending = '';
  for (const piece of jsonPieces(value, 0)) {
    pending += piece;
    if (pending.length < WRITE_CHARACTERS) continue;
    process.stdout.write(neutralise(pending));
    pending = '';
  }
  process.stdout.write(`${neutralise(pending)}\n`);
}
