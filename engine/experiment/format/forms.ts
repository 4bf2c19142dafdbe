/** A form says how one kind of value is written: it reads it, and describes it to editors and to the docs. */
import { mapChecked } from '../../input/input-error';
import { suggest } from '../../input/suggest';
import { fold, parseBoolean, quote } from '../../input/text';
import type { Variation } from '../../kernel/options/variation';
import type { WrittenValue } from '../experiment';
import type { Field } from './field';

export type JsonSchema = { [keyword: string]: WrittenValue };

export type ValueKind =
  'flag' | 'choice' | 'list' | 'integer' | 'number' | 'bytes' | 'time' | 'rate' | 'percent' | 'text';

export interface Form<Value> {
  /** A few words for the reference tables. */
  label: string;
  /** For the catalogue of settings: the value that it takes or, for a map, its keys. */
  takes?: { kind: ValueKind; choices?: string[]; min?: number; max?: number };
  keys?: Keys;
  schema(): JsonSchema;
  read(field: Field): Value;
}

export interface Key<Value> {
  form: Form<Value>;
  meaning: string;
  required: boolean;
  /** What an absent key reads as. */
  fallback: Value;
  /** The default as a file would write it. */
  shownDefault?: string;
  varies?: Variation;
  /** Its value is for another pass, and is not even looked at. */
  isSkipped?: boolean;
}

export type Keys = Record<string, Key<unknown>>;
export type ValuesOf<Declared extends Keys> = { [Name in keyof Declared]: Declared[Name]['fallback'] };

export const required = <Value>(form: Form<Value>, meaning: string): Key<Value> => ({
  form,
  meaning,
  required: true,
  fallback: undefined as Value,
});

export const optional = <Value>(
  form: Form<Value>,
  meaning: string,
  shownDefault?: string,
): Key<Value | undefined> => ({
  form,
  meaning,
  required: false,
  fallback: undefined,
  shownDefault,
});

export const defaulted = <Value>(
  form: Form<Value>,
  fallback: NoInfer<Value>,
  meaning: string,
  shownDefault = String(fallback),
): Key<Value> => ({
  form,
  meaning,
  required: false,
  fallback,
  shownDefault,
});

export const reference = (definition: string): JsonSchema => ({ $ref: `#/definitions/${definition}` });

/** Any value may be `$name`. */
export const orParameter = (schema: JsonSchema): JsonSchema => ({ anyOf: [schema, reference('parameter')] });

export const text: Form<string> = {
  label: 'text',
  schema: () => ({ type: ['string', 'number'] }),
  read: (field) => field.text?.trim() || field.fail(`expected text, not ${field.shown}`),
};

export const flag: Form<boolean> = {
  label: 'true or false',
  takes: { kind: 'flag' },
  schema: () => ({ type: 'boolean' }),
  read: (field) => parseBoolean(field.text ?? '') ?? field.fail(`expected true or false, not ${field.shown}`),
};

/** One of some words, in any letter case. `prefix` matches what Zircon's constants put before the word. */
export function word<Word extends string>(noun: string, words: readonly Word[], prefix?: RegExp): Form<Word> {
  const byFolded = new Map(words.map((each) => [fold(each), each]));
  return {
    label: words.map((each) => `\`${each}\``).join(', '),
    takes: { kind: 'choice', choices: [...words] },
    schema: () => ({ enum: [...words] }),
    read(field) {
      const written = (field.text ?? '').trim().replace(prefix ?? '', '');
      return (
        byFolded.get(fold(written)) ?? field.fail(`${field.shown} is not ${noun}`, suggest(written, words))
      );
    },
  };
}

export const listOf = <Item>(item: Form<Item>): Form<Item[]> => ({
  label: `list of ${item.label}`,
  takes: { ...item.takes, kind: 'list' },
  schema: () => ({ type: 'array', items: orParameter(item.schema()) }),
  read: (field) => mapChecked(field.items(), (each) => item.read(each)),
});

/** The entries of what has to be a map; nothing counts as an empty one. */
export function entriesOf(field: Field, example: string): [string, Field][] {
  if (field.node.type !== 'map' && !field.isNull)
    field.fail(`expected a map, not ${field.shown}`, `Write ${example}.`);
  return field.entries();
}

/** A map whose keys are names that the user chooses. */
export const named = <Value>(label: string, value: Form<Value>): Form<[name: string, Value][]> => ({
  label,
  schema: () => ({ type: 'object', additionalProperties: orParameter(value.schema()) }),
  read: (field) =>
    mapChecked(entriesOf(field, 'NAME: VALUE for each'), ([name, each]): [string, Value] =>
      name.trim() === '' ? each.failKey('a name cannot be empty') : [name, value.read(each)],
    ),
});

export function keysSchema(keys: Keys): JsonSchema {
  const entries = Object.entries(keys);
  const describe = ({ meaning, shownDefault }: Key<unknown>): string =>
    shownDefault ? `${meaning} Default: ${shownDefault}.` : meaning;
  return {
    type: 'object',
    properties: Object.fromEntries(
      entries.map(([name, key]) => [name, { description: describe(key), ...orParameter(key.form.schema()) }]),
    ),
    required: entries.filter(([, key]) => key.required).map(([name]) => name),
    additionalProperties: false,
  };
}

/** A map of declared keys, which may be written in any letter case. A key set to nothing counts as absent. */
export function record<Declared extends Keys, Value>(
  keys: Declared,
  build: (values: ValuesOf<Declared>, field: Field) => Value,
): Form<Value> {
  const names = Object.keys(keys);
  const byFolded = new Map(names.map((name) => [fold(name), name]));
  const requiredNames = names.filter((name) => keys[name].required);
  const fallbacks = Object.fromEntries(names.map((name) => [name, keys[name].fallback]));
  const example = `keys such as ${names.slice(0, 3).join(', ')}`;

  function read(field: Field): Value {
    const values = { ...fallbacks };
    const seen = new Set<string>();
    mapChecked(entriesOf(field, example), ([written, each]) => {
      const name =
        byFolded.get(fold(written)) ??
        each.failKey(`unknown key ${quote(written)}`, suggestKey(written, names));
      if (seen.has(name)) each.failKey(`the key "${name}" is given twice`, 'Remove one of them.');
      seen.add(name);
      if (keys[name].isSkipped) return;
      if (keys[name].required || !each.isNull) values[name] = keys[name].form.read(each);
    });
    mapChecked(requiredNames, (name) => {
      if (!seen.has(name)) field.fail(`the key "${name}" is missing`, `Add it. ${keys[name].meaning}`);
    });
    return build(values as ValuesOf<Declared>, field);
  }

  return { label: 'map', keys, schema: () => keysSchema(keys), read };
}

const suggestKey = (written: string, names: string[]): string | undefined =>
  written.includes(':') ? 'Put a space after the colon.' : suggest(written, names);

/** Leaves out absent keys, so that a scenario is the same after a trip through JSON. */
export const present = <Values extends object>(values: Values): Values =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values;
