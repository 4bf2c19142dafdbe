import { SourceDocument, tidied } from '../input/document';
import { InputError, mapChecked, withPlace, type Problem } from '../input/input-error';
import { suggest } from '../input/suggest';
import { quote } from '../input/text';
import { ARCHITECTURES } from '../kernel/options/settings';
import { DEFAULT_BOOT_OPTIONS, type BootOptions } from '../kernel/options/boot-options';
import {
  bootOptionNamed,
  ignoredNote,
  noEffectNote,
  parseBootOptionValue,
} from '../kernel/options/boot-options-parse';
import { listOf, membersOf, object, oneOf, optional, placeOf, refuse, text } from './arguments';
import type { Located, Reader, Readers } from './arguments';
import { requireJson } from './require-json';
import {
  EXPECTATIONS,
  handlesUsedBy,
  VERBS,
  type Call,
  type Expectation,
  type Script,
  type ScriptStep,
  type Verb,
} from './script';

const verb = oneOf(Object.keys(VERBS) as Verb[], /^zx_/i);

/** The expectations that a step can observe. */
function expectationsOf(name: Verb, members: Map<string, Located>): Readers {
  const { reclaimed, pages, alwaysNeed, mapped, ...always } = EXPECTATIONS;
  if (name === 'evict' || name === 'reclaim_page') return { ...always, reclaimed };
  if (name !== 'inspect') return always;
  return members.has('vmo') ? { ...always, pages, alwaysNeed } : { ...always, mapped };
}

const step: Reader<ScriptStep> = (at) => {
  const members = membersOf(at);
  const name = verb(
    members.get('do') ?? refuse(at, 'the key "do" is missing', 'Name a verb, such as "do": "vmo_create".'),
  );
  if (name === 'inspect' && members.has('vmo') === members.has('vmar'))
    refuse(at, 'inspect takes either "vmo" or "vmar"');
  const {
    expect = {},
    note,
    ...call
  } = object({
    do: verb,
    ...VERBS[name],
    note: optional(text),
    expect: optional(object(expectationsOf(name, members))),
  })(at);
  return { call: call as Call, expect: expect as Expectation, note, place: placeOf(at) };
};

const bootOptions: Reader<{ options: Partial<BootOptions>; warnings: Problem[] }> = (at) => {
  const warnings: Problem[] = [];
  const entries = mapChecked(membersOf(at), ([written, member]) => {
    const name = bootOptionNamed(written);
    if (!name) return void warnings.push({ ...placeOf(member), message: ignoredNote([written]) });
    const note = noEffectNote(name);
    if (note) warnings.push({ ...placeOf(member), message: note });
    const value =
      member.node.type === 'scalar' ? member.node.text : refuse(member, 'expected a single value');
    return [
      name,
      withPlace(
        () => parseBootOptionValue(name, value),
        (problem) => ({ ...problem, ...placeOf(member) }),
      ),
    ];
  });
  return { options: Object.fromEntries(entries.filter((entry) => entry !== undefined)), warnings };
};

const script = object({
  name: optional(text),
  about: optional(text),
  source: optional(text),
  basis: optional(oneOf(['test', 'source'])),
  arch: optional(oneOf(ARCHITECTURES)),
  bootOptions: optional(bootOptions),
  steps: listOf(step),
});

function checkHandles(steps: ScriptStep[]): void {
  const bound = new Set<string>();
  const closed = new Set<string>();
  mapChecked(steps, ({ call, place }) => {
    const unbound = handlesUsedBy(call).find(([, name]) => !bound.has(name));
    if (call.do === 'handle_close' && bound.delete(call.handle)) closed.add(call.handle);
    if ('as' in call) bound.add(call.as);
    if (!unbound) return;
    const [key, name] = unbound;
    throw new InputError({
      ...place,
      key: `${place.key}.${key}`,
      message: `the handle ${quote(name)} is not bound`,
      suggestion: closed.has(name)
        ? 'An earlier step closed it.'
        : (suggest(name, bound) ?? 'Create it first, with "as".'),
    });
  });
}

/** Throws an InputError for a malformed script. */
export function parseScript(source: string, file: string): Script {
  requireJson(tidied(source, file), file);
  const document = new SourceDocument(source, file);
  const read = script({ document, node: document.root, key: '' });
  checkHandles(read.steps);
  return {
    name: read.name ?? file,
    about: read.about,
    arch: read.arch ?? 'arm64',
    bootOptions: { ...DEFAULT_BOOT_OPTIONS, ...read.bootOptions?.options },
    steps: read.steps,
    warnings: read.bootOptions?.warnings ?? [],
  };
}
