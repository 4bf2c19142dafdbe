<script setup lang="ts">
import { mdiAlertCircle, mdiAlertOutline, mdiCheckCircleOutline } from '@mdi/js';
import { computed } from 'vue';
import { formatCount, type Problem } from '@main/lab/contract';
import { problemPlace, problemSentence } from '../common/format';

const { problems, warnings } = defineProps<{
  problems: Problem[];
  warnings: Problem[];
  isChecked: boolean;
}>();
defineEmits<{ reveal: [problem: Problem] }>();

const rows = computed(() => [
  ...problems.map((problem) => ({ problem, icon: mdiAlertCircle, color: 'error' })),
  ...warnings.map((problem) => ({ problem, icon: mdiAlertOutline, color: 'warning' })),
]);
const summary = computed(() =>
  [problems.length > 0 ? formatCount(problems.length, 'problem') : 'No problems']
    .concat(warnings.length > 0 ? formatCount(warnings.length, 'warning') : [])
    .join(', '),
);
</script>

<template>
  <section class="bg-surface border-t text-body-small" aria-label="Problems">
    <div class="d-flex align-center ga-2 px-4 py-2">
      <v-icon v-if="isChecked && rows.length === 0" :icon="mdiCheckCircleOutline" color="success" size="16" />
      <span class="font-weight-medium" role="status">{{ isChecked ? summary : 'Checking…' }}</span>
      <span class="ml-auto text-medium-emphasis"
        >Ctrl+Space completes · Esc, then Tab, leaves the editor</span
      >
    </div>
    <ul v-if="rows.length > 0" class="rows pa-0 pb-1">
      <li v-for="({ problem, icon, color }, index) in rows" :key="index">
        <button type="button" class="row d-flex ga-2 px-4 py-1" @click="$emit('reveal', problem)">
          <v-icon :icon="icon" :color="color" size="16" />
          <span>
            {{ problemSentence(problem) }}
            <span class="text-medium-emphasis">{{ problemPlace(problem) }}</span>
          </span>
        </button>
      </li>
    </ul>
  </section>
</template>

<style scoped>
.rows {
  max-height: 148px;
  overflow-y: auto;
  list-style: none;
}

.row {
  width: 100%;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-align: left;
  overflow-wrap: anywhere;
  cursor: pointer;
}

.row:hover {
  background: rgb(var(--v-theme-surface-light));
}
</style>
