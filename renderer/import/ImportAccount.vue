<script setup lang="ts">
import { mdiPlay } from '@mdi/js';
import { computed } from 'vue';
import { formatCount, type ImportedRun, type ImportOutcome } from '@main/lab/contract';
import { useEditorActions } from '../editor/editor-actions';
import { useLaunchStore } from '../launch/launch-store';
import { runRoute } from '../runs/run-operations';
import ReplayStatus from './ReplayStatus.vue';

const { outcome, replayId = undefined } = defineProps<{ outcome: ImportOutcome; replayId?: string }>();

const RUN_OUTCOMES: Record<ImportedRun['outcome'], string> = {
  added: 'added to your saved runs',
  duplicate: 'already among your saved runs, so nothing changed',
  extended: 'already here, and gained trials',
  merged: 'merged from its shards',
};

const editor = useEditorActions();
const launch = useLaunchStore();

/** The lab marks each sentence that is not a finding with its kind. */
const groups = computed(() => {
  const sentences = outcome.account.map((line) => /^(?:(Warning|Assumed|Skipped): )?(.*)$/s.exec(line)!);
  return ['Warning', 'Found', 'Assumed', 'Skipped']
    .map((title) => ({
      title,
      lines: sentences.filter(([, kind = 'Found']) => kind === title).map(([, , text]) => text),
    }))
    .filter(({ lines }) => lines.length > 0);
});
</script>

<template>
  <v-card tag="section" aria-label="What was imported" class="d-flex flex-column ga-4 pa-5">
    <div v-if="outcome.kind === 'experiment'" class="d-flex align-center ga-2">
      <div class="flex-1-1-0">
        <h2 class="text-title-medium font-weight-semibold">
          {{ replayId ? 'Replay of the incident' : 'Ready to run' }}
        </h2>
        <p class="text-medium-emphasis">
          Saved among your experiments as <code>{{ outcome.experiment.fileName }}</code>
        </p>
      </div>
      <v-btn variant="outlined" @click="editor.edit(outcome.experiment.id)">Edit</v-btn>
      <v-btn v-if="replayId" :to="runRoute(replayId)" color="primary" variant="flat">See the agreement</v-btn>
      <v-btn
        v-else
        :prepend-icon="mdiPlay"
        color="primary"
        variant="flat"
        :loading="launch.starting !== undefined"
        @click="launch.run(outcome.experiment.id)"
      >
        Run
      </v-btn>
    </div>
    <div v-else>
      <h2 class="text-title-medium font-weight-semibold mb-2">
        {{ formatCount(outcome.runs.length + (outcome.inquiries?.length ?? 0), 'run') }}
      </h2>
      <ul>
        <li v-for="imported in [...outcome.runs, ...(outcome.inquiries ?? [])]" :key="imported.run.id">
          <router-link :to="runRoute(imported.run.id)">{{ imported.run.name }}</router-link>:
          {{ RUN_OUTCOMES[imported.outcome] }}
        </li>
      </ul>
    </div>
    <ReplayStatus v-if="replayId" :run-id="replayId" />
    <div v-for="{ title, lines } in groups" :key="title">
      <h3 class="text-title-small font-weight-semibold mb-1" :class="{ 'text-warning': title === 'Warning' }">
        {{ title }}
      </h3>
      <ul>
        <li v-for="(line, index) in lines" :key="index">{{ line }}</li>
      </ul>
    </div>
  </v-card>
</template>

<style scoped>
ul {
  display: grid;
  gap: 4px;
  padding-left: 20px;
  overflow-wrap: anywhere;
}
</style>
