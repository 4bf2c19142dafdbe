<script setup lang="ts">
import { computed } from 'vue';
import { searchChart } from '@main/charts';
import type { RunDetail } from '@main/lab/contract';
import ChartCard from '../../charts/ChartCard.vue';
import ErrorState from '../../common/ErrorState.vue';
import LoadingState from '../../common/LoadingState.vue';
import { call } from '../../lab/client';
import { useQuery } from '../../lab/use-query';
import PageSection from '../../common/PageSection.vue';
import PointPicker from '../PointPicker.vue';
import { usePoint } from '../route-state';
import RunPage from '../RunPage.vue';
import { edgePoint } from './search-points';
import SeedSection from '../seeds/SeedSection.vue';
import SettingsSection from '../SettingsSection.vue';
import ThresholdTable from './ThresholdTable.vue';
import { useLiveRefresh } from '../../common/use-live-refresh';
import VerdictCard from '../VerdictCard.vue';

const { run } = defineProps<{ run: RunDetail }>();

const {
  data: search,
  error,
  refresh,
} = useQuery(
  () => ({ id: run.id }),
  (request) => call('getSearch', request),
);
useLiveRefresh(() => [run.id], refresh);

const chart = computed(() => search.value && searchChart(search.value));
const point = usePoint(
  () => run.points.length,
  () => (search.value ? edgePoint(run, search.value) : 0),
);
</script>

<template>
  <RunPage :run="run">
    <ErrorState v-if="error" title="This search could not be analysed" :error="error" :retry="refresh" />
    <template v-else-if="search && chart">
      <PageSection title="Verdict" untitled>
        <VerdictCard :verdicts="search.verdicts" :provisional="!search.done" />
        <ChartCard :spec="chart" :height="260" class="mt-3" />
        <v-card class="mt-3"><ThresholdTable :search="search" /></v-card>
      </PageSection>
      <template v-if="run.points.length > 0">
        <SeedSection :run="run" :point="point">
          <template #controls><PointPicker v-model="point" :sweep="run" /></template>
        </SeedSection>
        <SettingsSection :run="run" :point="point" />
      </template>
    </template>
    <LoadingState v-else label="Analysing the search" />
  </RunPage>
</template>
