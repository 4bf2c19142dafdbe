<script setup lang="ts">
import { computed } from 'vue';
import { toErrorData, type ErrorKind } from '@main/lab/contract';
import ProblemList from './ProblemList.vue';

const { error, retry = undefined } = defineProps<{ title: string; error: unknown; retry?: () => unknown }>();

const ADVICE: Partial<Record<ErrorKind, string>> = {
  storage: 'Check that the disk has room and that the database can be written.',
  internal: 'This is a fault of the lab, not of your input. Your saved runs are unharmed.',
};

const data = computed(() => toErrorData(error));
</script>

<template>
  <v-alert type="error">
    <p class="font-weight-bold mb-1">{{ title }}</p>
    <ProblemList :problems="data.problems.length > 0 ? data.problems : [{ message: data.message }]" />
    <p v-if="ADVICE[data.kind]" class="mt-1">{{ ADVICE[data.kind] }}</p>
    <div v-if="retry || $slots.actions" class="d-flex ga-2 mt-3">
      <v-btn v-if="retry" variant="outlined" size="small" @click="retry()">Try again</v-btn>
      <slot name="actions" />
    </div>
  </v-alert>
</template>
