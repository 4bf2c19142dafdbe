import { InputError } from '../input/input-error';

interface SyntaxFault {
  reason: string;
  /** Absent for an unexpected token, whose position V8 does not report. */
  offset?: number;
}

function faultIn(text: string): SyntaxFault | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    const { message } = error as Error;
    if (message.startsWith('Unexpected end')) return { reason: 'it ends too soon', offset: text.length };
    const [, reason, offset] = /^([^"]*?)(?: in JSON)? at position (\d+)/.exec(message) ?? [];
    return offset ? { reason, offset: Number(offset) } : { reason: 'unexpected text' };
  }
}

/** The length of the longest start of `text` whose only fault, if any, is that it ends. */
function soundLength(text: string): number {
  let [sound, faulty] = [0, text.length];
  while (faulty - sound > 1) {
    const middle = (sound + faulty) >> 1;
    const fault = faultIn(text.slice(0, middle));
    if (!fault || fault.offset === middle) sound = middle;
    else faulty = middle;
  }
  return sound;
}

/** The reader of documents also takes YAML, which a script must not be. */
export function requireJson(text: string, file: string): void {
  const fault = faultIn(text.trimEnd());
  if (!fault) return;
  const lines = text.slice(0, fault.offset ?? soundLength(text)).split('\n');
  throw new InputError({
    file,
    line: lines.length,
    column: lines[lines.length - 1].length + 1,
    message: `this is not JSON: ${fault.reason}`,
    suggestion: text.trimStart().startsWith('{')
      ? 'Check the commas, brackets and double quotes here and just before. A // comment needs a line of its own.'
      : 'A script is a JSON object with "steps".',
  });
}
