<script setup lang="ts">
import { computed, ref } from 'vue';
import { HEADLINE_METRICS, type Palette } from '@main/charts';
import {
  BASIS_LABELS,
  basisNotes,
  differencesOn,
  formatCount,
  formatMeans,
  formatDifference,
  formatOutcome,
  formatP,
  formatPercent,
  isTie,
  leftOutNotes,
  marked,
  METRICS,
  standsOut,
  type Basis,
  type Contrast,
  type Difference,
  type MetricName,
} from '@main/lab/contract';
import ExplainedTerm from '../charts/ExplainedTerm.vue';
import VariantKey from '../charts/VariantKey.vue';

const { contrast, basis } = defineProps<{ contrast: Contrast; basis: Basis; palette: Palette }>();

const TESTS: Record<Difference['test'], string> = {
  mcnemar: 'the exact McNemar test',
  fisher: 'Fisher’s exact test',
  'paired-t': 'the paired t-test',
  welch: 'Welch’s t-test',
};
const OUTCOME_COLOURS: Record<string, string | undefined> = { better: 'success', worse: 'error' };

const rows = computed(() => {
  const metrics = Object.values(differencesOn(contrast, basis)).map((difference) => ({
    ...difference,
    meaning:
      difference.metric === 'oomTimeMs'
        ? 'Time until the first OOM; the whole duration for a trial that had none.'
        : METRICS[difference.metric as MetricName].meaning,
  }));
  const spans = contrast.spans.map((span) => ({
    ...span,
    meaning: 'Mean time that these measured steps took.',
  }));
  const isHeadline = ({ metric }: Difference): boolean => HEADLINE_METRICS.some((name) => name === metric);
  return [...metrics.filter(isHeadline), ...spans, ...metrics.filter((row) => !isHeadline(row))];
});

const showIdle = ref(false);
const active = computed(() =>
  rows.value.filter(
    ({ baselineMean, variantMean }, index) => index < HEADLINE_METRICS.length || baselineMean || variantMean,
  ),
);
const idleCount = computed(() => rows.value.length - active.value.length);

const testNote = computed(() => {
  const { oom, pagerBytes } = contrast.metrics;
  return `OOM by ${TESTS[oom.test]}, the rest by ${TESTS[pagerBytes.test]}; with Holm’s correction for testing many metrics.`;
});

const relative = ({ relative: share, unit }: Difference): string =>
  !share || unit === 'boolean' ? '' : `${share > 0 ? '+' : ''}${formatPercent(share)}`;
</script>

<template>
  <v-table class="differences numeric text-no-wrap" hover>
    <thead>
      <tr>
        <th scope="col">Mean, {{ BASIS_LABELS[basis].toLowerCase() }}</th>
        <th scope="col" class="text-right"><VariantKey :name="contrast.baseline" :palette="palette" /></th>
        <th scope="col" class="text-right"><VariantKey :name="contrast.variant" :palette="palette" /></th>
        <th scope="col" class="text-right">Difference (95% interval)</th>
        <th scope="col" class="text-right">Change</th>
        <th scope="col" class="text-right"><ExplainedTerm :meaning="testNote">Adjusted p</ExplainedTerm></th>
        <th scope="col">Outcome</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="row in showIdle ? rows : active" :key="row.label + row.metric">
        <th scope="row" class="font-weight-regular">
          <ExplainedTerm :meaning="row.meaning">{{ row.label }}</ExplainedTerm>
          <span class="text-medium-emphasis">{{ marked(row, '') }}</span>
        </th>
        <td v-for="(mean, side) in formatMeans(row)" :key="side" class="text-right">{{ mean }}</td>
        <td class="text-right">{{ formatDifference(row) }}</td>
        <td class="text-right text-medium-emphasis">{{ relative(row) }}</td>
        <td class="text-right">
          {{ formatP(isTie(row) ? null : row.adjustedP) }}
        </td>
        <td class="text-wrap">
          <v-chip
            v-if="standsOut(row)"
            :color="OUTCOME_COLOURS[formatOutcome(row)] ?? 'primary'"
            :text="formatOutcome(row)"
            density="compact"
          />
          <span v-else class="text-medium-emphasis">{{ formatOutcome(row) }}</span>
        </td>
      </tr>
    </tbody>
  </v-table>
  <div class="d-flex align-center ga-4 px-4 py-2 border-t text-body-small text-medium-emphasis">
    <p class="flex-1-1">
      {{
        contrast.paired
          ? `Paired by seed, over ${formatCount(contrast.metrics.oom.count, 'pair')}.`
          : 'Not paired by seed: compared as independent samples.'
      }}
      {{ basisNotes(contrast, basis).join(' ') }}
      {{ contrast.spans.flatMap((span) => leftOutNotes(span, contrast.paired)).join(' ') }}
      “Not detected” does not mean equal.
    </p>
    <v-btn v-if="idleCount > 0" size="small" color="primary" @click="showIdle = !showIdle">
      {{ showIdle ? 'Hide' : 'Show' }} {{ formatCount(idleCount, 'metric') }} at zero
    </v-btn>
  </div>
</template>

<style scoped>
.differences {
  font-size: 0.8125rem;
}

.differences thead :deep(.text-truncate) {
  white-space: normal;
}

.differences tbody :is(th, td) {
  height: 32px;
}

.differences :is(th, td):not(:first-child) {
  padding-inline: 10px;
}
</style>
