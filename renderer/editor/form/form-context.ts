import { computed, inject, provide, type InjectionKey, type Ref } from 'vue';
import { fold, type Problem, type SettingInForce, type SettingList } from '@main/lab/contract';
import { problemSentence } from '../../common/format';
import type { Check } from '../use-check';
import { bootOptionMap } from '../yaml/boot-option-map';
import { fieldText, type FieldKind } from '../yaml/field-text';
import { describeKey, type Schema } from '../yaml/schema';
import { keysAt, nodeAt, parseTree, type MaybeNode, type Path } from '../yaml/tree';

interface FormSources extends Check {
  text: Ref<string>;
  schema: Readonly<Ref<Schema | undefined>>;
  /** Everything that can be set by name, with its default. */
  settings: Readonly<Ref<SettingList['settings']>>;
}

/** The form holds no values of its own: it reads the text and edits the text. */
export interface Form extends Pick<FormSources, 'outline' | 'settings'> {
  /** Of the last text that was well-formed. */
  root: Readonly<Ref<MaybeNode>>;
  /** Why the form cannot follow the text, if it cannot. */
  obstacle: Readonly<Ref<string | undefined>>;
  /** The map that boot options are written to. */
  bootOptions: Readonly<Ref<Path>>;
  edit(change: (text: string) => string): void;
  read(path: Path, kind?: FieldKind): string;
  keys(path: Path): string[];
  meaning(path: Path): string | undefined;
  errors(path: Path): string[];
  warnings(path: Path): string[];
  inForce(setting: string): SettingInForce | undefined;
  isSetByVariant(name: string): boolean;
}

const FORM: InjectionKey<Form> = Symbol('form');
/** The text is parsed at every keystroke, which beyond this would be felt. */
const LONGEST_TEXT = 200_000;

function sentencesAt(path: Path, problems: Problem[]): string[] {
  const own = fold(path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join(''));
  const isOwn = ({ key }: Problem): boolean =>
    ['.', '['].some((next) => `.${fold(key ?? '')}.`.startsWith(own + next));
  return problems.filter(isOwn).map(problemSentence);
}

export function provideForm({
  text,
  schema,
  problems,
  warnings,
  outline,
  inForce,
  settings,
}: FormSources): Form {
  const tree = computed(() => (text.value.length > LONGEST_TEXT ? undefined : parseTree(text.value)));
  const root = computed<MaybeNode>((previous) => (tree.value ? tree.value.root : previous));
  const obstacle = computed(() => {
    if (text.value.length > LONGEST_TEXT) return 'This experiment is too long for the form. Edit its YAML.';
    return tree.value ? undefined : 'The form waits until the YAML is well-formed again.';
  });

  const edit: Form['edit'] = (change) => {
    if (tree.value) text.value = change(text.value);
  };

  // The same list for as long as it is equal, so that a keystroke redraws one field and not all of them.
  const lists = new Map<string, Path>();
  function stable<List extends Path>(name: string, list: List): List {
    if (JSON.stringify(lists.get(name)) !== JSON.stringify(list)) lists.set(name, list);
    return lists.get(name) as List;
  }

  const form: Form = {
    outline,
    settings,
    root,
    obstacle,
    edit,
    read: (path, kind = 'value') => fieldText(nodeAt(root.value, path), kind),
    bootOptions: computed(() => stable('boot options', bootOptionMap(root.value))),
    keys: (path) => stable(JSON.stringify(path), keysAt(root.value, path)),
    meaning: (path) => schema.value && describeKey(schema.value, path),
    errors: (path) => sentencesAt(path, problems.value),
    warnings: (path) => sentencesAt(path, warnings.value),
    inForce: (setting) => inForce.value?.settings[setting],
    isSetByVariant: (name) =>
      form.keys(['variants']).some((variant) => form.keys(['variants', variant]).includes(name)),
  };
  provide(FORM, form);
  return form;
}

export const useForm = (): Form => inject(FORM)!;
