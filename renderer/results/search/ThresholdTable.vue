<script setup lang="ts">
import { computed } from 'vue';
import { variantPalette } from '@main/charts';
import {
  formatCount,
  formatPercent,
  formatSearchInterval,
  formatSearchValue,
  type SearchResult,
  type VariantThreshold,
} from '@main/lab/contract';
import VariantKey from '../../charts/VariantKey.vue';

const { search } = defineProps<{ search: SearchResult }>();

const NO_CROSSING: Record<VariantThreshold['outcome'], string> = {
  searching: 'not settled yet',
  crossing: '',
  'always-below': 'every value tried',
  'always-above': 'no value tried',
  'not-monotonic': 'no single edge (not monotonic)',
};

const palette = computed(() => variantPalette(search.spec.variants));
const written = (value: number): string => formatSearchValue(value, search.spec.unit);
const signed = (value: number): string => (value > 0 ? '+' : '') + written(value);

const rows = computed(() =>
  search.thresholds.map(({ variant, outcome, crossing, probes }) => {
    const gap = search.differences.find((each) => each.variant === variant);
    const trials = probes.reduce((sum, probe) => sum + probe.trials, 0);
    return {
      variant,
      edge: crossing ? `${written(crossing.value)} and ${crossing.safeSide}` : NO_CROSSING[outcome],
      interval: crossing
        ? formatSearchInterval(crossing, search.spec.unit) + (crossing.bounded ? '' : ', or past the range')
        : '–',
      gap: gap ? `${signed(gap.difference)} (${formatSearchInterval(gap, search.spec.unit)})` : '–',
      effort: `${formatCount(trials, 'trial')} at ${formatCount(probes.length, 'value')}`,
    };
  }),
);
</script>

<template>
  <v-table class="numeric text-no-wrap">
    <thead>
      <tr>
        <th scope="col">Variant</th>
        <th scope="col">OOM likelihood within {{ formatPercent(search.spec.target) }} at</th>
        <th scope="col">95% interval</th>
        <th v-if="search.differences.length > 0" scope="col">Against {{ search.spec.variants[0] }}</th>
        <th scope="col">Tried</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ variant, edge, interval, gap, effort } in rows" :key="variant">
        <th scope="row"><VariantKey :name="variant" :palette="palette" /></th>
        <td>{{ edge }}</td>
        <td>{{ interval }}</td>
        <td v-if="search.differences.length > 0">{{ gap }}</td>
        <td class="text-medium-emphasis">{{ effort }}</td>
      </tr>
    </tbody>
  </v-table>
</template>
