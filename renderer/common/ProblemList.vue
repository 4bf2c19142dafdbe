<script setup lang="ts">
import type { Problem } from '@main/lab/contract';

defineProps<{ problems: Problem[] }>();

const placeOf = ({ file, line, key }: Problem): string =>
  [file, line === undefined ? undefined : `line ${line}`, key].filter(Boolean).join(', ');
</script>

<template>
  <ul class="problems">
    <li v-for="(problem, index) in problems" :key="index">
      <span v-if="placeOf(problem)" class="font-weight-medium">{{ placeOf(problem) }}: </span>
      {{ problem.message.replace(/\.?$/, '.') }} {{ problem.suggestion }}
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
