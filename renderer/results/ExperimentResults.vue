<script setup lang="ts">
import { computed } from 'vue';
import { rivalriesOf, type RunDetail } from '@main/lab/contract';
import { studyBlocks } from '@main/studies/blocks';
import ErrorState from '../common/ErrorState.vue';
import LoadingState from '../common/LoadingState.vue';
import NextQuestions from '../inquiry/NextQuestions.vue';
import { call } from '../lab/client';
import { useQuery } from '../lab/use-query';
import IncidentQuestions from './incident/IncidentQuestions.vue';
import PointPicker from './PointPicker.vue';
import ResultDocument from './ResultDocument.vue';
import { usePoint, useQueryText } from './route-state';
import RunPage from './RunPage.vue';
import SeedSection from './seeds/SeedSection.vue';
import SettingsSection from './SettingsSection.vue';
import { useLiveRefresh } from '../common/use-live-refresh';

const { run } = defineProps<{ run: RunDetail }>();

const variants = computed(() => run.variants.map(({ name }) => name));
const askedBaseline = useQueryText('baseline');
const baseline = computed({
  get: () => variants.value.find((name) => name === askedBaseline.value) ?? variants.value[0],
  set: (name) => (askedBaseline.value = name),
});

const { data: analysis, ...analysing } = useQuery(
  () => ({ id: run.id, baseline: baseline.value }),
  (request) => call('analyseRun', request),
);
const point = usePoint(
  () => run.points.length,
  () => analysis.value?.focus ?? 0,
);
const bands = useQuery(
  () => analysis.value && { id: run.id, point: point.value },
  async (request) => request && call('getBands', request),
);
useLiveRefresh(
  () => [run.id],
  () => analysing.refresh().then(bands.refresh),
);

// A run to a precision says whether it got there.
const { data: study } = useQuery(
  () => ({ id: run.id, status: run.status }),
  ({ id }) => call('getStudy', { id }),
);
const notes = computed(() => (study.value ? studyBlocks(study.value) : []));

// The analysis lags behind the run, and may still be of the first trials when the last has finished.
const provisional = computed(() => {
  const analysed = analysis.value?.summaries.reduce((sum, { trials }) => sum + trials, 0) ?? 0;
  return run.status !== 'completed' || analysed < run.trialsDone;
});

const rivals = computed(() => variants.value.filter((name) => name !== baseline.value));
const askedRival = useQueryText('pair');
/** The variant that the next questions are about: at first, the one that the answer sets against the baseline. */
const rival = computed({
  get: () =>
    rivals.value.find((name) => name === askedRival.value) ??
    (analysis.value && rivalriesOf(analysis.value).at(0)?.variant),
  set: (name) => (askedRival.value = name),
});
</script>

<template>
  <RunPage
    :run="run"
    :shown="{ point, baseline: baseline === variants[0] ? undefined : { variant: baseline } }"
  >
    <template #controls><PointPicker v-model="point" :sweep="run" /></template>
    <ErrorState
      v-if="analysing.error.value"
      title="This run could not be analysed"
      :error="analysing.error.value"
      :retry="analysing.refresh"
    />
    <template v-else-if="analysis">
      <ResultDocument
        v-model:point="point"
        :analysis="analysis"
        :bands="bands"
        :notes="notes"
        :provisional="provisional"
      >
        <template #questions>
          <IncidentQuestions
            v-if="analysis.agreement"
            :run="run"
            :analysis="analysis"
            :agreement="analysis.agreement"
            :point="point"
          />
          <NextQuestions
            v-else
            :run="run"
            :analysis="analysis"
            :point="point"
            :baseline="baseline"
            :variant="rival"
          >
            <v-select
              v-if="rivals.length > 1"
              v-model="rival"
              :items="rivals"
              aria-label="Variant to ask about"
              prefix="Ask about"
              variant="plain"
              class="rival flex-0-0"
            />
          </NextQuestions>
        </template>
        <template #baseline>
          <v-select
            v-model="baseline"
            label="Baseline"
            :items="variants"
            width="250"
            class="flex-0-0"
            bg-color="surface"
          />
        </template>
      </ResultDocument>
      <!-- After the charts over time, which would else push them out of view on the way back from a seed. -->
      <template v-if="bands.data.value || bands.error.value">
        <SeedSection :run="run" :point="point" />
        <SettingsSection :run="run" :point="point" />
      </template>
    </template>
    <LoadingState v-else label="Analysing the trials" />
  </RunPage>
</template>

<style scoped>
/* No taller than the buttons beside it. */
.rival {
  max-width: 280px;
  margin-block: -10px -2px;
}
</style>
