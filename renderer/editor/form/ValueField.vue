<script setup lang="ts">
import { computed, ref } from 'vue';
import { VCombobox, VTextarea, VTextField } from 'vuetify/components';
import { valuesText } from '../../launch/influence-text';
import { removeValue, setValue } from '../yaml/edit';
import { fieldSource, type FieldKind } from '../yaml/field-text';
import { isReachable, type Path } from '../yaml/tree';
import { fieldNote } from './field-note';
import { useForm } from './form-context';

const props = withDefaults(
  defineProps<{
    path: Path;
    label: string;
    /** The name of the setting that the field holds, if it is one. */
    setting?: string;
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
    setting: undefined,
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

const errors = computed(() => form.errors(props.path));
const inForce = computed(() => (props.setting ? form.inForce(props.setting) : undefined));
const note = computed(() => fieldNote(form, shown.value, form.warnings(props.path), inForce.value));

const whenEmpty = computed(() => {
  const { values = [], fallbacks = [] } = inForce.value ?? {};
  // Such a key has no default, so the values in force are those from before it was cleared.
  const isOutdated = props.keepKey && fallbacks.length === 0;
  return (!isOutdated && valuesText(values)) || (props.placeholder ?? shownDefault.value);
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
  <div
    :class="{
      warned: note.isWarning && errors.length === 0,
      overridden: inForce?.isAlwaysOverridden && typed === undefined,
    }"
    @focusout="typed = undefined"
  >
    <component
      :is="choices ? VCombobox : multiline ? VTextarea : VTextField"
      v-bind="choices ? { items: choices, noFilter: true } : multiline ? { rows: 2, autoGrow: true } : {}"
      :model-value="choices ? shown || null : shown"
      :label="label"
      :aria-label="spoken"
      :placeholder="whenEmpty"
      :suffix="suffix"
      :disabled="isLocked"
      :error-messages="errors"
      :spellcheck="kind === 'text'"
      :hint="note.text || (isLocked ? 'Set in the YAML.' : undefined)"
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

<style scoped>
:deep(.v-messages__message) {
  line-height: 1.3;
}

.warned :deep(.v-messages) {
  color: rgb(var(--v-theme-warning));
  opacity: 1;
}

.overridden :deep(input:not(:placeholder-shown)),
.overridden :deep(.v-combobox__selection-text) {
  text-decoration: line-through;
}
</style>
