<script setup lang="ts">
import { mdiFolderOpenOutline, mdiPlus } from '@mdi/js';
import { computed } from 'vue';
import ErrorState from '../common/ErrorState.vue';
import LoadingState from '../common/LoadingState.vue';
import PageLayout from '../common/PageLayout.vue';
import { useEditorActions } from '../editor/editor-actions';
import { call, onLabEvent } from '../lab/client';
import { useQuery } from '../lab/use-query';
import ExperimentTile from './ExperimentTile.vue';

const editor = useEditorActions();
const { data, error, refresh } = useQuery(
  () => ({}),
  (request) => call('listExperiments', request),
);
onLabEvent('experiments', refresh);

const shipped = computed(() => data.value?.filter(({ origin }) => origin === 'shipped') ?? []);
const own = computed(() => data.value?.filter(({ origin }) => origin !== 'shipped') ?? []);
</script>

<template>
  <PageLayout
    title="Experiments"
    subtitle="Each runs one workload on a simulated Zircon kernel, once for every variant and seed."
  >
    <template #actions>
      <v-btn :prepend-icon="mdiFolderOpenOutline" variant="outlined" @click="editor.openFile"
        >Open a file</v-btn
      >
      <v-btn :prepend-icon="mdiPlus" variant="outlined" @click="editor.create">New experiment</v-btn>
    </template>
    <ErrorState v-if="error" title="Could not list the experiments" :error="error" :retry="refresh" />
    <LoadingState v-else-if="!data" label="Loading the experiments" />
    <div v-else class="d-flex ga-6" :class="own.length > 0 ? 'flex-column' : 'flex-column-reverse'">
      <section aria-labelledby="own-experiments">
        <h2 id="own-experiments">Your experiments</h2>
        <div v-if="own.length > 0" class="tiles">
          <ExperimentTile v-for="card in own" :key="card.id" :card="card" />
        </div>
        <p v-else class="text-medium-emphasis">
          Those that you save appear here. Edit one of the above, or
          <router-link to="/import">import a memory capture or a trace</router-link> of your own product.
        </p>
      </section>
      <section aria-labelledby="shipped-experiments">
        <h2 id="shipped-experiments">Shipped with the lab</h2>
        <div class="tiles">
          <ExperimentTile
            v-for="(card, index) in shipped"
            :key="card.id"
            :card="card"
            :featured="index === 0"
          />
        </div>
      </section>
    </div>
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
