/** Finds the quote or bracket that was left open. A parser reports only where it gave up, often far below. */
import { CST } from 'yaml';

export interface Unclosed {
  offset: number;
  opener: string;
  closer: string;
}

const CLOSERS = new Map([
  ['[', ']'],
  ['{', '}'],
]);

interface Bracket extends Unclosed {
  /** Of the line that it is on. */
  indent: number;
}

function isOpenQuote(lexeme: string, next = ''): boolean {
  const [quote] = lexeme;
  const unescaped = lexeme.slice(1).replace(quote === '"' ? /\\[^]/g : /''/g, '');
  // One that runs on to a later line may have ended at the opening quote of another value.
  return !unescaped.endsWith(quote) || (lexeme.includes('\n') && /^[^\s,:\]}]/.test(next));
}

/** `lexemes` are those of a text with a syntax error. */
export function firstUnclosed(lexemes: string[], text: string): Unclosed | undefined {
  const open: Bracket[] = [];
  // An unclosed bracket takes the closer of the one around it, but the indentation of later lines gives it away.
  let suspect: Bracket | undefined;
  let [end, lineStart, indent] = [0, 0, -1];
  for (const [index, lexeme] of lexemes.entries()) {
    if (lexeme === CST.FLOW_END && open.length > 0) break;
    if (lexeme === CST.FLOW_END || lexeme === CST.SCALAR || lexeme === CST.DOCUMENT) continue;
    const offset = end;
    end += lexeme.length;
    if (lexeme === '\n') [lineStart, indent] = [end, -1];
    if (lexeme.trim() === '' || lexeme[0] === '#') continue;

    const inner = open.at(-1);
    if (indent < 0) {
      indent = offset - lineStart;
      if (inner && indent < inner.indent + (lexeme === inner.closer ? 0 : 1)) suspect ??= inner;
    }
    if (lexemes[index - 1] === CST.SCALAR) continue;
    const closer = CLOSERS.get(lexeme);
    if (closer) open.push({ offset, opener: lexeme, closer, indent });
    else if (lexeme === inner?.closer) open.pop();
    else if (lexeme === ']' || lexeme === '}')
      return open.some((bracket) => bracket.closer === lexeme) ? (suspect ?? inner) : undefined;
    else if (/^["']/.test(lexeme) && isOpenQuote(lexeme, text[end]))
      return { offset, opener: lexeme[0], closer: lexeme[0] };
    if (open.length === 0) suspect = undefined;
  }
  return suspect ?? open.at(-1);
}
