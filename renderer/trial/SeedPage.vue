<script setup lang="ts">
import { mdiChevronLeft, mdiChevronRight, mdiTimerSand } from '@mdi/js';
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import { variantPalette, withDevice } from '@main/charts';
import type { RunDetail } from '@main/lab/contract';
import VariantKey from '../charts/VariantKey.vue';
import EmptyState from '../common/EmptyState.vue';
import ErrorState from '../common/ErrorState.vue';
import IconButton from '../common/IconButton.vue';
import LoadingState from '../common/LoadingState.vue';
import PageLayout from '../common/PageLayout.vue';
import TraceButton from '../export/TraceButton.vue';
import { call } from '../lab/client';
import { useQuery } from '../lab/use-query';
import TryWithButton from '../launch/TryWithButton.vue';
import HypotheticalMark from '../common/HypotheticalMark.vue';
import PointPicker from '../results/PointPicker.vue';
import { trialRoute, usePoint, useRoutePart } from '../results/route-state';
import { describeFate } from '../results/seeds/seed-outcomes';
import { runRoute } from '../runs/run-operations';
import { MOST_IN_A_LINE } from './timeline/track';
import TrialWorkspace from './TrialWorkspace.vue';
import { useSeedTrials } from './use-seed-trials';

const { run } = defineProps<{ run: RunDetail }>();

const router = useRouter();
const seedText = useRoutePart(({ params }) => params.seed);
const seed = computed(() => Number(seedText.value));
const point = usePoint(
  () => run.points.length,
  () => 0,
);

const { shown, refining, seeds, error, refresh } = useSeedTrials(
  () => run,
  () => ({ id: run.id, point: point.value, seed: seed.value }),
);
const { data: agreement } = useQuery(
  () => ({ place: shown.value?.place, finished: shown.value?.trials.length }),
  async ({ place, finished }) => (place && finished ? call('getSeedAgreement', place) : null),
);
const palette = computed(() => withDevice(variantPalette(run.variants.map(({ name }) => name))));
const scene = computed(() => ({
  trials: shown.value?.trials ?? [],
  palette: palette.value,
  device: agreement.value?.device,
}));

const { data: hypotheticals } = useQuery(
  () => ({ ids: [run.id] }),
  (request) => call('getHypotheticals', request),
);
const restsOn = computed(() => hypotheticals.value?.[run.id]?.[point.value] ?? []);

const runPage = computed(() => ({ path: runRoute(run.id), query: { point: point.value, section: 'Seeds' } }));
const steps = computed(() => [
  { icon: mdiChevronLeft, label: 'Previous seed', target: seeds.value.findLast((each) => each < seed.value) },
  { icon: mdiChevronRight, label: 'Next seed', target: seeds.value.find((each) => each > seed.value) },
]);
</script>

<template>
  <PageLayout
    :title="`Seed ${seed}`"
    :subtitle="run.name"
    :back="{ to: runPage, label: 'Back to the run' }"
    fill
  >
    <template #status><HypotheticalMark v-if="restsOn.length > 0" :names="restsOn" size="small" /></template>
    <template #actions>
      <ul
        v-if="scene.trials.length <= MOST_IN_A_LINE"
        class="fates ga-4 pa-0 mr-2 text-body-small numeric"
        aria-label="Outcomes"
      >
        <li v-for="{ variant, result } in scene.trials" :key="variant" class="flex-column">
          <VariantKey :name="variant" :palette="palette" class="font-weight-medium" />
          <span
            class="pl-4 text-truncate"
            :class="result.metrics.oom ? 'text-error' : 'text-medium-emphasis'"
          >
            {{ describeFate(result.metrics) }}
          </span>
        </li>
      </ul>
      <PointPicker v-model="point" :sweep="run" />
      <TryWithButton :run="run" :point="point" />
      <TraceButton :place="{ id: run.id, point, seed }" :disabled="scene.trials.length === 0" />
      <IconButton
        v-for="{ icon, label, target } in steps"
        :key="label"
        :icon="icon"
        :label="label"
        :disabled="target === undefined"
        data-repeatable
        @click="router.replace(trialRoute(run.id, point, target ?? seed))"
      />
    </template>
    <ErrorState
      v-if="error"
      title="This seed could not be opened"
      :error="error"
      :retry="refresh"
      class="ma-6"
    />
    <LoadingState v-else-if="!shown" label="Reading the trials" />
    <TrialWorkspace
      v-else-if="shown.trials.length > 0"
      :run="run"
      :place="shown.place"
      :scene="scene"
      :errors="agreement?.errors ?? []"
      :refining="refining"
    />
    <EmptyState v-else :icon="mdiTimerSand" title="This seed has no finished trial here">
      {{
        run.status === 'running'
          ? 'It will show as soon as it has one.'
          : 'Choose another from the run’s seeds.'
      }}
      <template #actions
        ><v-btn :to="runPage" color="primary" variant="flat">Back to the run</v-btn></template
      >
    </EmptyState>
  </PageLayout>
</template>

<style scoped>
.fates,
.fates > li {
  display: flex;
  min-width: 0;
}

@media (width < 1100px) {
  .fates {
    display: none;
  }
}
</style>
