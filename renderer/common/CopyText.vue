<script setup lang="ts">
import { mdiContentCopy } from '@mdi/js';
import IconButton from './IconButton.vue';
import { useNoticeStore } from './notice-store';

/** `subject` reads after "Copy". */
const { text, subject } = defineProps<{ text: string; subject: string }>();
const { attempt, tell } = useNoticeStore();

const copy = (): Promise<void> =>
  attempt(`copy ${subject}`, async () => {
    await navigator.clipboard.writeText(text);
    tell(`Copied ${subject}`);
  });
</script>

<template>
  <div class="d-flex align-center ga-1">
    <code class="text-body-small">{{ text }}</code>
    <IconButton :icon="mdiContentCopy" :label="`Copy ${subject}`" @click.stop="copy" />
  </div>
</template>

<style scoped>
code {
  overflow-wrap: anywhere;
}
</style>
