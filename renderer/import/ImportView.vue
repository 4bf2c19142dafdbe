<script setup lang="ts">
import { mdiFileOutline, mdiPlus, mdiTrayArrowDown } from '@mdi/js';
import { ref, watch } from 'vue';
import { formatFileSize } from '../common/format';
import FormError from '../common/FormError.vue';
import PageLayout from '../common/PageLayout.vue';
import ImportAccount from './ImportAccount.vue';
import { useImportStore } from './import-store';
import ImportOptions from './ImportOptions.vue';

const KINDS = {
  'Memory capture':
    'From ffx profile memory --debug-json, or memory_monitor2. It becomes an experiment on your product’s VMOs.',
  Trace:
    'A page-reference CSV or any other CSV, a Valgrind Lackey log with its maps file, or an Fxfs boot profile. Gzip is fine.',
  Incident:
    'A device’s logs, snapshot, memory counters and product configuration, alone or together. They are replayed at once.',
  'Kernel command line':
    'A text file of boot arguments. To apply them to an experiment that you have, paste them in the editor.',
  'Exported runs': 'The JSON that a colleague exported, or all the shards of one run together.',
  'Syscall script': 'It is run step by step, with its pages drawn. Nothing is saved.',
};

const importer = useImportStore();
const openPanel = ref<'options'>();
watch(
  () => importer.error,
  (error) => error && (openPanel.value = 'options'),
  { immediate: true },
);
</script>

<template>
  <PageLayout
    title="Import"
    subtitle="Bring your own system: captures, traces, incidents, kernel command lines and exported runs."
  >
    <template v-if="importer.files.length > 0" #actions>
      <v-btn variant="outlined" :disabled="importer.busy" @click="importer.reset">Start over</v-btn>
    </template>
    <div class="column d-flex flex-column ga-4 mx-auto">
      <template v-if="importer.files.length === 0">
        <div class="drop-zone d-flex flex-column align-center ga-3 pa-10 rounded-lg bg-surface">
          <v-icon :icon="mdiTrayArrowDown" size="36" color="primary" />
          <h2 class="text-title-medium">Drop files anywhere in the window</h2>
          <v-btn color="primary" variant="flat" :loading="importer.isReceiving" @click="importer.choose"
            >Choose files</v-btn
          >
        </div>
        <dl class="kinds">
          <div v-for="(meaning, kind) in KINDS" :key="kind">
            <dt class="font-weight-semibold">{{ kind }}</dt>
            <dd class="text-medium-emphasis">{{ meaning }}</dd>
          </div>
        </dl>
      </template>
      <div v-else class="d-flex flex-wrap align-center ga-2">
        <v-chip
          v-for="file in importer.files"
          :key="file.id"
          :prepend-icon="mdiFileOutline"
          size="default"
          :closable="!importer.busy"
          :close-label="`Remove ${file.name}`"
          @click:close="importer.remove(file)"
        >
          {{ file.name }} <span class="text-medium-emphasis ml-2">{{ formatFileSize(file.sizeBytes) }}</span>
        </v-chip>
        <v-btn
          v-if="importer.error || (importer.outcome?.kind === 'experiment' && importer.outcome.isOfDevice)"
          :prepend-icon="mdiPlus"
          color="primary"
          @click="importer.chooseCompanion"
        >
          {{ importer.error ? 'Add a maps file or another input' : 'Add more of the device’s files' }}
        </v-btn>
      </div>

      <v-card v-if="importer.busy" class="pa-5" role="status">
        <p class="mb-3">Reading {{ importer.progress?.fileName ?? importer.files[0].name }}</p>
        <v-progress-linear
          :model-value="100 * (importer.progress?.fraction ?? 0)"
          :indeterminate="!importer.progress"
          aria-label="Progress of the import"
          color="primary"
          rounded
        />
      </v-card>
      <FormError
        v-else-if="importer.error"
        title="Nothing was imported"
        :error="importer.error"
        @fill="importer.fill"
      />
      <ImportAccount
        v-else-if="importer.outcome"
        :outcome="importer.outcome"
        :replay-id="importer.replayId"
      />

      <v-expansion-panels
        v-if="importer.outcome?.kind !== 'runs'"
        v-model="openPanel"
        flat
        class="border rounded-lg"
      >
        <v-expansion-panel value="options" title="Options: columns, units and encoding" rounded="lg">
          <template #text>
            <form @submit.prevent="importer.files.length > 0 && importer.submit()">
              <div class="d-flex align-center ga-4 mb-5">
                <p class="flex-1-1-0 text-medium-emphasis">Most files need none.</p>
                <v-btn
                  v-if="importer.files.length > 0"
                  type="submit"
                  color="primary"
                  variant="flat"
                  :disabled="importer.busy"
                >
                  Import again
                </v-btn>
              </div>
              <ImportOptions />
            </form>
          </template>
        </v-expansion-panel>
      </v-expansion-panels>
    </div>
  </PageLayout>
</template>

<style scoped>
.column {
  max-width: 900px;
}

.drop-zone {
  border: 1.5px dashed rgba(var(--v-border-color), 0.3);
}

.kinds {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 16px 32px;
  margin-block: 8px;
}
</style>
