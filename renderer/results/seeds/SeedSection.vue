<script setup lang="ts">
import { computed, ref } from 'vue';
import { variantPalette } from '@main/charts';
import { formatNumber, type RunDetail } from '@main/lab/contract';
import VariantKey from '../../charts/VariantKey.vue';
import ErrorState from '../../common/ErrorState.vue';
import { call } from '../../lab/client';
import { useQuery } from '../../lab/use-query';
import PageSection from '../../common/PageSection.vue';
import { pointNote } from '../point-note';
import { SEED_FILTERS, seedOutcomes } from './seed-outcomes';
import SeedGrid from './SeedGrid.vue';
import { useLiveRefresh } from '../../common/use-live-refresh';

const { run, point } = defineProps<{ run: RunDetail; point: number }>();

const SEEDS_PER_PAGE = 128;

const { data, error, refresh } = useQuery(
  () => ({ id: run.id, point }),
  (request) => call('listTrials', request),
);
useLiveRefresh(() => [run.id], refresh);

const variants = computed(() => run.variants.map(({ name }) => name));
const palette = computed(() => variantPalette(variants.value));
const groups = computed(() => {
  const outcomes = seedOutcomes(data.value ?? [], variants.value);
  return Object.values(SEED_FILTERS).map(({ label, keeps }) => ({ label, outcomes: outcomes.filter(keeps) }));
});

const group = ref(0);
const wantedPage = ref(1);
const matching = computed(() => groups.value[group.value].outcomes);
const pages = computed(() => Math.max(1, Math.ceil(matching.value.length / SEEDS_PER_PAGE)));
const page = computed({
  get: () => Math.min(wantedPage.value, pages.value),
  set: (value) => (wantedPage.value = value),
});
const shown = computed(() =>
  matching.value.slice((page.value - 1) * SEEDS_PER_PAGE, page.value * SEEDS_PER_PAGE),
);
</script>

<template>
  <PageSection title="Seeds" foldable :note="pointNote(run.points[point])">
    <template #controls>
      <slot name="controls" />
      <v-btn-toggle v-model="group" mandatory role="group" aria-label="Seeds to show" class="bg-surface">
        <v-btn
          v-for="({ label, outcomes }, index) in groups"
          :key="label"
          :aria-pressed="group === index"
          size="small"
        >
          {{ label }} ({{ formatNumber(outcomes.length) }})
        </v-btn>
      </v-btn-toggle>
    </template>
    <ErrorState v-if="error" title="The seeds could not be listed" :error="error" :retry="refresh" />
    <v-card v-else class="pa-4">
      <div class="d-flex flex-wrap gc-3 mb-3 text-body-small">
        <span class="text-medium-emphasis">
          Open a seed to see its timeline and why it ran out. A filled square is an OOM of
        </span>
        <VariantKey v-for="name in variants" :key="name" :name="name" :palette="palette" />
      </div>
      <SeedGrid
        v-if="shown.length > 0"
        :run-id="run.id"
        :point="point"
        :outcomes="shown"
        :variants="variants"
        :palette="palette"
      />
      <p v-else>
        {{ group === 0 ? 'No trial has finished here yet.' : 'There is no such seed. Choose “All”.' }}
      </p>
      <v-pagination
        v-if="pages > 1"
        v-model="page"
        :length="pages"
        :total-visible="9"
        density="compact"
        aria-label="Pages of seeds"
        class="mt-3"
      />
    </v-card>
  </PageSection>
</template>
