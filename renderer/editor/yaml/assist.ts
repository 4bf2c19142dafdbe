/** What to offer and explain at a place in an experiment's text, which need not be well-formed. */
import { isMap, isPair, isSeq, parseDocument, visit, type Document } from 'yaml';
import { describeKey, narrowed, schemasAt, type Schema } from './schema';
import { keysAt, scalarText, type MaybeNode, type Path } from './tree';

export interface Suggestion {
  label: string;
  kind: 'key' | 'value' | 'parameter';
  meaning?: string;
}

interface Place {
  /** To the value, or for a key to the value that it names. */
  path: Path;
  isKey: boolean;
  siblings: string[];
  from: number;
  to: number;
}

const VMO_KEYS = new Set<unknown>(['vmo', 'read', 'write', 'cloneOf']);
/** Stands for the word being typed, so that an empty place has a node too. */
const MARKER = 'vmolab_cursor';

function placeAt(document: Document, offset: number): Place | undefined {
  let place: Place | undefined;
  visit(document, {
    Scalar(role, node, ancestors) {
      const [from, to] = node.range!;
      if (offset < from || offset >= to) return;
      const chain = [...ancestors, node];
      const path = chain.flatMap((each, depth): Path => {
        if (isPair(each)) return [scalarText(each.key)];
        return isSeq(each) ? [each.items.indexOf(chain[depth + 1])] : [];
      });
      const siblings = ancestors.findLast(isMap)?.items.map(({ key }) => scalarText(key)) ?? [];
      place = { path, isKey: role === 'key', siblings, from, to };
      return visit.BREAK;
    },
  });
  return place;
}

function keySuggestions(schema: Schema, root: MaybeNode, { path, siblings }: Place): Suggestion[] {
  const parent = path.slice(0, -1);
  const namesParameters = parent.length === (parent[0] === 'sweep' ? 1 : parent[0] === 'variants' ? 2 : -1);
  const keys = namesParameters
    ? keysAt(root, ['parameters'])
    : narrowed(schemasAt(schema, parent), siblings).flatMap(({ properties = {} }) => Object.keys(properties));
  return [...new Set(keys)]
    .filter((key) => !siblings.includes(key))
    .map((label) => ({ label, kind: 'key', meaning: describeKey(schema, [...parent, label], siblings) }));
}

function valueSuggestions(schema: Schema, root: MaybeNode, path: Path): Suggestion[] {
  const words = schemasAt(schema, path).flatMap(
    (each) => each.enum ?? (each.type === 'boolean' ? [true, false] : 'const' in each ? [each.const] : []),
  );
  const vmos = VMO_KEYS.has(path.at(-1))
    ? [...keysAt(root, [...path.slice(0, 2), 'vmos']), ...keysAt(root, ['vmos'])]
    : [];
  return [
    ...[...new Set([...vmos, ...words.map(String)])].map((label): Suggestion => ({ label, kind: 'value' })),
    ...keysAt(root, ['parameters']).map((name): Suggestion => ({ label: `$${name}`, kind: 'parameter' })),
  ];
}

/** What may stand in place of the word from `from` to `to`. */
export function suggestionsAt(schema: Schema, text: string, from: number, to: number): Suggestion[] {
  const [before, after] = [text.slice(0, from), text.slice(to)];
  const read = (marker: string): { root: MaybeNode; place?: Place } => {
    const document = parseDocument(before + marker + after);
    return { root: document.contents, place: placeAt(document, from) };
  };

  // A word alone on its line is most likely a key whose colon is still to come.
  const isAlone = /^[ -]*$/.test(before.slice(before.lastIndexOf('\n') + 1)) && /^ *(#|\n|$)/.test(after);
  for (const marker of isAlone ? [`${MARKER}: `, MARKER] : [MARKER]) {
    const { root, place } = read(marker);
    if (!place || place.from !== from) continue;
    const found = place.isKey
      ? keySuggestions(schema, root, place)
      : valueSuggestions(schema, root, place.path);
    if (found.length > 0) return found;
  }
  return [];
}

/** The meaning of the key at `offset`, with the key's extent. */
export function helpAt(
  schema: Schema,
  text: string,
  offset: number,
): { from: number; to: number; meaning: string } | undefined {
  const place = placeAt(parseDocument(text), offset);
  const meaning = place?.isKey ? describeKey(schema, place.path, place.siblings) : undefined;
  return place && meaning ? { from: place.from, to: place.to, meaning } : undefined;
}
