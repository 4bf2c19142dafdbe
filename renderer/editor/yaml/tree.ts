/** Finds and shows the values of a parsed YAML document. */
import {
  isAlias,
  isMap,
  isPair,
  isScalar,
  isSeq,
  parseDocument,
  type Pair,
  type ParsedNode,
  type YAMLMap,
} from 'yaml';
import { fold } from '@main/lab/contract';

export type Path = (string | number)[];
export type Entry = Pair<ParsedNode, ParsedNode | null>;
export type MaybeNode = ParsedNode | null | undefined;

/** Below these keys come names that the user chose, in which letter case matters. */
const USER_NAMED = new Set<unknown>(['parameters', 'variants', 'sweep']);

/** Undefined if the text is not well-formed. */
export function parseTree(text: string): { root: MaybeNode } | undefined {
  const document = parseDocument(text);
  return document.errors.length === 0 ? { root: document.contents } : undefined;
}

export const isBlank = (node: MaybeNode): boolean => !node || (isScalar(node) && node.value === null);

/** Text as written, but without its quotes. */
export const scalarText = (node: unknown): string =>
  isScalar(node) ? (node.source ?? String(node.value)) : '';

/** The entry of `map` that `path[depth]` names. */
export function findEntry(map: YAMLMap.Parsed, path: Path, depth: number): Entry | undefined {
  const key = String(path[depth]);
  const exact = map.items.find((entry) => scalarText(entry.key) === key);
  if (exact || (depth > 0 && USER_NAMED.has(path[0]))) return exact;
  return map.items.find((entry) => fold(scalarText(entry.key)) === fold(key));
}

export function nodeAt(root: MaybeNode, path: Path): MaybeNode {
  return path.reduce<MaybeNode>((node, step, depth) => {
    if (isMap(node)) return findEntry(node, path, depth)?.value;
    return isSeq(node) && typeof step === 'number' ? node.items[step] : undefined;
  }, root);
}

export function keysAt(root: MaybeNode, path: Path): string[] {
  const node = nodeAt(root, path);
  return isMap(node) ? node.items.map(({ key }) => scalarText(key)) : [];
}

/** False where something other than a map, such as `$name` or an alias, stands on the way to `path`. */
export function isReachable(root: MaybeNode, path: Path): boolean {
  return path.every((step, depth) => {
    const parent = nodeAt(root, path.slice(0, depth));
    return typeof step === 'number' ? isSeq(parent) : isBlank(parent) || isMap(parent);
  });
}

/** Whether this text, unquoted, would be read back as itself inside brackets or braces. */
function isPlain(text: string): boolean {
  const value = nodeAt(parseTree(`{ key: ${text} }`)?.root, ['key']);
  return text !== '' && isScalar(value) && value.type === 'PLAIN' && value.source === text;
}

export const quoteIfNeeded = (text: string): string => (isPlain(text) ? text : JSON.stringify(text));

/** A value on one line, without its comments. */
export function toFlow(node: MaybeNode | Entry): string {
  if (isPair(node)) return `${toFlow(node.key)}: ${toFlow(node.value)}`.trimEnd();
  if (isAlias(node)) return `*${node.source}`;
  if (isSeq(node)) return `[${node.items.map(toFlow).join(', ')}]`;
  if (isMap(node)) return node.items.length > 0 ? `{ ${node.items.map(toFlow).join(', ')} }` : '{}';
  if (!node || node.value === null) return scalarText(node);
  return typeof node.value === 'string' ? quoteString(node.value) : scalarText(node);
}

/** Also quotes what would otherwise be read as a number, a flag or nothing. */
export function quoteString(text: string): string {
  const read = parseTree(text)?.root;
  return isScalar(read) && read.value === text ? quoteIfNeeded(text) : JSON.stringify(text);
}
