<script setup lang="ts">
import { computed } from 'vue';
import { toErrorData, type Fill } from '@main/lab/contract';
import ErrorState from './ErrorState.vue';

/** `fallback` is offered where no problem has a fill of its own. */
const { error, fallback = undefined } = defineProps<{ title: string; error: unknown; fallback?: Fill }>();
const emit = defineEmits<{ fill: [values: Fill['values']] }>();

const fills = computed(() => {
  const own = toErrorData(error).problems.flatMap(({ inForm }) => inForm?.fills ?? []);
  return own.length === 0 && fallback ? [fallback] : own;
});
</script>

<template>
  <ErrorState :title="title" :error="error">
    <template v-if="fills.length > 0" #actions>
      <v-btn
        v-for="{ label, values } in fills"
        :key="label"
        variant="outlined"
        size="small"
        @click="emit('fill', values)"
      >
        {{ label }}
      </v-btn>
    </template>
  </ErrorState>
</template>
