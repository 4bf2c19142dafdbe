/** Renames a parameter wherever it is given a value or used, and leaves the rest of the text as it is. */
import { isMap, Scalar, visit } from 'yaml';
import { fold, NAME_REFERENCE } from '@main/lab/contract';
import { renameKey } from './edit';
import { keysAt, parseTree, scalarText, type MaybeNode, type Path } from './tree';

/** The top-level keys under which `$name` stands for a value. Elsewhere it is prose. */
const SUBSTITUTED = [
  'parameters',
  'variants',
  'sweep',
  'duration',
  'system',
  'vmos',
  'processes',
  'assuming',
  'assumptions',
];
/** Any other name needs braces inside text. */
const BARE_NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;

export const isParameterName = (name: string): boolean => /^[\p{L}\p{N}_.-]+$/u.test(name);

const mapsOfValues = (root: MaybeNode): Path[] => [
  ['parameters'],
  ['sweep'],
  ...keysAt(root, ['variants']).map((variant) => ['variants', variant]),
];

/** Every name that is given a value, under parameters, in the sweep or in a variant. */
export const boundNames = (root: MaybeNode): string[] =>
  mapsOfValues(root).flatMap((path) => keysAt(root, path));

function valuesWithReferences(root: MaybeNode): Scalar[] {
  const found: Scalar[] = [];
  for (const { key, value } of isMap(root) ? root.items : []) {
    if (!SUBSTITUTED.includes(fold(scalarText(key)))) continue;
    visit(value, {
      Scalar(role, node) {
        if (role !== 'key' && String(node.value).includes('$')) found.push(node);
      },
    });
  }
  return found;
}

export function renameParameter(text: string, from: string, to: string): string {
  const root = parseTree(text)?.root;
  const names = new Set(boundNames(root));

  function renamed(node: Scalar, source: string): string {
    const value = String(node.value);
    // A value that is all one name is that parameter: `$heap-size` is no use of `heap`.
    if (value[0] === '$' && names.has(value.slice(1)))
      return value === `$${from}` ? source.replace(value, () => `$${to}`) : source;
    const replaced = (written: string, isBare: boolean): string =>
      written.replace(NAME_REFERENCE, (reference, braced?: string, bare?: string) =>
        (braced ?? bare) !== from ? reference : bare && isBare ? `$${to}` : `\${${to}}`,
      );
    const isBare = BARE_NAME.test(to) && !names.has(replaced(value, true).slice(1));
    const next = replaced(source, isBare);
    // Unquoted, a brace would end the map that the value is in.
    const needsQuotes = node.type === Scalar.PLAIN && next.includes('{') && !source.includes('{');
    return needsQuotes ? JSON.stringify(replaced(value, isBare)) : next;
  }

  const withUses = valuesWithReferences(root).reduceRight((edited, node) => {
    const [start, end] = node.range!;
    return edited.slice(0, start) + renamed(node, edited.slice(start, end)) + edited.slice(end);
  }, text);
  return mapsOfValues(root)
    .filter((path) => keysAt(root, path).includes(from))
    .reduce((edited, path) => renameKey(edited, [...path, from], to), withUses);
}
