<script setup lang="ts">
import { mdiTune } from '@mdi/js';
import { defineAsyncComponent, ref } from 'vue';
import type { RunDetail } from '@main/lab/contract';

defineProps<{ run: RunDetail; point?: number }>();

// It brings a YAML reader, for which a result should not wait.
const TryWithDialog = defineAsyncComponent(() => import('./TryWithDialog.vue'));
const isOpen = ref(false);
</script>

<template>
  <template v-if="run.kind === 'experiment'">
    <v-btn :prepend-icon="mdiTune" variant="outlined" @click="isOpen = true">Try with…</v-btn>
    <TryWithDialog v-if="isOpen" :run="run" :point="point ?? 0" @close="isOpen = false" />
  </template>
</template>
