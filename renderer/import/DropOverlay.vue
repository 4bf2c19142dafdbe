<script setup lang="ts">
import { mdiTrayArrowDown } from '@mdi/js';
import { useEventListener } from '@vueuse/core';
import { ref } from 'vue';
import { useImportStore } from './import-store';

const importer = useImportStore();
const isOver = ref(false);

/** Caught on the way down, before the code editor can paste the file or the browser can open it. */
function onFileDrag(type: 'dragenter' | 'dragover' | 'drop', handle: (transfer: DataTransfer) => void): void {
  const listener = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    handle(event.dataTransfer);
  };
  useEventListener(window, type, listener, { capture: true });
}

onFileDrag('dragenter', () => (isOver.value = true));
onFileDrag('dragover', (transfer) => (transfer.dropEffect = 'copy'));
onFileDrag('drop', ({ files }) => {
  isOver.value = false;
  void importer.drop([...files]);
});
</script>

<template>
  <div
    v-if="isOver"
    class="overlay text-title-large text-primary ga-3"
    @dragleave="isOver = false"
    @click="isOver = false"
  >
    <v-icon :icon="mdiTrayArrowDown" size="48" />
    Drop to import
  </div>
</template>

<style scoped>
.overlay {
  position: fixed;
  inset: 0;
  z-index: 4000;
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  background: rgba(var(--v-theme-background), 0.92);
  outline: 2px dashed currentcolor;
  outline-offset: -16px;
}

.overlay > * {
  pointer-events: none;
}
</style>
