<script setup lang="ts">
import { mdiInformationOutline } from '@mdi/js';

/** Explains `subject` on hover and on keyboard focus. */
defineProps<{ subject: string; text: string }>();
</script>

<template>
  <v-tooltip :text="text" :aria-label="text" open-on-focus>
    <template #activator="{ props }">
      <v-btn v-bind="props" icon size="24" class="text-medium-emphasis" :aria-label="`About ${subject}`">
        <v-icon :icon="mdiInformationOutline" size="16" />
      </v-btn>
    </template>
  </v-tooltip>
</template>
