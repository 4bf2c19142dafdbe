<script setup lang="ts">
import { mdiFolderOpenOutline, mdiPlus } from '@mdi/js';
import { computed } from 'vue';
import ErrorState from '../common/ErrorState.vue';
import LoadingState from '../common/LoadingState.vue';
import PageLayout from '../common/PageLayout.vue';
import { useEditorActions } from '../editor/editor-actions';
import { useImportStore } from '../import/import-store';
import { call, onLabEvent } from '../lab/client';
import { useQuery } from '../lab/use-query';
import { warmUpLab } from '../launch/warm-up';
import LessonShelf from '../script/LessonShelf.vue';
import ExperimentTile from './ExperimentTile.vue';

const editor = useEditorActions();
const importer = useImportStore();
const { data, error, refresh } = useQuery(
  () => ({}),
  (request) => call('listExperiments', request),
);
onLabEvent('experiments', refresh);
warmUpLab();

const shipped = computed(() => data.value?.filter(({ origin }) => origin === 'shipped') ?? []);
const own = computed(() => data.value?.filter(({ origin }) => origin !== 'shipped') ?? []);
const groups = computed(() =>
  [
    { title: 'Your experiments', cards: own.value },
    { title: 'Shipped with the lab', cards: shipped.value },
  ].filter(({ cards }) => cards.length > 0),
);
</script>

<template>
  <PageLayout
    title="Experiments"
    subtitle="Each runs one workload on a simulated Zircon kernel, once for every variant and seed."
  >
    <template #actions>
      <v-btn :prepend-icon="mdiFolderOpenOutline" variant="outlined" @click="importer.openExperiment"
        >Open a file</v-btn
      >
      <v-btn :prepend-icon="mdiPlus" variant="outlined" @click="editor.create">New experiment</v-btn>
    </template>
    <ErrorState v-if="error" title="Could not list the experiments" :error="error" :retry="refresh" />
    <LoadingState v-else-if="!data" label="Loading the experiments" />
    <template v-else>
      <section v-for="{ title, cards } in groups" :key="title" :aria-label="title" class="mb-6">
        <h2>{{ title }}</h2>
        <div class="tiles">
          <ExperimentTile v-for="card in cards" :key="card.id" :card="card" :featured="card === shipped[0]" />
        </div>
      </section>
      <LessonShelf />
      <p v-if="own.length === 0" class="text-medium-emphasis">
        Experiments that you save appear here too. Edit one of these, or
        <router-link to="/import">import a memory capture or a trace</router-link> of your own product.
      </p>
    </template>
  </PageLayout>
</template>

<style scoped>
h2 {
  margin-bottom: 10px;
  font-size: 0.8125rem;
  font-weight: 600;
  opacity: var(--v-medium-emphasis-opacity);
}

.tiles {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(420px, 100%), 1fr));
  gap: 14px;
}
</style>
