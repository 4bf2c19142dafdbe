/** Readers for the values of a script. */
import type { Node, SourceDocument } from '../input/document';
import { InputError, mapChecked, type Problem } from '../input/input-error';
import { suggest } from '../input/suggest';
import { fold, grouped, quote } from '../input/text';

/** A value in a script, and where it stands. */
export interface Located {
  document: SourceDocument;
  node: Node;
  key: string;
}

export type Reader<Value> = (at: Located) => Value;
export type Readers = Record<string, Reader<unknown> & { isOptional?: true }>;
export type Read<Declared extends Readers> = {
  [Name in keyof Declared as undefined extends ReturnType<Declared[Name]> ? never : Name]: ReturnType<
    Declared[Name]
  >;
} & { [Name in keyof Declared]?: ReturnType<Declared[Name]> };

export const placeOf = ({ document, node, key }: Located): Omit<Problem, 'message'> => ({
  ...document.place(node.offset),
  key: key || undefined,
});

export function refuse(at: Located, message: string, suggestion?: string): never {
  throw new InputError({ ...placeOf(at), message, suggestion });
}

function shown({ node }: Located): string {
  if (node.type !== 'scalar') return node.type === 'map' ? 'an object' : 'a list';
  return typeof node.value === 'string' ? `the text ${quote(node.text)}` : node.text.slice(0, 60);
}

export const valueOf = ({ node }: Located): unknown => (node.type === 'scalar' ? node.value : undefined);

export const text: Reader<string> = (at) => {
  const value = valueOf(at);
  return typeof value === 'string' ? value : refuse(at, `expected text, not ${shown(at)}`);
};

export const flag: Reader<boolean> = (at) => {
  const value = valueOf(at);
  return typeof value === 'boolean' ? value : refuse(at, `expected true or false, not ${shown(at)}`);
};

/** A number may come as text, as a hexadecimal one must in JSON. */
export const count =
  (max: number): Reader<number> =>
  (at) => {
    const written = valueOf(at);
    const value =
      typeof written === 'string' && /^(0x[\da-f]+|0|[1-9]\d*)$/i.test(written) ? Number(written) : written;
    if (typeof value !== 'number' || !Number.isInteger(value) || value < 0) {
      refuse(at, `expected a whole number from 0, not ${shown(at)}`, 'Write one such as 4096 or "0x1000".');
    }
    return value <= max ? value + 0 : refuse(at, `${shown(at)} is above the limit of ${grouped(max)}`);
  };

/** `prefix` matches what Zircon's constants put before the word. */
export const oneOf =
  <const Word extends string>(words: readonly Word[], prefix = /^$/): Reader<Word> =>
  (at) => {
    const written = text(at).trim().replace(prefix, '');
    return (
      words.find((word) => fold(word) === fold(written)) ??
      refuse(at, `unknown value ${quote(text(at))}`, suggest(written, words))
    );
  };

export const shaped =
  (shape: RegExp, description: string): Reader<string> =>
  (at) =>
    shape.test(text(at)) ? text(at) : refuse(at, `expected ${description}, not ${shown(at)}`);

export const listOf =
  <Item>(item: Reader<Item>): Reader<Item[]> =>
  (at) => {
    if (at.node.type !== 'list') refuse(at, `expected a list, not ${shown(at)}`);
    return mapChecked(at.node.items.entries(), ([index, node]) =>
      item({ ...at, node, key: `${at.key}[${index}]` }),
    );
  };

export const optional = <Value>(reader: Reader<Value>): Reader<Value | undefined> & { isOptional: true } =>
  Object.assign((at: Located) => reader(at), { isOptional: true as const });

export function membersOf(at: Located): Map<string, Located> {
  if (at.node.type !== 'map') refuse(at, `expected an object, not ${shown(at)}`);
  const prefix = at.key && `${at.key}.`;
  return new Map(
    [...at.node.entries].map(([name, { node }]) => [name, { ...at, node, key: prefix + name.slice(0, 80) }]),
  );
}

export const object =
  <Declared extends Readers>(readers: Declared): Reader<Read<Declared>> =>
  (at) => {
    const members = membersOf(at);
    const values = mapChecked(members, ([name, member]) =>
      Object.hasOwn(readers, name)
        ? [name, readers[name](member)]
        : refuse(member, `unknown key ${quote(name)}`, suggest(name, Object.keys(readers))),
    );
    mapChecked(Object.entries(readers), ([name, { isOptional }]) => {
      if (!isOptional && !members.has(name)) refuse(at, `the key "${name}" is missing`);
    });
    return Object.fromEntries(values) as Read<Declared>;
  };
