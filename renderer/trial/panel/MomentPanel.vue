<script setup lang="ts">
import { refDebounced } from '@vueuse/core';
import { computed } from 'vue';
import { formatMoment } from '@main/lab/contract';
import ErrorState from '../../common/ErrorState.vue';
import LoadingState from '../../common/LoadingState.vue';
import { call } from '../../lab/client';
import { useQuery } from '../../lab/use-query';
import type { Scene } from '../timeline/track';
import TodaysEngineNotice from '../TodaysEngineNotice.vue';
import type { TrialPlace } from '../trial-place';
import CensusTables from './CensusTables.vue';
import PageMap from './PageMap.vue';

/** The trials stopped at the cursor. Nothing of this is stored: the lab runs them again up to there. */
const { place, scene, cursorMs } = defineProps<{
  place: TrialPlace;
  scene: Scene;
  cursorMs: number;
  show: 'pages' | 'holders';
}>();

const SETTLE_MS = 100;

const atMs = refDebounced(
  computed(() => cursorMs),
  SETTLE_MS,
);
const {
  data: moment,
  error,
  loading,
  refresh,
} = useQuery(
  () => ({
    place,
    atMs: atMs.value,
    ends: scene.trials.map(({ variant, result }) => ({ variant, endMs: result.metrics.endTimeMs })),
  }),
  async (asked) => ({
    atMs: asked.atMs,
    ended: asked.ends.filter(({ endMs }) => endMs < asked.atMs),
    snapshots: await Promise.all(
      asked.ends.map(async ({ variant, endMs }) => ({
        variant,
        ...(await call('getSnapshot', { ...asked.place, variant, atMs: Math.min(asked.atMs, endMs) })),
      })),
    ),
  }),
);
const censuses = computed(
  () => moment.value?.snapshots.map(({ variant, census }) => ({ variant, ...census })) ?? [],
);
const unreproduced = computed(
  () => moment.value?.snapshots.flatMap(({ variant, reproduced }) => (reproduced ? [] : variant)) ?? [],
);
</script>

<template>
  <ErrorState v-if="error" title="This moment could not be recomputed" :error="error" :retry="refresh" />
  <div v-else-if="moment" :aria-busy="loading">
    <TodaysEngineNotice :variants="unreproduced" class="mb-3" />
    <div class="d-flex align-center ga-2">
      <h3 class="text-title-small numeric" aria-live="polite">
        {{ show === 'pages' ? 'Pages' : 'Holders' }} at {{ formatMoment(moment.atMs) }}
      </h3>
      <template v-if="loading">
        <v-progress-circular indeterminate size="12" width="2" aria-label="Recomputing" />
        <span class="text-body-small text-medium-emphasis">Recomputing for the cursor</span>
      </template>
    </div>
    <p v-for="{ variant, endMs } in moment.ended" :key="variant" class="text-body-small text-medium-emphasis">
      {{ variant }} is shown as it ended, at {{ formatMoment(endMs) }}.
    </p>
    <PageMap v-if="show === 'pages'" :snapshots="moment.snapshots" :palette="scene.palette" />
    <CensusTables v-else :censuses="censuses" :palette="scene.palette" />
  </div>
  <LoadingState v-else label="Running the trials again up to the cursor" />
</template>
