<script setup lang="ts">
import { computed } from 'vue';
import { cellsAt, paletteOf, spanCharts, sweptAxes } from '@main/charts';
import type { Analysis, TimeBands } from '@main/lab/contract';
import ChartCard from '../charts/ChartCard.vue';
import ChartGrid from '../charts/ChartGrid.vue';
import ErrorState from '../common/ErrorState.vue';
import LoadingState from '../common/LoadingState.vue';
import type { Query } from '../lab/use-query';
import AgreementSection from './incident/AgreementSection.vue';
import BasisSwitch from './BasisSwitch.vue';
import DifferenceSection from './DifferenceSection.vue';
import FailedCalls from './FailedCalls.vue';
import HeadlineCharts from './HeadlineCharts.vue';
import MetricExplorer from './MetricExplorer.vue';
import PageSection from '../common/PageSection.vue';
import { pointNote } from './point-note';
import TimeCharts from './TimeCharts.vue';
import { useBasis } from './use-basis';
import VerdictCard from './VerdictCard.vue';

/** What a run and a comparison of runs have in common. */
const { analysis } = defineProps<{
  analysis: Analysis;
  bands: Query<TimeBands | undefined>;
  provisional: boolean;
  headlineOnly?: boolean;
}>();
const point = defineModel<number>('point', { required: true });

const { matters: basisMatters, basis, variant, shown } = useBasis(() => analysis);
const palette = computed(() => paletteOf(analysis));
const note = computed(() => pointNote(analysis.points[point.value]));
const hasHeatMap = computed(() => sweptAxes(analysis).length > 1);
const spans = computed(() => spanCharts(analysis, point.value));
</script>

<template>
  <AgreementSection
    v-if="analysis.agreement"
    v-model:point="point"
    :analysis="analysis"
    :agreement="analysis.agreement"
    :bands="bands"
  >
    <VerdictCard :verdicts="analysis.verdicts" :provisional="provisional" />
    <slot name="questions" :variant="variant" />
  </AgreementSection>
  <PageSection :title="analysis.agreement ? 'Variants' : 'Verdict'" :untitled="!analysis.agreement">
    <template v-if="!analysis.agreement">
      <VerdictCard
        :verdicts="analysis.cells.length > 0 ? analysis.verdicts : []"
        :provisional="provisional"
      />
      <slot name="questions" :variant="variant" />
    </template>
    <HeadlineCharts v-model:point="point" :analysis="shown"
      ><template v-if="basisMatters" #controls
        ><BasisSwitch
          v-model:basis="basis"
          v-model:variant="variant"
          :contrasts="analysis.contrasts" /></template
    ></HeadlineCharts>
  </PageSection>
  <template v-if="!headlineOnly">
    <MetricExplorer v-if="hasHeatMap" v-model:point="point" :analysis="shown" />
    <PageSection title="Over time" :note="note">
      <ErrorState
        v-if="bands.error.value"
        title="The time series could not be read"
        :error="bands.error.value"
        :retry="bands.refresh"
      />
      <TimeCharts
        v-else-if="bands.data.value"
        :analysis="analysis"
        :bands="bands.data.value"
        :point="point"
      />
      <LoadingState v-else label="Reading the time series" />
    </PageSection>
    <MetricExplorer v-if="!hasHeatMap" v-model:point="point" :analysis="shown" />
    <PageSection v-if="spans.length > 0" title="Measured spans" link="Spans" :note="note">
      <ChartGrid :columns="2">
        <ChartCard v-for="spec in spans" :key="spec.id" :spec="spec" />
      </ChartGrid>
    </PageSection>
    <DifferenceSection
      v-if="analysis.variants.length > 1"
      v-model:variant="variant"
      :analysis="shown"
      :point="point"
      :palette="palette"
      :note="note"
    >
      <template #controls
        ><BasisSwitch v-if="basisMatters" v-model:basis="basis" /><slot name="baseline"
      /></template>
    </DifferenceSection>
    <FailedCalls :cells="cellsAt(analysis, point)" :palette="palette" :note="note" />
  </template>
</template>
