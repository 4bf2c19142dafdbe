<script setup lang="ts">
import { computed } from 'vue';
import type { Problem } from '@main/lab/contract';
import { problemPlace, problemSentence } from './format';

const { problems } = defineProps<{ problems: Problem[] }>();

const shown = computed(() =>
  problems.map((problem): Problem => {
    const worded = { ...problem, ...problem.inForm };
    return worded.file === '' ? { ...worded, line: undefined } : worded;
  }),
);
</script>

<template>
  <ul class="problems">
    <li v-for="(problem, index) in shown" :key="index">
      <span v-if="problemPlace(problem)" class="font-weight-medium">{{ problemPlace(problem) }}: </span>
      {{ problemSentence(problem) }}
    </li>
  </ul>
</template>

<style scoped>
.problems {
  display: grid;
  gap: 4px;
  padding: 0;
  list-style: none;
  overflow-wrap: anywhere;
}
</style>
