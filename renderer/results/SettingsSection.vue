<script setup lang="ts">
import { computed, ref } from 'vue';
import { variantPalette } from '@main/charts';
import { engineName, formatCount, formatPoint, type RunDetail, traitsOf } from '@main/lab/contract';
import VariantKey from '../charts/VariantKey.vue';
import ErrorState from '../common/ErrorState.vue';
import { formatDateTime, formatFileSize } from '../common/format';
import { call } from '../lab/client';
import { useQuery } from '../lab/use-query';
import PageSection from '../common/PageSection.vue';
import { pointNote } from './point-note';
import SettingsTable from './SettingsTable.vue';

const { run, point } = defineProps<{ run: RunDetail; point: number }>();

const tab = ref<'resolved' | 'text'>('resolved');
const {
  data: settings,
  error,
  refresh,
} = useQuery(
  () => ({ id: run.id, point }),
  (request) => call('getSettings', request),
);
const palette = computed(() => variantPalette(run.variants.map(({ name }) => name)));

const facts = computed(() =>
  [
    ['Run', run.id],
    ['Started', formatDateTime(run.createdAt)],
    ['Engine', engineName(run)],
    ['Experiment', run.experimentFile],
    [
      'Trials',
      !traitsOf(run).hasWholeGrid
        ? formatCount(run.trialsDone, 'trial')
        : `${formatCount(run.trialsDone, 'trial')} of ${formatCount(run.seeds.length, 'seed')}`,
    ],
    ['Set at launch', formatPoint(run.overrides.set ?? {})],
    ['Inputs', run.inputs.map(({ path, sizeBytes }) => `${path} (${formatFileSize(sizeBytes)})`).join('\n')],
    ['Tags', run.tags.join(', ')],
    ['Notes', run.notes],
  ].filter(([, value]) => value !== ''),
);
</script>

<template>
  <PageSection title="Settings" foldable :note="pointNote(run.points[point])">
    <div class="d-flex flex-wrap align-start ga-3">
      <v-card class="settings">
        <v-tabs v-model="tab" class="border-b">
          <v-tab value="resolved">Resolved settings</v-tab>
          <v-tab value="text">Experiment text</v-tab>
        </v-tabs>
        <div
          class="scroller"
          tabindex="0"
          role="group"
          :aria-label="tab === 'text' ? 'Experiment text' : 'Resolved settings'"
        >
          <pre v-if="tab === 'text'" class="pa-4">{{ run.experimentText }}</pre>
          <ErrorState
            v-else-if="error"
            title="The settings could not be read"
            :error="error"
            :retry="refresh"
          />
          <SettingsTable
            v-else-if="settings"
            :rows="settings.rows"
            :columns="settings.variants"
            heading="Setting"
          >
            <template #column="{ index }"
              ><VariantKey :name="settings.variants[index]" :palette="palette"
            /></template>
          </SettingsTable>
        </div>
      </v-card>
      <v-card class="facts pa-4"
        ><dl>
          <template v-for="[name, value] in facts" :key="name">
            <dt class="text-body-small text-medium-emphasis">{{ name }}</dt>
            <dd class="mb-2">{{ value }}</dd></template
          >
        </dl>
      </v-card>
    </div>
  </PageSection>
</template>

<style scoped>
.settings {
  flex: 100 1 480px;
  min-width: 0;
}

.scroller {
  height: 440px;
  overflow: auto;
}

.facts {
  flex: 1 1 260px;
  white-space: pre-line;
  overflow-wrap: anywhere;
}
</style>
