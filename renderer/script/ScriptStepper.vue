<script setup lang="ts">
import { mdiChevronLeft, mdiChevronRight } from '@mdi/js';
import { useEventListener } from '@vueuse/core';
import { computed, ref } from 'vue';
import type { Walkthrough } from '@main/lab/contract';
import { openDialogs } from '../common/open-dialogs';
import ProblemList from '../common/ProblemList.vue';
import PageRows from './PageRows.vue';
import StepList from './StepList.vue';

const { walkthrough } = defineProps<{ walkthrough: Walkthrough }>();

const chosen = ref(0);
const last = computed(() => walkthrough.steps.length - 1);
/** Running an edited file again keeps the place, unless the script has grown shorter. */
const index = computed({
  get: () => Math.min(chosen.value, last.value),
  set: (wanted) => (chosen.value = Math.max(0, Math.min(wanted, last.value))),
});
const step = computed(() => walkthrough.steps[index.value]);
const failed = computed(() =>
  walkthrough.steps.flatMap(({ failures }, at) => (failures.length > 0 ? [at] : [])),
);
const nextFailure = computed(() => failed.value.find((at) => at > index.value) ?? failed.value.at(0));

const MOVES: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
  Home: -Infinity,
  End: Infinity,
};
useEventListener(window, 'keydown', (event) => {
  const move = MOVES[event.key];
  const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
  if (!move || isModified || event.defaultPrevented || openDialogs.value > 0) return;
  event.preventDefault();
  index.value += move;
});
</script>

<template>
  <div class="stepper h-100">
    <StepList v-model="index" :steps="walkthrough.steps" />
    <div class="d-flex flex-column ga-4 pa-6 overflow-y-auto" tabindex="0">
      <v-alert v-if="walkthrough.warnings.length > 0" type="warning" class="flex-0-0">
        <ProblemList :problems="walkthrough.warnings" />
      </v-alert>
      <div class="d-flex flex-wrap align-center ga-2">
        <v-btn
          :prepend-icon="mdiChevronLeft"
          variant="outlined"
          :disabled="index === 0"
          data-repeatable
          @click="index--"
        >
          Previous
        </v-btn>
        <v-btn
          :append-icon="mdiChevronRight"
          color="primary"
          variant="flat"
          :disabled="index === last"
          data-repeatable
          @click="index++"
        >
          Next
        </v-btn>
        <v-btn v-if="nextFailure !== undefined" color="error" @click="index = nextFailure"
          >Next failure</v-btn
        >
        <slot v-if="index === last" name="end" />
        <span class="ml-auto text-body-small text-medium-emphasis">Arrow keys, Home and End step too</span>
      </div>
      <v-card
        tag="section"
        aria-label="This step"
        aria-live="polite"
        class="current d-flex flex-column flex-0-0 ga-2 pa-5"
      >
        <h2 class="text-title-small font-weight-semibold">Step {{ index + 1 }} of {{ last + 1 }}</h2>
        <p v-if="step.note" class="text-body-large">{{ step.note }}</p>
        <code>{{ step.call }}</code>
        <div class="d-flex flex-wrap align-center ga-3">
          <v-chip :text="step.status" :color="step.status === 'ZX_OK' ? 'success' : 'warning'" class="mono" />
          <span>{{ step.effects.join('; ') || 'no pager request' }}</span>
        </div>
        <v-alert v-for="failure in step.failures" :key="failure" type="error" class="flex-0-0">
          Failed {{ failure }}
        </v-alert>
      </v-card>
      <PageRows :steps="walkthrough.steps" :index="index" />
    </div>
  </div>
</template>

<style scoped>
.stepper {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(240px, 1fr) minmax(0, 2fr);
}

/* Room for a note of two lines, so that the pages below hold still between steps. */
.current {
  min-height: 184px;
  overflow-wrap: anywhere;
}
</style>
