<script setup lang="ts">
import { computed, ref } from 'vue';
import { VCombobox, VTextarea, VTextField } from 'vuetify/components';
import { removeValue, setValue } from '../yaml/edit';
import { fieldSource, type FieldKind } from '../yaml/field-text';
import { isReachable, type Path } from '../yaml/tree';
import { useForm } from './form-context';

const props = withDefaults(
  defineProps<{
    path: Path;
    label: string;
    /** For screen readers, where the label leans on its neighbours. */
    spoken?: string;
    kind?: FieldKind;
    /** By default, the schema's. */
    meaning?: string;
    placeholder?: string;
    suffix?: string;
    choices?: string[];
    multiline?: boolean;
    /** Clearing the field leaves its key, so that its row stays in the form. */
    keepKey?: boolean;
    /** Makes room for `path` in the document, before each edit. */
    prepare?: (text: string) => string;
  }>(),
  {
    kind: 'value',
    spoken: undefined,
    meaning: undefined,
    placeholder: undefined,
    suffix: undefined,
    choices: undefined,
    prepare: undefined,
  },
);

const form = useForm();
/** What is being typed stays as typed, though the document holds a tidier spelling. */
const typed = ref<string>();
const shown = computed(() => typed.value ?? form.read(props.path, props.kind));
const help = computed(() => props.meaning ?? form.meaning(props.path));
const shownDefault = computed(() => /Default: (.*?)(,|\.$)/.exec(help.value ?? '')?.[1]);
const isLocked = computed(() => !props.prepare && !isReachable(form.root.value, props.path));

/** Where to change a value that is only a parameter's name. */
const hint = computed(() => {
  const name = /^\$\{?([^{}]+)\}?$/.exec(shown.value)?.[1] ?? '';
  if (form.keys(['sweep']).includes(name)) return 'Set under Sweep';
  return form.keys(['parameters']).includes(name) ? 'Set under Parameters' : undefined;
});

function update(value: string | null): void {
  const text = value ?? '';
  if (text === shown.value) return;
  typed.value = text;
  const { path, kind, keepKey, prepare = (same: string) => same } = props;
  const isCleared = text.trim() === '' && !keepKey;
  form.edit((now) =>
    isCleared ? removeValue(now, path) : setValue(prepare(now), path, fieldSource(text, kind)),
  );
}
</script>

<template>
  <div @focusout="typed = undefined">
    <component
      :is="choices ? VCombobox : multiline ? VTextarea : VTextField"
      v-bind="choices ? { items: choices, noFilter: true } : multiline ? { rows: 2, autoGrow: true } : {}"
      :model-value="shown"
      :label="label"
      :aria-label="spoken"
      :placeholder="isLocked ? 'Set in the YAML' : (placeholder ?? shownDefault)"
      :suffix="suffix"
      :disabled="isLocked"
      :error-messages="form.errors(path)"
      :spellcheck="kind === 'text'"
      :hint="hint"
      persistent-hint
      persistent-placeholder
      autocomplete="off"
      @update:model-value="update"
    />
    <v-tooltip
      v-if="help"
      activator="parent"
      location="end"
      :text="help"
      :aria-label="help"
      :open-delay="400"
    />
  </div>
</template>
