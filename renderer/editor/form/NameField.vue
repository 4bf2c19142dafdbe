<script setup lang="ts">
import { computed, ref } from 'vue';
import { useForm } from './form-context';

const {
  name,
  taken,
  rename,
  objection = undefined,
} = defineProps<{
  name: string;
  label: string;
  taken: string[];
  rename: (text: string, from: string, to: string) => string;
  /** Why a name will not do, if it will not. */
  objection?: (name: string) => string | undefined;
}>();

const form = useForm();
const typed = ref<string>();
const wanted = computed(() => (typed.value ?? name).trim());
const error = computed(() => {
  if (wanted.value === '') return 'Write a name.';
  if (wanted.value === name) return undefined;
  return taken.includes(wanted.value) ? 'This name is taken.' : objection?.(wanted.value);
});

/** Each keystroke renames afresh from the text before the first, so that a half-typed name leaves no trace. */
let start: { text: string; name: string } | undefined;
let lastResult: string | undefined;

function update(text: string): void {
  typed.value = text;
  if (error.value) return;
  form.edit((now) => {
    if (!start || now !== lastResult) start = { text: now, name };
    return (lastResult = rename(start.text, start.name, wanted.value));
  });
}
</script>

<template>
  <v-text-field
    :model-value="typed ?? name"
    :label="label"
    :error-messages="error"
    class="name"
    spellcheck="false"
    @update:model-value="update"
    @blur="typed = undefined"
  />
</template>

<style scoped>
.name {
  flex: 0 0 40%;
}
</style>
