/** Changes one value by splicing the text, so that comments and layout stay as their author left them. */
import { CST, isCollection, isMap, isScalar, Lexer, parse, type ParsedNode, type YAMLMap } from 'yaml';
import { findEntry, isBlank, nodeAt, parseTree, quoteIfNeeded, type Entry, type Path } from './tree';

const INDENT = '  ';

const splice = (text: string, from: number, to: number, insert: string): string =>
  text.slice(0, from) + insert + text.slice(to);

const lineStart = (text: string, at: number): number => text.slice(0, at).lastIndexOf('\n') + 1;
const lineEnd = (text: string, at: number): number => `${text}\n`.indexOf('\n', at);
const indentAt = (text: string, at: number): string => ' '.repeat(at - lineStart(text, at));

const afterColon = (text: string, { key }: Entry): number =>
  key.range[1] + (/^\s*:/.exec(text.slice(key.range[1]))?.[0].length ?? 0);

/** Just past the last character of a value, before any comment or line break that the parser counts in. */
function nodeEnd(text: string, node: ParsedNode): number {
  const last = isCollection(node) && !node.flow ? node.items.at(-1) : undefined;
  if (last) return 'key' in last ? entryEnd(text, last) : nodeEnd(text, last);
  return text.slice(0, node.range[1]).trimEnd().length;
}

const hasValue = (entry: Entry): entry is Entry & { value: ParsedNode } =>
  entry.value !== null && entry.value.range[1] > entry.value.range[0];

const entryEnd = (text: string, entry: Entry): number =>
  hasValue(entry) ? nodeEnd(text, entry.value) : afterColon(text, entry);

function commentsBetween(text: string, from: number, to: number): string[] {
  const comments: string[] = [];
  let at = 0;
  let previous = '';
  for (const token of new Lexer().lex(text)) {
    if (at >= from && at < to && token.startsWith('#') && previous !== CST.SCALAR) comments.push(token);
    if (token !== CST.DOCUMENT && token !== CST.SCALAR && token !== CST.FLOW_END) at += token.length;
    previous = token;
  }
  return comments;
}

/** Replaces a stretch of `entry`, and moves the comments that were in it to the lines above. */
function replaceWithin(text: string, entry: Entry, from: number, to: number, insert: string): string {
  const start = lineStart(text, entry.key.range[0]);
  const indent = /^ */.exec(text.slice(start))![0];
  const kept = commentsBetween(text, from, to).map((comment) => `${indent}${comment}\n`);
  return splice(splice(text, from, to, insert), start, start, kept.join(''));
}

function replaceValue(text: string, entry: Entry, source: string): string {
  const end = entryEnd(text, entry);
  const isBlock = isCollection(entry.value) && !entry.value.flow;
  if (hasValue(entry) && !isBlock && source !== '')
    return replaceWithin(text, entry, entry.value.range[0], end, source);
  const anchor = entry.value?.anchor ? `&${entry.value.anchor} ` : '';
  return replaceWithin(text, entry, entry.key.range[1], end, `: ${anchor}${source}`.trimEnd());
}

const flowEntry = ([key, ...rest]: string[], source: string): string =>
  `${key}: ${rest.length > 0 ? `{ ${flowEntry(rest, source)} }` : source}`;

const blockEntry = (keys: string[], source: string, indent: string): string =>
  `${keys.map((key, depth) => `${indent}${INDENT.repeat(depth)}${key}:`).join('\n')} ${source}`;

function addEntry(text: string, map: YAMLMap.Parsed, keys: string[], source: string): string {
  const last = map.items.at(-1);
  if (!last) return splice(text, map.range[0] + 1, map.range[0] + 1, ` ${flowEntry(keys, source)} `);
  const end = entryEnd(text, last);
  if (map.flow) return splice(text, end, end, `, ${flowEntry(keys, source)}`);
  const at = lineEnd(text, end);
  return splice(text, at, at, `\n${blockEntry(keys, source, indentAt(text, last.key.range[0]))}`);
}

/** Gives a key that has no value yet its first entry. */
function fillBlank(text: string, map: YAMLMap.Parsed, entry: Entry, keys: string[], source: string): string {
  if (map.flow || hasValue(entry)) return replaceValue(text, entry, `{ ${flowEntry(keys, source)} }`);
  const at = lineEnd(text, entry.key.range[1]);
  return splice(text, at, at, `\n${blockEntry(keys, source, indentAt(text, entry.key.range[0]) + INDENT)}`);
}

/** An experiment written as JSON stays JSON. */
function spelling(text: string): {
  key: (name: string | number) => string;
  value: (source: string) => string;
} {
  if (!/^\s*\{\s*"/.test(text))
    return { key: (name) => quoteIfNeeded(String(name)), value: (source) => source };
  return { key: (name) => JSON.stringify(String(name)), value: (source) => JSON.stringify(parse(source)) };
}

/** The map that holds the last step of `path`, and its entry there. */
function locate(text: string, path: Path): { map: YAMLMap.Parsed; entry?: Entry } | undefined {
  const map = nodeAt(parseTree(text)?.root, path.slice(0, -1));
  return isMap(map) ? { map, entry: findEntry(map, path, path.length - 1) } : undefined;
}

/** Sets `path` to `source`, one line of YAML, adding the maps on the way. An unreachable path changes nothing. */
export function setValue(text: string, path: Path, source: string): string {
  const spell = spelling(text);
  const value = spell.value(source);
  const keysFrom = (depth: number): string[] => path.slice(depth).map(spell.key);

  for (let length = path.length; length > 0; length--) {
    const found = locate(text, path.slice(0, length));
    if (!found) continue;
    const { map, entry } = found;
    if (!entry) return addEntry(text, map, keysFrom(length - 1), value);
    if (length === path.length) return replaceValue(text, entry, value);
    return isBlank(entry.value) ? fillBlank(text, map, entry, keysFrom(length), value) : text;
  }
  const tree = parseTree(text);
  return tree && isBlank(tree.root)
    ? `${text.trimEnd()}\n${blockEntry(keysFrom(0), value, '')}\n`.trimStart()
    : text;
}

/** Removes the entry at `path`, and a map that this leaves empty. Comments stay. */
export function removeValue(text: string, path: Path): string {
  const { map, entry } = locate(text, path) ?? {};
  if (!map || !entry) return text;
  if (map.items.length === 1 && locate(text, path.slice(0, -1))?.entry && path.length > 1) {
    return removeValue(text, path.slice(0, -1));
  }
  const [start, end] = [entry.key.range[0], entryEnd(text, entry)];
  const startsLine = text.slice(lineStart(text, start), start).trim() === '';
  if (!map.flow && startsLine)
    return replaceWithin(text, entry, lineStart(text, start), lineEnd(text, end) + 1, '');

  const index = map.items.indexOf(entry);
  const [previous, next] = [map.items[index - 1], map.items[index + 1]];
  if (next) return replaceWithin(text, entry, start, next.key.range[0], '');
  if (previous) return replaceWithin(text, previous, entryEnd(text, previous), end, '');
  return replaceWithin(text, entry, start, end, map.flow ? '' : '{}');
}

export function renameKey(text: string, path: Path, name: string): string {
  const key = locate(text, path)?.entry?.key;
  return isScalar(key) ? splice(text, key.range[0], key.range[1], spelling(text).key(name)) : text;
}
