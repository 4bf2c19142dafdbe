<script setup lang="ts">
import { computed } from 'vue';
import { paletteOf } from '@main/charts';
import type { Comparison } from '@main/lab/contract';
import VariantKey from '../charts/VariantKey.vue';
import ErrorState from '../common/ErrorState.vue';
import LoadingState from '../common/LoadingState.vue';
import AdviceButton from '../inquiry/AdviceButton.vue';
import { call } from '../lab/client';
import { useQuery } from '../lab/use-query';
import PageSection from '../common/PageSection.vue';
import { pointNote } from '../results/point-note';
import { trialRoute } from '../results/route-state';

const { comparison, point } = defineProps<{ comparison: Comparison; point: number }>();

const chosen = computed(() => comparison.oomCases[point]);
const palette = computed(() => paletteOf(comparison));

const { data, error, refresh } = useQuery(
  () => chosen.value,
  // The account is kept with what was asked, because it stays on screen while the next point's loads.
  async (asked) =>
    asked && { ...asked, account: await call('explainOomCase', { seed: asked.seed, trials: asked.trials }) },
);

const sides = computed(() => {
  if (!data.value) return [];
  const { account, seed, trials } = data.value;
  const stories = [
    [account.headline, ...account.sentences],
    ...account.others.map(({ sentences }) => sentences),
  ];
  return trials.map(({ label, runId, point: own, variant }, index) => ({
    label,
    // The first is the one that ran out.
    patient: index === 0 && { runId, point: own, variant },
    sentences: stories[index],
    route: trialRoute(runId, own, seed),
  }));
});
</script>

<template>
  <PageSection
    v-if="chosen"
    title="One OOM explained"
    link="Why"
    foldable
    :note="pointNote(comparison.points[point])"
  >
    <ErrorState v-if="error" title="The account could not be made" :error="error" :retry="refresh" />
    <v-card v-else-if="data">
      <div class="sides pa-4">
        <div v-for="{ label, sentences, route, patient } in sides" :key="label">
          <h3 class="text-title-small mb-2"><VariantKey :name="label" :palette="palette" /></h3>
          <p v-for="sentence in sentences" :key="sentence" class="mb-2">{{ sentence }}</p>
          <router-link :to="route" class="text-primary">Open seed {{ data.seed }} in this run</router-link>
          <AdviceButton v-if="patient" v-bind="patient" class="ml-4" />
        </div>
      </div>
      <p v-if="!data.paired" class="px-4 py-2 border-t text-body-small text-medium-emphasis">
        The workloads differ, so the same seed need not mean the same demand.
      </p>
    </v-card>
    <LoadingState v-else label="Reading the trials’ events" />
  </PageSection>
</template>

<style scoped>
.sides {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(320px, 1fr));
  gap: 24px;
  font-size: 0.8125rem;
  overflow-wrap: anywhere;
}
</style>
