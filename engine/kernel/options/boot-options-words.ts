/** Splits a kernel command line into arguments, as it is typed or as a list in a product's build files. */
import { InputError } from '../../input/input-error';
import { quote } from '../../input/text';

export interface Word {
  word: string;
  line: number;
  /** The innermost list or block around the word, if any. */
  list?: List;
}

interface List {
  line: number;
  /** Of the build target that the list belongs to. */
  target?: string;
}

/** Words may be quoted and followed by commas, as in a list. */
const TOKEN = /[[\]{}]|[^\s"'[\]{}]+/g;
const TARGET = /^\s*\w+\("([^"]+)"\)\s*\{/;

/** Line ends stay, so that line numbers hold. */
const withoutComments = (text: string): string =>
  text.replace(/(?<=^|\s)(?:(?:#|\/\/).*|\/\*[^]*?(?:\*\/|$))/g, (comment) => comment.replace(/.+/g, ''));

export const GN_TARGET = /^[ \t]*\w+\("[^"\n]+"\)\s*\{/m;
export const GN_IMPORT = /^[ \t]*import\("/m;
const GN_LIST = /^[ \t]*\w+[ \t]*[+-]?=\s*\[/m;

export const isGn = (text: string): boolean =>
  [GN_TARGET, GN_IMPORT, GN_LIST].some((sign) => sign.test(text));

const GN_SYNTAX = new RegExp(
  [
    // The label of a target, which is no argument.
    /"(?:\/\/|:)[^"\n]*"/,
    // Other strings and comments are kept, so that nothing within one is taken for syntax.
    /("[^"\n]*"|#.*)/,
    /^[ \t]*import\(.*/,
    /(?<![\w.-])(?:if\s*\([^{}]{0,999}\)|else)(?=\s*(?:\{|if\b))/,
    /(?<![\w.-])[\w.]{1,99}[ \t]*(?:\+?=\s*(?=[[{])|-=\s*(?=\[\s*"(?:\/\/|:)))/,
    // A dotted name with one value is an argument.
    /(?<![\w.-])\w{1,99}[ \t]*\+?=\s*(?:"[^"\n]*"|[\w.-]+)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gm',
);

/** A GN file without its imports, labels, conditions and assignments, and with its line ends. Any other text comes back as it is. */
export const withoutGnSyntax = (text: string): string =>
  isGn(text) ? text.replace(GN_SYNTAX, (written, kept?: string) => kept ?? written.replace(/.+/g, '')) : text;

export function* commandLineWords(text: string): Generator<Word> {
  const open: List[] = [];
  for (const [index, written] of withoutComments(withoutGnSyntax(text))
    .split(/\r\n?|\n/)
    .entries()) {
    const line = index + 1;
    const code = written
      .replace(TARGET, '{')
      .replace(/^\s*\w+\s*\+?=\s*\[/, '[')
      .replace(/=(["'])([^\s"']*)\1/g, '=$2');
    const target = TARGET.exec(written)?.[1];
    for (const [token] of code.matchAll(TOKEN)) {
      const word = token.replace(/[,;\\]$/, '');
      if (word === '[' || word === '{') open.push({ line, target: target ?? open.at(-1)?.target });
      else if (word === ']' || word === '}') open.pop();
      else if (word !== '') yield { word, line, list: open.at(-1) };
    }
  }
}

const MOST_LISTS_NAMED = 8;

/** Several lists belong to different targets or conditions, so together they would describe no product. */
export function checkOneList(words: Word[], file?: string): void {
  const lists = [
    ...new Set(words.flatMap(({ word, list }) => (list && /^kernel\./i.test(word) ? [list] : []))),
  ];
  if (lists.length < 2) return;
  const places = lists
    .slice(0, MOST_LISTS_NAMED)
    .map(({ line, target }) => `${target ? `${quote(target)} at ` : ''}line ${line}`);
  throw new InputError({
    file,
    message: `there are ${lists.length} lists of boot options (${places.join(', ')}${lists.length > places.length ? ', ...' : ''}), and nothing says which of them a product uses`,
    suggestion: 'Give only the arguments of the target that you mean.',
  });
}
