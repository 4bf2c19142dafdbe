<script setup lang="ts">
import { mdiArrowLeft } from '@mdi/js';
import { useTitle } from '@vueuse/core';
import type { RouteLocationRaw } from 'vue-router';
import IconButton from './IconButton.vue';

const {
  title,
  subtitle = undefined,
  back = undefined,
} = defineProps<{
  title: string;
  subtitle?: string;
  back?: { to: RouteLocationRaw; label: string };
  /** The content takes the whole height, without padding, and does its own scrolling. */
  fill?: boolean;
}>();

useTitle(() => `${title} – VMO Lab`);
</script>

<template>
  <div class="d-flex flex-column h-100">
    <header class="page-header d-flex align-center ga-2 px-6 bg-surface border-b">
      <IconButton v-if="back" :icon="mdiArrowLeft" :label="back.label" :to="back.to" class="ml-n3" />
      <div class="heading flex-1-1">
        <div class="d-flex align-center ga-2">
          <h1 class="text-truncate" :title="title">{{ title }}</h1>
          <slot name="status" />
        </div>
        <p v-if="subtitle" class="text-body-small text-medium-emphasis text-truncate" :title="subtitle">
          {{ subtitle }}
        </p>
      </div>
      <slot name="actions" />
    </header>
    <slot name="toolbar" />
    <div class="page-body flex-1-1-0" :class="fill ? 'overflow-hidden' : 'overflow-y-auto pa-6'">
      <slot />
    </div>
  </div>
</template>

<style scoped>
.page-header {
  flex: 0 0 60px;
}

.heading {
  min-width: 0;
}

.heading > div > :not(h1) {
  flex-shrink: 0;
}

h1 {
  font-size: 1.0625rem;
  font-weight: 600;
}

.page-body {
  position: relative;
  min-height: 0;
}
</style>
