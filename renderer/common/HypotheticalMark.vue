<script setup lang="ts">
import { mdiFlaskOutline } from '@mdi/js';
import { HYPOTHETICAL, restsOnText } from '@main/lab/contract';

/** `names` are the policies and ops, where nothing beside the mark names them. */
const { names = undefined, size = 'x-small' } = defineProps<{ names?: string[]; size?: string }>();
</script>

<template>
  <v-chip
    :text="HYPOTHETICAL"
    :title="names && restsOnText(names)"
    :prepend-icon="mdiFlaskOutline"
    :size="size"
    class="mark flex-0-0"
  />
</template>

<style scoped>
.mark {
  background: rgba(var(--v-theme-warning), 0.16);
}
</style>
