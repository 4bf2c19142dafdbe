<script setup lang="ts">
import { mdiMagnify } from '@mdi/js';
import { computed, ref } from 'vue';
import { shadeFor, largest, type Palette } from '@main/charts';
import { formatCount, formatNumber, formatPages, type TrialSnapshot } from '@main/lab/contract';
import { useAppearanceStore } from '../../app/appearance-store';
import ExplainedTerm from '../../charts/ExplainedTerm.vue';
import VariantKey from '../../charts/VariantKey.vue';
import { PAGE_LOOKS } from '../state-colours';
import { sideBySide } from './census-rows';
import { describePages, disagreement, stripGradient } from './page-strip';

const { snapshots } = defineProps<{ snapshots: (TrialSnapshot & { variant: string })[]; palette: Palette }>();

const ROWS_AT_A_TIME = 40;

const appearance = useAppearanceStore();
const filter = ref('');
const bySize = ref(false);
const limit = ref(ROWS_AT_A_TIME);

const all = computed(() =>
  sideBySide(
    snapshots.map(({ vmos }) => vmos),
    ({ process, name }) => `${process}\n${name}`,
  ).map((row) => ({ ...row, vmo: row.items.find(Boolean)!, gap: disagreement(row.items) })),
);
const matching = computed(() => {
  const words = filter.value.trim().toLowerCase();
  const rows = all.value.filter(({ vmo }) =>
    `${vmo.name} ${vmo.process} ${vmo.kind}`.toLowerCase().includes(words),
  );
  return bySize.value ? rows : rows.sort((a, b) => b.gap - a.gap);
});
const vmoCount = computed(() => largest(snapshots.map((snapshot) => snapshot.vmoCount)));
</script>

<template>
  <ul class="key d-flex flex-wrap gc-3 pa-0 mt-2">
    <li
      v-for="({ label, shades, meaning }, state) in PAGE_LOOKS"
      :key="state"
      class="d-flex align-center ga-1"
    >
      <span class="swatch" :style="{ background: shadeFor(shades, appearance.theme) }" />
      <ExplainedTerm :meaning="meaning">{{ label }}</ExplainedTerm>
    </li>
  </ul>
  <div v-if="all.length > 4 || filter" class="d-flex align-center ga-2 mt-3">
    <v-text-field
      v-model="filter"
      :prepend-inner-icon="mdiMagnify"
      label="Filter"
      aria-label="Filter by VMO, process or kind"
      single-line
    />
    <v-btn-toggle
      v-if="snapshots.length > 1"
      v-model="bySize"
      mandatory
      role="group"
      aria-label="Which VMOs come first"
      class="flex-0-0"
    >
      <v-btn :value="false" :aria-pressed="!bySize" size="small" text="Differ most" />
      <v-btn :value="true" :aria-pressed="bySize" size="small" text="Largest" />
    </v-btn-toggle>
  </div>
  <div
    v-for="{ key, vmo, items } in matching.slice(0, limit)"
    :key="key"
    class="vmo mt-2"
    data-testid="vmo-map"
  >
    <div class="d-flex ga-2">
      <span class="font-weight-medium text-truncate" :title="vmo.name">{{ vmo.name }}</span>
      <span class="text-medium-emphasis text-truncate flex-1-1-0">{{
        vmo.name.startsWith(vmo.process) ? '' : vmo.process
      }}</span>
      <span class="text-medium-emphasis text-no-wrap numeric"
        >{{ vmo.kind }}, {{ formatPages(vmo.sizePages) }}</span
      >
    </div>
    <div v-for="(item, index) in items" :key="index" class="side">
      <VariantKey :name="snapshots[index].variant" :palette="palette" />
      <div
        v-if="item"
        class="strip"
        role="img"
        :aria-label="`${vmo.name} under ${snapshots[index].variant}: ${describePages(item)}`"
        :title="describePages(item)"
        :style="{ background: stripGradient(item.cells, appearance.theme) }"
      />
      <span v-else class="text-medium-emphasis">empty, or not among its largest</span>
    </div>
  </div>
  <p class="mt-3 text-body-small text-medium-emphasis">
    <template v-if="all.length === 0">No VMO has content at this moment. Move the cursor later.</template>
    <template v-else>
      {{ formatNumber(Math.min(limit, matching.length)) }} of
      {{ formatCount(Math.max(vmoCount, all.length), 'VMO') }}, from those with most content. A strip runs
      from a VMO’s first page to its last.
    </template>
  </p>
  <v-btn
    v-if="matching.length > limit"
    size="small"
    color="primary"
    class="ml-n3"
    @click="limit += ROWS_AT_A_TIME"
  >
    Show more
  </v-btn>
</template>

<style scoped>
.key,
.side {
  font-size: 0.6875rem;
}

.vmo {
  font-size: 0.75rem;
}

.side {
  display: grid;
  align-items: center;
  gap: 6px;
  grid-template-columns: 100px 1fr;
  line-height: 14px;
}

.strip,
.swatch {
  height: 11px;
  border-radius: 2px;
  box-shadow: inset 0 0 0 1px rgba(var(--v-theme-on-surface), 0.08);
}

.swatch {
  width: 11px;
}
</style>
