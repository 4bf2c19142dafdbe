import { InputError } from '@engine/input/input-error';
import { LIMITS } from '@engine/input/limits';
import { LineTally, type Account } from '../account';
import { countLineEnds } from '../text/decode';
import { JsonValue } from './json-value';

/** Keys that only a capture has. */
export const CAPTURE_KEY =
  /"(kernel|vmo_?names|resource_?names|kernel_?statistics|attributions|principals)"\s*:\s*[[{]/i;

/** A log line may open a brace that never closes, and each such line costs a scan of the file. */
const MOST_FALSE_STARTS = 20;
const EXACT_DIGITS = 15;

/** The capture's object, wherever it starts among the log lines that a tool printed around it. */
export function findCaptureJson(text: string, file: string, account: Account): JsonValue {
  const opening = /\{\s*"/g;
  let fault: InputError | undefined;
  for (let falseStarts = 0, match; falseStarts < MOST_FALSE_STARTS && (match = opening.exec(text));) {
    try {
      const { json, end } = scanObject(text, match.index, file);
      opening.lastIndex = end;
      if (!CAPTURE_KEY.test(json)) continue;
      const value = parse(json, text, match.index, file);
      account.skipped.push(...describeSurroundings(text, match.index, end));
      return new JsonValue(value, file);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // Only a start on a later line can be the real one; what lies within a broken capture is not.
      const lineEnd = text.indexOf('\n', match.index);
      const opensCapture = /^\{\s*"(Capture|Buckets|Time|Kernel|attributions|principals)"/;
      if (lineEnd < 0 || opensCapture.test(text.slice(match.index, match.index + 200))) throw error;
      fault ??= error;
      opening.lastIndex = lineEnd;
      falseStarts++;
    }
  }
  throw (
    fault ??
    new InputError({
      file,
      message: 'The file holds no memory capture',
      suggestion: 'Save the output of "ffx profile memory --debug-json".',
    })
  );
}

const lineAt = (text: string, index: number): number => countLineEnds(text.slice(0, index)) + 1;

/** Cuts out the object at `start`. Long integers come back quoted: as doubles, two koids could become one. */
function scanObject(text: string, start: number, file: string): { json: string; end: number } {
  let [json, copied, depth] = ['', start, 0];
  for (let at = start; at < text.length; at++) {
    const char = text[at];
    if (char === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
    } else if (char === '{' || char === '[') {
      if (++depth <= LIMITS.nestingDepth) continue;
      const message = `The JSON is nested deeper than the limit of ${LIMITS.nestingDepth}`;
      throw new InputError({ file, line: lineAt(text, at), message });
    } else if (char === '}' || char === ']') {
      if (--depth === 0) return { json: json + text.slice(copied, at + 1), end: at + 1 };
    } else if (isDigit(char)) {
      const first = at;
      while (isDigit(text[at + 1])) at++;
      if (at - first < EXACT_DIGITS || /[.eE-]/.test(text[first - 1] + text[at + 1])) continue;
      json += `${text.slice(copied, first)}"${text.slice(first, at + 1)}"`;
      copied = at + 1;
    }
  }
  const message =
    'The JSON that starts here never ends: the file is cut short, or lacks a bracket or a quote';
  throw new InputError({ file, line: lineAt(text, start), message });
}

const isDigit = (char: string): boolean => char >= '0' && char <= '9';

function parse(json: string, text: string, start: number, file: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    const [cause, position] = (error as Error).message.split(/ (?:in JSON )?at position /);
    // V8 gives either a position, or an excerpt with the fault at its middle.
    const excerpt = /\.\.\."(.*)"(?:\.\.\.)? is not valid JSON$/s.exec(cause)?.[1] ?? '';
    const at = position ? parseInt(position) : json.indexOf(excerpt) + excerpt.length / 2;
    const linesIn = countLineEnds(json.slice(0, at));
    const message = `The capture is not valid JSON: ${cause.replace(' is not valid JSON', '').replace(/\s+/g, ' ')}`;
    throw new InputError({ file, line: lineAt(text, start) + linesIn, message });
  }
}

function describeSurroundings(text: string, start: number, end: number): string[] {
  const describe = (part: string, firstLine: number, which: string): string[] => {
    const tally = new LineTally();
    const line = firstLine + countLineEnds(part.slice(0, Math.max(0, part.search(/\S/))));
    for (const [written] of part.matchAll(/\S.*/g)) tally.add(line, written);
    return tally.describe(which);
  };
  return [
    ...describe(text.slice(0, start), 1, "before the capture's JSON"),
    ...describe(text.slice(end), lineAt(text, end), "after the capture's JSON"),
  ];
}
