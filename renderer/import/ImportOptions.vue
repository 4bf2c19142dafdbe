<script setup lang="ts">
import { computed } from 'vue';
import { call } from '../lab/client';
import { useQuery } from '../lab/use-query';
import { useImportStore } from './import-store';

/** Their values are long. */
const WIDE = new Set(['commandLine', 'columns', 'ops']);

const importer = useImportStore();
const { data } = useQuery(
  () => ({}),
  (request) => call('listImportOptions', request),
);
const rank = ({ name }: { name: string }): number => (name === 'columns' ? 0 : WIDE.has(name) ? 2 : 1);
const declared = computed(() => data.value?.toSorted((a, b) => rank(a) - rank(b)));
</script>

<template>
  <div class="options">
    <template v-for="{ name, label, meaning, choices } in declared" :key="name">
      <v-select
        v-if="choices"
        v-model="importer.options[name]"
        :items="choices"
        :label="label"
        :hint="meaning"
        persistent-hint
        clearable
      />
      <v-text-field
        v-else
        v-model="importer.options[name]"
        :label="label"
        :hint="meaning"
        :class="{ wide: WIDE.has(name) }"
        persistent-hint
        spellcheck="false"
      />
    </template>
  </div>
</template>

<style scoped>
.options {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  align-items: start;
  gap: 16px 12px;
}

.wide {
  grid-column: 1 / -1;
}
</style>
