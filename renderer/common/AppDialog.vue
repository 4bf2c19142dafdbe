<script setup lang="ts">
import { useId, watch } from 'vue';

const { width = 520 } = defineProps<{ title: string; width?: number; persistent?: boolean }>();
const emit = defineEmits<{ submit: [] }>();
const open = defineModel<boolean>({ required: true });
const titleId = useId();

// These dialogs have no activator, to which Vuetify would return the focus.
let opener: Element | null = null;
watch(open, (isOpen) => {
  if (isOpen) opener = document.activeElement;
});
const restoreFocus = (): void => (opener as HTMLElement | null)?.focus();
</script>

<template>
  <v-dialog
    v-model="open"
    :width="width"
    :persistent="persistent"
    :aria-labelledby="titleId"
    @after-leave="restoreFocus"
  >
    <v-card tag="form" novalidate @submit.prevent="emit('submit')">
      <h2 :id="titleId" class="text-title-medium font-weight-semibold px-6 pt-5">{{ title }}</h2>
      <v-card-text class="ga-4 pt-4 pb-2 dialog-body"><slot /></v-card-text>
      <div class="d-flex justify-end ga-2 px-6 py-4"><slot name="actions" /></div>
    </v-card>
  </v-dialog>
</template>

<style scoped>
.dialog-body {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  grid-auto-rows: max-content;
  font-size: 0.875rem;
}
</style>
