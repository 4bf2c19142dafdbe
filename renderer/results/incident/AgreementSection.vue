<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { agreementChart } from '@main/charts';
import {
  agreementLines,
  agreementTable,
  pointKey,
  type Agreement,
  type Analysis,
  type TimeBands,
} from '@main/lab/contract';
import ChartCard from '../../charts/ChartCard.vue';
import ChartGrid from '../../charts/ChartGrid.vue';
import LoadingState from '../../common/LoadingState.vue';
import type { Query } from '../../lab/use-query';
import AgreementTable from './AgreementTable.vue';
import PageSection from '../../common/PageSection.vue';
import { pointNote } from '../point-note';

/** How well a replay follows its device. The slot holds the verdict. */
const { analysis, agreement, bands } = defineProps<{
  analysis: Analysis;
  agreement: Agreement[];
  bands: Query<TimeBands | undefined>;
}>();
const point = defineModel<number>('point', { required: true });

const ROWS_AT_FIRST = 6;

const chart = computed(() => {
  const shown = bands.data.value;
  const spec = shown && agreementChart(analysis, shown);
  return spec && { ...spec, title: [spec.title, pointNote(shown.point)].filter(Boolean).join(', ') };
});
const lines = computed(() => agreementLines(agreement));
const showsAll = ref(false);
const table = computed(() => {
  const whole = agreementTable(agreement);
  return showsAll.value ? whole : { ...whole, rows: whole.rows.slice(0, ROWS_AT_FIRST) };
});
const pointOfRow = computed(() => {
  const keys = analysis.points.map(pointKey);
  return keys.length > 1 ? lines.value.map(([row]) => keys.indexOf(pointKey(row.point))) : [];
});

const figure = useTemplateRef('figure');
function show(picked: number): void {
  point.value = picked;
  figure.value?.scrollIntoView({ block: 'nearest' });
}
</script>

<template>
  <PageSection title="Agreement with the device" link="Agreement" untitled>
    <slot />
    <div ref="figure" class="mt-3">
      <ChartGrid v-if="chart" :columns="1">
        <ChartCard :spec="chart">
          <template #actions>
            <v-btn
              v-if="point !== analysis.focus"
              color="primary"
              size="small"
              text="Back to the closest"
              @click="point = analysis.focus"
            />
          </template>
        </ChartCard>
      </ChartGrid>
      <LoadingState v-else-if="!bands.error.value" label="Reading the time series" />
    </div>
    <v-card class="mt-3">
      <AgreementTable :table="table" :picks="pointOfRow" @pick="show" />
      <div class="d-flex align-center ga-3 px-4 py-2">
        <p class="flex-1-1-0 text-body-small text-medium-emphasis">{{ table.notes.join(' ') }}</p>
        <v-btn
          v-if="lines.length > ROWS_AT_FIRST"
          :aria-expanded="showsAll"
          :text="showsAll ? 'Show the closest only' : `Show all ${lines.length}`"
          color="primary"
          size="small"
          @click="showsAll = !showsAll"
        />
      </div>
    </v-card>
  </PageSection>
</template>
