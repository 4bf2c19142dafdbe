<script setup lang="ts">
import { ref } from 'vue';
import type { RunSummary } from '@main/lab/contract';
import AppDialog from '../common/AppDialog.vue';
import ErrorState from '../common/ErrorState.vue';
import { useSubmission } from '../common/use-submission';
import { call } from '../lab/client';
import { useTags } from './use-tags';

const { run } = defineProps<{ run: RunSummary }>();
const emit = defineEmits<{ close: [] }>();

const knownTags = useTags();
const name = ref(run.name);
const tags = ref([...run.tags]);
const notes = ref(run.notes);

const { busy, error, submit } = useSubmission(async () => {
  const cleanTags = [...new Set(tags.value.map((tag) => tag.trim()).filter(Boolean))];
  await call('updateRun', { id: run.id, name: name.value, tags: cleanTags, notes: notes.value });
  emit('close');
});
</script>

<template>
  <AppDialog
    title="Name, tags and notes"
    :persistent="notes !== run.notes"
    @close="emit('close')"
    @submit="submit"
  >
    <v-text-field
      v-model="name"
      label="Name"
      maxlength="500"
      data-autofocus
      :error-messages="name.trim() ? [] : ['A run needs a name.']"
    />
    <v-combobox
      v-model="tags"
      :items="knownTags"
      :delimiters="[',']"
      label="Tags"
      hint="Press Enter after each tag"
      persistent-hint
      multiple
      chips
      closable-chips
      hide-selected
      @keydown.enter.prevent
    />
    <v-textarea v-model="notes" label="Notes" rows="4" maxlength="100000" />
    <ErrorState v-if="error" title="Nothing was changed" :error="error" />
    <template #actions>
      <v-btn @click="emit('close')">Cancel</v-btn>
      <v-btn type="submit" color="primary" variant="flat" :loading="busy" :disabled="!name.trim()"
        >Save</v-btn
      >
    </template>
  </AppDialog>
</template>
