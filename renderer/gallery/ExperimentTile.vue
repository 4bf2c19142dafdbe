<script setup lang="ts">
import { mdiContentCopy, mdiCrosshairs, mdiDeleteOutline, mdiPlay } from '@mdi/js';
import { computed, useId } from 'vue';
import { formatCount, formatList, type ExperimentCard } from '@main/lab/contract';
import ActionMenu, { type MenuAction } from '../common/ActionMenu.vue';
import { useNoticeStore } from '../common/notice-store';
import { useQuestionStore } from '../common/question-store';
import VariantLabel from '../common/VariantLabel.vue';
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

const sweep = computed(() => formatList(card.outline?.axes.map(({ name }) => `“${name}”`) ?? []));
</script>

<template>
  <v-card tag="article" :aria-labelledby="titleId" class="tile d-flex flex-column ga-2" :class="{ featured }">
    <div class="d-flex align-center ga-3">
      <h3
        :id="titleId"
        class="font-weight-semibold"
        :class="featured ? 'text-title-large' : 'text-title-small'"
      >
        {{ card.name }}
      </h3>
      <v-chip v-if="featured" color="primary" text="Start here" />
    </div>
    <p :class="featured ? 'text-body-large' : 'text-medium-emphasis'">{{ card.question }}</p>
    <p v-if="card.teaches" :class="{ 'text-body-small': !featured }">
      <span class="font-weight-semibold">Teaches:</span> {{ card.teaches }}
    </p>
    <LastResult :card="card" />
    <div v-if="card.outline" class="d-flex flex-wrap gc-4 gr-1 mt-auto pt-1 text-body-small">
      <VariantLabel
        v-for="name in card.outline.variants"
        :key="name"
        :name="name"
        :variants="card.outline.variants"
      />
    </div>
    <div class="d-flex align-center ga-2" :class="{ 'mt-auto': !card.outline }">
      <p class="flex-1-1-0 overflow-hidden text-body-small text-medium-emphasis">
        <span v-if="card.outline" class="d-block text-truncate numeric" :title="trialFactors(card.outline)">
          {{ formatCount(card.outline.trialCount, 'trial') }}{{ sweep && ` over a sweep of ${sweep}` }}
        </span>
        <span v-else class="d-block text-warning">It has problems: edit it to see them.</span>
        <code class="d-block text-truncate">{{ card.fileName }}</code>
      </p>
      <v-btn :aria-describedby="titleId" variant="outlined" @click="editor.edit(card.id)">Edit</v-btn>
      <v-btn
        :aria-describedby="titleId"
        :prepend-icon="mdiPlay"
        color="primary"
        :variant="featured ? 'flat' : 'tonal'"
        :disabled="!card.outline"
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
