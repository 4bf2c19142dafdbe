<script setup lang="ts">
import type { Problem } from '@main/lab/contract';
import { problemPlace, problemSentence } from './format';

defineProps<{ problems: Problem[] }>();
</script>

<template>
  <ul class="problems">
    <li v-for="(problem, index) in problems" :key="index">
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
