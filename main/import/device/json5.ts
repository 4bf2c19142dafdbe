import JSON5 from 'json5';
import { InputError } from '@engine/input/input-error';
import { KIB } from '@engine/sim/units';

/** Closing a cut text takes many parses, so the search is bounded. */
const MENDING = { characters: 64 * KIB, cutPoints: 20, depth: 8 };

type Parsed = { value: unknown } | { error: Error & { lineNumber?: number; columnNumber?: number } };

function parse(text: string): Parsed {
  try {
    return { value: JSON5.parse(text) };
  } catch (error) {
    return { error: error as Error };
  }
}

const endsEarly = (parsed: Parsed): boolean =>
  'error' in parsed && parsed.error.message.includes('end of input');

/** Adds whichever bracket the parser accepts, until none is open. */
function closed(text: string, depth = 0): Parsed | undefined {
  const parsed = parse(text);
  if ('value' in parsed) return parsed;
  if (depth === MENDING.depth || !endsEarly(parsed)) return undefined;
  const withBrace = parse(`${text}}`);
  return closed(text + ('value' in withBrace || endsEarly(withBrace) ? '}' : ']'), depth + 1);
}

/** Goes back to a comma or a bracket, since a number at the very end may have lost digits. */
function beforeCut(text: string): Parsed | undefined {
  if (text.length > MENDING.characters) return undefined;
  for (const { index } of [...text.matchAll(/[,{}\]]/g)].slice(-MENDING.cutPoints).reverse()) {
    const parsed = closed(`${text.slice(0, index + 1)}\n`);
    if (parsed) return parsed;
  }
  return undefined;
}

/** Blanks a prompt, a title or a code fence around the object. Line ends stay, so that line numbers hold. */
function withoutSurroundings(text: string): string {
  const isStray = (part: string): boolean => !/[{}]|\/\*|["']\s*:/.test(part);
  const start = Math.max(0, text.search(/^\{/m));
  const above = text.slice(0, start);
  const body = isStray(above) ? above.replace(/.+/g, '') + text.slice(start) : text;
  const end = body.lastIndexOf('}') + 1;
  const bare = body.slice(0, end);
  return isStray(body.slice(end)) && 'value' in parse(bare) ? bare : body;
}

/** A text that is cut short gives its whole values. */
export function parseJson5(written: string, file: string): { value: unknown; isCut: boolean } {
  const text = withoutSurroundings(written);
  const whole = parse(text);
  if ('value' in whole) return { value: whole.value, isCut: false };
  const part = endsEarly(whole) ? beforeCut(text) : undefined;
  if (part && 'value' in part) return { value: part.value, isCut: true };
  const { message, lineNumber: line, columnNumber: column } = whole.error;
  throw new InputError({
    file,
    line,
    column,
    message: `This is not valid JSON5: ${message.replace(/^JSON5: | at \d+:\d+$/g, '')}`,
  });
}
