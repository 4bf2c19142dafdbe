/** YAML or JSON text as a tree of values that remember where they were written. */
import { Composer, CST, isAlias, isMap, isScalar, isSeq, Lexer, Parser } from 'yaml';
import type { Alias, ParsedNode, Scalar, YAMLError, YAMLMap, YAMLSeq } from 'yaml';
import { InputError, type Problem } from './input-error';
import { LIMITS } from './limits';
import { grouped, quote } from './text';
import { firstUnclosed } from './unclosed';

/** `offset` is absent from values that come from outside the file. */
export type Node = { offset?: number } & (
  | { type: 'scalar'; value: string | number | boolean | null; text: string }
  | { type: 'list'; items: Node[] }
  | { type: 'map'; entries: Map<string, Entry> }
);

export interface Entry {
  keyOffset?: number;
  node: Node;
}

const SYNTAX_HINTS: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put text that contains ": " in quotes.',
  BAD_DQ_ESCAPE: 'Write a path with forward slashes, or in single quotes.',
};

/** Drops what editors and pasting add to a file, and keeps the numbers of its lines. */
export function tidied(written: string, file: string): string {
  if (written.length > LIMITS.experimentFileBytes) {
    throw new InputError({
      file,
      message: `the file is larger than the limit of ${LIMITS.experimentFileBytes / 2 ** 20} MiB`,
    });
  }
  let text = written
    .replace(/^\uFEFF+/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/[\u00A0\u202F]/g, ' ');
  if (text.trimStart().startsWith('```')) text = text.replace(/^```.*/gm, '');
  const isJson = /^\s*(\{|\/\/)/.test(text);
  return isJson ? text.replace(/^[ \t]*\/\/.*/gm, '') : text;
}

export class SourceDocument {
  readonly root: Node;
  private readonly text: string;
  private readonly lineStarts: number[] = [0];
  private readonly anchors = new Map<string, { node: Node; aliases: number } | 'unfinished'>();
  private aliasExpansions = 0;

  constructor(
    text: string,
    readonly file: string,
  ) {
    this.text = tidied(text, file);
    for (const { index } of this.text.matchAll(/\n/g)) this.lineStarts.push(index + 1);
    if (this.text.includes('\0')) {
      this.fail(this.text.indexOf('\0'), 'this is not a text file', 'Save it as UTF-8.');
    }
    const [first, ...others] = new Composer({ uniqueKeys: false }).compose(
      this.tokens(),
      true,
      this.text.length,
    );
    const [error] = first.errors;
    if (error) this.failSyntax(error.pos[0], error.message, SYNTAX_HINTS[error.code]);
    const second = others.find(
      ({ contents }) => contents && !(isScalar(contents) && contents.value === null),
    );
    if (second)
      this.fail(
        second.range[0],
        'the file holds more than one document',
        'Remove the "---" line, or split the file.',
      );
    this.root = this.convert(first.contents, 0);
  }

  place(offset: number | undefined): Pick<Problem, 'file' | 'line' | 'column'> {
    if (offset === undefined) return { file: this.file };
    let [low, high] = [0, this.lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.lineStarts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { file: this.file, line: low + 1, column: offset - this.lineStarts[low] + 1 };
  }

  private fail(offset: number | undefined, message: string, suggestion?: string): never {
    throw new InputError({ ...this.place(offset), message, suggestion });
  }

  private failSyntax(
    offset: number,
    message: string,
    hint = 'Check the indentation, brackets and quotes here and just before.',
  ): never {
    const unclosed = firstUnclosed(this.lexemes(), this.text);
    if (unclosed && unclosed.offset <= offset)
      this.fail(
        unclosed.offset,
        `invalid syntax: this ${unclosed.opener} is not closed`,
        `Add the closing ${unclosed.closer}.`,
      );
    this.fail(offset, `invalid syntax: ${message.slice(0, 200)}`, hint);
  }

  /** Lexing is a small part of parsing, so a file with too much in it is refused before the rest begins. */
  private lexemes(): string[] {
    const lexemes: string[] = [];
    let tokens = 0;
    for (const lexeme of new Lexer().lex(this.text)) {
      lexemes.push(lexeme);
      if (lexeme === CST.SCALAR || lexeme[0] === ' ' || ++tokens <= LIMITS.experimentFileTokens) continue;
      this.fail(
        undefined,
        `the file holds more than the limit of ${grouped(LIMITS.experimentFileTokens)} keys, values, punctuation marks and lines`,
        'Use count and repeat in place of copies, or put a long list of accesses in a trace.',
      );
    }
    return lexemes;
  }

  /** Watches the depth while parsing, so that a deep file is refused before anything recurses into it. */
  private *tokens(): Generator<CST.Token> {
    const parser = new Parser();
    for (const lexeme of this.lexemes()) {
      for (const token of parser.next(lexeme)) {
        if (token.type === 'error') this.failSyntax(token.offset, token.message);
        yield token;
      }
      // Besides the collections, the stack holds the document and a scalar.
      if (parser.stack.length > LIMITS.nestingDepth + 2) {
        this.fail(parser.offset, `nesting is deeper than the limit of ${LIMITS.nestingDepth} levels`);
      }
    }
    yield* parser.end();
  }

  private convert(source: ParsedNode | null, offset: number): Node {
    if (source === null) return { type: 'scalar', value: null, text: '', offset };
    if (isAlias(source)) return this.expand(source);
    const aliasesBefore = this.aliasExpansions;
    if (source.anchor) this.anchors.set(source.anchor, 'unfinished');
    const node = isMap(source) ? this.map(source) : isSeq(source) ? this.list(source) : scalar(source);
    if (source.anchor)
      this.anchors.set(source.anchor, { node, aliases: this.aliasExpansions - aliasesBefore });
    return node;
  }

  private expand({ source: name, range: [offset] }: Alias.Parsed): Node {
    const anchor = this.anchors.get(name);
    if (!anchor)
      this.fail(
        offset,
        `no anchor is named ${quote(name)}`,
        'Put a name pattern that starts with * in quotes.',
      );
    if (anchor === 'unfinished') this.fail(offset, `the alias ${quote(name)} contains itself`);
    this.aliasExpansions += 1 + anchor.aliases;
    if (this.aliasExpansions > LIMITS.yamlAliasExpansions) {
      this.fail(
        offset,
        `aliases expand more often than the limit of ${grouped(LIMITS.yamlAliasExpansions)}`,
        'Use count, repeat or a parameter.',
      );
    }
    return anchor.node;
  }

  private list({ items: sources, range: [offset, end], flow }: YAMLSeq.Parsed): Node {
    const items = sources.map((item) => this.convert(item, offset));
    if (flow && this.text.slice(offset, end).includes(', ')) {
      // Where other commas are followed by a space, `1,5GiB` may be one value or two.
      const split = items.findIndex(
        (item, index) => this.isSplitNumber(item, items[index + 1]) && !isNumber(items[index + 1]),
      );
      if (split >= 0) {
        this.fail(
          items[split].offset,
          'inside [ ], a comma between digits is ambiguous',
          'Write a decimal point, or a space after the comma.',
        );
      }
    }
    return { type: 'list', items, offset };
  }

  private map({ items, range: [offset] }: YAMLMap.Parsed): Node {
    const entries = new Map<string, Entry>();
    const merged: Node[] = [];
    let last: Entry | undefined;
    for (const pair of items) {
      const key = this.convert(pair.key, offset);
      if (key.type !== 'scalar')
        this.fail(key.offset, 'a key must be plain text', 'Check the brackets here.');
      if (pair.value === null && last?.node.type === 'scalar' && this.isSplitNumber(last.node, key)) {
        // YAML reads {size: 1,5GiB} as `size: 1` and a key without a value, which can only be a decimal comma.
        const text = `${last.node.text},${key.text}`;
        last.node = { ...last.node, value: text, text };
        continue;
      }
      const earlier = entries.get(key.text);
      if (earlier) {
        this.fail(
          key.offset,
          `the key ${quote(key.text)} is given twice`,
          `Remove this one or the one at line ${this.place(earlier.keyOffset).line}.`,
        );
      }
      last = { keyOffset: key.offset, node: this.convert(pair.value, key.offset ?? offset) };
      if (key.text !== '<<') entries.set(key.text, last);
      else merged.push(last.node);
    }
    for (const node of merged.flatMap((each) => (each.type === 'list' ? each.items : [each]))) {
      if (node.type !== 'map') this.fail(node.offset, 'only a map can be merged with <<');
      for (const [key, entry] of node.entries) if (!entries.has(key)) entries.set(key, entry);
    }
    return { type: 'map', entries, offset };
  }

  /** Whether two scalars are the halves of text such as `1,5GiB`. */
  private isSplitNumber(first: Node, second: Node | undefined): boolean {
    if (first.type !== 'scalar' || first.offset === undefined || !/^\d[\d,]*$/.test(first.text)) return false;
    return (
      second?.offset === first.offset + first.text.length + 1 && /\d/.test(this.text[second.offset] ?? '')
    );
  }
}

const isNumber = (node: Node): boolean => node.type === 'scalar' && typeof node.value === 'number';

function scalar({ value, source, range: [offset] }: Scalar.Parsed): Node {
  const isPlain = value === null || typeof value === 'boolean' || Number.isFinite(value);
  return {
    type: 'scalar',
    value: isPlain ? (value as number | boolean | null) : source,
    text: source,
    offset,
  };
}
