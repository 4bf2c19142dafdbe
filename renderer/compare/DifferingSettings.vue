<script setup lang="ts">
import { mdiLinkVariant, mdiLinkVariantOff } from '@mdi/js';
import { computed, ref } from 'vue';
import { formatCount, formatList, type Comparison } from '@main/lab/contract';
import PageSection from '../common/PageSection.vue';
import SettingsTable from '../results/SettingsTable.vue';
import { runRoute } from '../runs/run-operations';

const { comparison } = defineProps<{ comparison: Comparison }>();

const ROWS_AT_FIRST = 4;

const expanded = ref(false);
const rows = computed(() => comparison.differences.slice(0, expanded.value ? undefined : ROWS_AT_FIRST));

const unpaired = computed(() => [
  ...new Set(comparison.contrasts.filter(({ paired }) => !paired).map(({ variant }) => variant)),
]);
const pairing = computed(() => {
  if (comparison.contrasts.length === 0) return 'These runs have no finished trials at a common point.';
  if (unpaired.value.length === 0) return 'The workloads match, so trials are paired by seed.';
  const who = comparison.contrasts.some(({ paired }) => paired) ? `${formatList(unpaired.value)}: n` : 'N';
  return `${who}ot paired by seed, because the workloads or the seeds differ.`;
});
</script>

<template>
  <PageSection title="Settings that differ" link="What differs" untitled>
    <v-card>
      <SettingsTable
        :rows="rows"
        :columns="comparison.runs.map(({ id }) => id)"
        heading="Settings that differ"
      >
        <template #column="{ index }">
          <router-link
            class="plain-link"
            :to="runRoute(comparison.runs[index].id)"
            :title="`Open run ${comparison.runs[index].id}: ${comparison.runs[index].name}`"
          >
            {{ comparison.runs[index].label }}
          </router-link>
          <v-chip v-if="index === 0" text="baseline" size="x-small" class="ml-2" />
        </template>
      </SettingsTable>
      <div class="d-flex align-center ga-2 px-4 py-2 border-t text-body-small">
        <v-icon :icon="unpaired.length > 0 ? mdiLinkVariantOff : mdiLinkVariant" size="16" />
        <p class="flex-1-1">
          <template v-if="rows.length === 0">No setting differs, nor the engine version.</template>
          {{ pairing }}
        </p>
        <v-btn
          v-if="comparison.differences.length > ROWS_AT_FIRST"
          :aria-expanded="expanded"
          :text="
            expanded ? 'Show fewer' : `Show all ${formatCount(comparison.differences.length, 'difference')}`
          "
          size="small"
          color="primary"
          @click="expanded = !expanded"
        />
      </div>
    </v-card>
  </PageSection>
</template>
