<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import type { WalkthroughStep } from '@main/lab/contract';

const { steps } = defineProps<{ steps: WalkthroughStep[] }>();
const current = defineModel<number>({ required: true });

/** A script may have tens of thousands of steps, so they are listed a page at a time. */
const PAGE_STEPS = 100;

const page = computed({
  get: () => Math.floor(current.value / PAGE_STEPS) + 1,
  set: (number) => (current.value = (number - 1) * PAGE_STEPS),
});
const listed = computed(() => {
  const first = (page.value - 1) * PAGE_STEPS;
  return steps.slice(first, first + PAGE_STEPS).map((step, offset) => ({ ...step, index: first + offset }));
});

const list = useTemplateRef('list');
function reveal(): void {
  const button = list.value?.querySelector<HTMLElement>('[aria-current]');
  button?.scrollIntoView({ block: 'nearest' });
  if (list.value?.contains(document.activeElement)) button?.focus();
}
watch(current, reveal, { flush: 'post' });
</script>

<template>
  <nav aria-label="Steps" class="d-flex flex-column bg-surface border-e">
    <div ref="list" class="flex-1-1-0 overflow-y-auto pa-2">
      <button
        v-for="{ index, call, status, failures } in listed"
        :key="index"
        type="button"
        class="step d-flex ga-3 w-100 px-3 py-2 rounded"
        :aria-current="index === current ? 'step' : undefined"
        :tabindex="index === current ? 0 : -1"
        @click="current = index"
      >
        <span class="number numeric">{{ index + 1 }}</span>
        <code class="flex-1-1-0">
          {{ call }} <b v-if="status !== 'ZX_OK'">→ {{ status }}</b>
        </code>
        <span v-if="failures.length > 0" class="text-error font-weight-bold">Failed</span>
      </button>
    </div>
    <v-pagination
      v-if="steps.length > PAGE_STEPS"
      v-model="page"
      :length="Math.ceil(steps.length / PAGE_STEPS)"
      density="compact"
    />
  </nav>
</template>

<style scoped>
.step {
  align-items: baseline;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-align: left;
  overflow-wrap: anywhere;
  cursor: pointer;
}

.step:hover {
  background: rgb(var(--v-theme-surface-light));
}

.step[aria-current] {
  background: rgba(var(--v-theme-primary), 0.11);
  color: rgb(var(--v-theme-primary));
}

.number {
  min-width: 2ch;
  text-align: right;
}
</style>
