<script setup lang="ts">
import { mdiMagnify } from '@mdi/js';
import { onKeyStroke } from '@vueuse/core';
import { useTemplateRef } from 'vue';
import { RUN_KINDS, RUN_STATUSES, traitsOf } from '@main/lab/contract';
import { useRunListStore } from './run-list-store';
import { STATUS_LOOKS } from './run-status';
import { useTags } from './use-tags';

const STATUSES = RUN_STATUSES.map((value) => ({ value, title: STATUS_LOOKS[value].label }));
const KINDS = RUN_KINDS.map((kind) => ({ value: kind, title: traitsOf({ kind }).title.many }));

const list = useRunListStore();
const tags = useTags();

const searchField = useTemplateRef<HTMLInputElement>('searchField');
onKeyStroke('/', (event) => {
  if ((event.target as Element).closest('input[type=text], textarea, [role=dialog]')) return;
  event.preventDefault();
  searchField.value?.focus();
});
</script>

<template>
  <div class="filters ga-3 px-6 py-3 bg-surface border-b" role="search">
    <v-text-field
      ref="searchField"
      v-model="list.search"
      :prepend-inner-icon="mdiMagnify"
      aria-label="Search runs"
      placeholder="Search names, questions, tags and notes"
      maxlength="1000"
      clearable
    />
    <v-select v-model="list.statuses" :items="STATUSES" label="Status" multiple clearable />
    <v-autocomplete
      v-model="list.tags"
      :items="tags"
      label="Tags"
      no-data-text="No such tag"
      multiple
      clearable
    />
    <v-select v-model="list.kind" :items="KINDS" label="Kind" clearable />
  </div>
</template>

<style scoped>
.filters {
  display: grid;
  grid-template-columns: minmax(0, 2.6fr) repeat(3, minmax(0, 1fr));
  align-items: start;
}
</style>
