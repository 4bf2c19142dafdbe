<script setup lang="ts">
import { computed } from 'vue';
import ErrorState from '../common/ErrorState.vue';
import LoadingState from '../common/LoadingState.vue';
import PageLayout from '../common/PageLayout.vue';
import { call, desktop } from '../lab/client';
import { useQuery } from '../lab/use-query';
import ScriptStepper from './ScriptStepper.vue';

/** The route gives one of the two. */
const { lesson = undefined, file = '' } = defineProps<{ lesson?: string; file?: string }>();

const { data, error, loading, refresh } = useQuery(
  () => (lesson ? { lesson } : { file }),
  async (script) => ({ id: lesson ?? file, walkthrough: await call('runScript', { script }) }),
);
const walkthrough = computed(() =>
  !error.value && data.value?.id === (lesson ?? file) ? data.value.walkthrough : undefined,
);
const hasFailed = computed(() => walkthrough.value?.steps.some(({ failures }) => failures.length > 0));

const { data: lessons } = useQuery(
  () => ({}),
  (request) => call('listLessons', request),
);
const nextLesson = computed(() => lessons.value?.find((_, at, all) => at > 0 && all[at - 1].id === lesson));
</script>

<template>
  <PageLayout
    :title="walkthrough?.name ?? 'Syscall script'"
    :subtitle="walkthrough?.about"
    :back="{ to: '/experiments', label: 'Back to the experiments' }"
    :fill="Boolean(walkthrough?.steps.length)"
  >
    <template #status>
      <v-chip v-if="walkthrough" :text="walkthrough.verdict" :color="hasFailed ? 'error' : 'success'" />
    </template>
    <template #actions>
      <v-btn to="/help/scripts" variant="outlined">How to write a script</v-btn>
      <!-- A browser has only a copy of the file, which no edit reaches. -->
      <v-btn v-if="file && desktop" variant="outlined" :loading="loading" @click="refresh">Run again</v-btn>
    </template>
    <ErrorState v-if="error" title="The script was not run" :error="error" />
    <LoadingState v-else-if="!walkthrough" label="Running the script" />
    <p v-else-if="walkthrough.steps.length === 0">The script has no steps.</p>
    <ScriptStepper v-else :key="lesson ?? file" :walkthrough="walkthrough">
      <template #end>
        <v-btn v-if="nextLesson" :to="`/lessons/${nextLesson.id}`" color="primary" variant="tonal">
          Next lesson: {{ nextLesson.name }}
        </v-btn>
      </template>
    </ScriptStepper>
  </PageLayout>
</template>
