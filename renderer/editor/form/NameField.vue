<script setup lang="ts">
import { computed, ref } from 'vue';
import { renameKey } from '../yaml/edit';
import { useForm } from './form-context';

/** Edits the key `name` of the top-level map `section`. */
const { section, name } = defineProps<{ section: string; name: string; label: string }>();

const form = useForm();
const typed = ref<string>();
const wanted = computed(() => (typed.value ?? name).trim());
const error = computed(() => {
  if (wanted.value === '') return 'Write a name.';
  return wanted.value !== name && form.keys([section]).includes(wanted.value)
    ? 'This name is taken.'
    : undefined;
});

function update(text: string): void {
  typed.value = text;
  if (!error.value) form.edit((now) => renameKey(now, [section, name], wanted.value));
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
