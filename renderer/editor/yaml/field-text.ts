/** Between a value of the document and the text of its form field. */
import { isAlias, isCollection, isMap, isScalar, isSeq, type ParsedNode } from 'yaml';
import { isBlank, parseTree, quoteIfNeeded, quoteString, scalarText, toFlow, type MaybeNode } from './tree';

/** `text` is always a string; `list` and `map` are typed without their brackets. */
export type FieldKind = 'text' | 'value' | 'list' | 'map';

export function fieldText(node: MaybeNode, kind: FieldKind): string {
  if (isBlank(node)) return '';
  if (isScalar(node)) return scalarText(node);
  const isBare = kind === 'list' ? isSeq(node) : kind === 'map' && isMap(node);
  return isBare ? toFlow(node).slice(1, -1).trim() : toFlow(node);
}

function hasAlias(node: ParsedNode | null): boolean {
  if (isMap(node)) return node.items.some(({ key, value }) => hasAlias(key) || hasAlias(value));
  return isSeq(node) ? node.items.some(hasAlias) : isAlias(node);
}

/** Always well-formed YAML, so that half-typed text shows as a problem of its own field and harms no other. */
export function fieldSource(typed: string, kind: FieldKind): string {
  const text = typed.trim();
  if (text === '' && (kind === 'text' || kind === 'value')) return '';
  if (kind === 'text') return quoteString(text);
  const source = kind === 'list' ? `[${text}]` : kind === 'map' ? `{ ${text} }` : text;
  const root = parseTree(source)?.root;
  const isBracketed = isCollection(root) && root.flow && root.range[1] === source.length;
  return isBracketed && !hasAlias(root) ? toFlow(root) : quoteIfNeeded(text);
}
