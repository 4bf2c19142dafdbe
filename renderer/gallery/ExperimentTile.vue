<script setup lang="ts">
import { mdiContentCopy, mdiCrosshairs, mdiDeleteOutline, mdiPlay } from '@mdi/js';
import { computed, useId } from 'vue';
import { formatCount, type ExperimentCard } from '@main/lab/contract';
import ActionMenu, { type MenuAction } from '../common/ActionMenu.vue';
import HelpTip from '../common/HelpTip.vue';
import { useNoticeStore } from '../common/notice-store';
import { useQuestionStore } from '../common/question-store';
import { useEditorActions } from '../editor/editor-actions';
import { call } from '../lab/client';
import { useLaunchStore } from '../launch/launch-store';
import LastResult from './LastResult.vue';
import { trialFactors } from './trial-count';

const { card } = defineProps<{ card: ExperimentCard; featured?: boolean }>();

const editor = useEditorActions();
const launch = useLaunchStore();
const { attempt } = useNoticeStore();
const { ask } = useQuestionStore();
const titleId = useId();

async function duplicate(): Promise<void> {
  const copy = await attempt('duplicate the experiment', () => call('duplicateExperiment', { id: card.id }));
  if (copy) await editor.edit(copy.id);
}

async function remove(): Promise<void> {
  const answer = await ask({
    title: `Delete “${card.name}”?`,
    text: 'Its file goes for good. Its saved runs stay, and each can bring the experiment back to the editor.',
    answers: ['Delete'],
  });
  if (!answer) return;
  await attempt('delete the experiment', () => call('deleteExperiment', { id: card.id }));
  await editor.reconcile();
}

const actions = computed<MenuAction[]>(() => [
  {
    label: 'Find threshold…',
    icon: mdiCrosshairs,
    run: () => launch.findThreshold(card.id),
    hidden: !card.outline,
  },
  { label: 'Duplicate', icon: mdiContentCopy, run: duplicate },
  { label: 'Delete…', icon: mdiDeleteOutline, run: remove, hidden: card.origin !== 'user' },
]);

const cost = computed(
  () => card.outline && `${formatCount(card.outline.trialCount, 'trial')}: ${trialFactors(card.outline)}`,
);
</script>

<template>
  <v-card tag="article" :aria-labelledby="titleId" class="tile d-flex flex-column ga-2" :class="{ featured }">
    <div class="d-flex align-center ga-2">
      <h3
        :id="titleId"
        :title="card.fileName"
        class="font-weight-semibold"
        :class="featured ? 'text-title-large' : 'text-title-small'"
      >
        {{ card.name }}
      </h3>
      <HelpTip v-if="card.teaches" subject="what it teaches" :text="card.teaches" class="flex-0-0" />
      <v-chip v-if="featured" color="primary" text="Start here" class="flex-0-0" />
    </div>
    <p :class="featured ? 'text-body-large' : 'text-medium-emphasis'">{{ card.question }}</p>
    <LastResult :card="card" />
    <div class="d-flex align-center justify-end ga-2 mt-auto">
      <p v-if="!card.outline" class="flex-1-1-0 text-body-small text-warning">
        It has problems: edit it to see them.
      </p>
      <v-btn :aria-describedby="titleId" variant="outlined" @click="editor.edit(card.id)">Edit</v-btn>
      <v-btn
        :aria-describedby="titleId"
        :prepend-icon="mdiPlay"
        color="primary"
        :variant="featured ? 'flat' : 'tonal'"
        :disabled="!card.outline"
        :title="cost"
        :loading="launch.starting === card.id"
        @click="launch.run(card.id)"
      >
        Run
      </v-btn>
      <div class="mr-n2"><ActionMenu :label="`Actions for ${card.name}`" :actions="actions" /></div>
    </div>
  </v-card>
</template>

<style scoped>
.tile {
  padding: 16px 20px;
  overflow-wrap: anywhere;
}

.featured {
  grid-column: 1 / -1;
  padding-block: 20px;
  border-color: rgba(var(--v-theme-primary), 0.45);
}
</style>
