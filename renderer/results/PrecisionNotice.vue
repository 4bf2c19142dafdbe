<script setup lang="ts">
import type { RunSummary } from '@main/lab/contract';
import { call } from '../lab/client';
import { useQuery } from '../lab/use-query';

/** For a run to a precision: its goal, and in the end whether it got there. */
const { run } = defineProps<{ run: RunSummary }>();

const { data: precision } = useQuery(
  () => ({ id: run.id, status: run.status }),
  ({ id }) => call('getPrecision', { id }),
);
</script>

<template>
  <v-alert v-if="precision" :type="precision.reached === false ? 'warning' : 'info'" class="mb-3">
    {{ precision.text }}
  </v-alert>
</template>
