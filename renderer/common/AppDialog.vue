<script setup lang="ts">
import { nextTick, onUnmounted, useId, type VNode } from 'vue';
import { openDialogs } from './open-dialogs';

/** Open for as long as it is mounted, so each opening starts afresh. `persistent` ignores Escape and outside clicks. */
const { width = 520 } = defineProps<{ title: string; width?: number; persistent?: boolean }>();
const emit = defineEmits<{ submit: []; close: [] }>();
const titleId = useId();

// There is no activator to which Vuetify could return the focus. A menu's item will be gone, so take its button.
const focused = document.activeElement;
const menuId = focused?.closest('.v-menu')?.id;
const opener = menuId ? document.querySelector(`[aria-controls="${menuId}"]`) : focused;

// Vuetify's `autofocus` acts some time after opening, and would take the focus from a field already being typed in.
function focusMarkedField({ el }: VNode): void {
  (el as HTMLElement).querySelector<HTMLElement>('[data-autofocus] :is(input, textarea)')?.focus();
}

openDialogs.value++;
onUnmounted(async () => {
  openDialogs.value--;
  await nextTick();
  (opener as HTMLElement | null)?.focus();
});
</script>

<template>
  <v-dialog
    model-value
    :width="width"
    :persistent="persistent"
    :aria-labelledby="titleId"
    :close-on-back="false"
    :transition="false"
    @update:model-value="emit('close')"
  >
    <v-card tag="form" novalidate @submit.prevent="emit('submit')" @vue:mounted="focusMarkedField">
      <h2 :id="titleId" class="text-title-medium font-weight-semibold px-6 pt-5">{{ title }}</h2>
      <v-card-text class="dialog-body ga-4 pt-4 pb-2"><slot /></v-card-text>
      <div class="d-flex justify-end ga-2 px-6 py-4"><slot name="actions" /></div>
    </v-card>
  </v-dialog>
</template>

<style scoped>
h2 {
  overflow-wrap: anywhere;
}

.dialog-body {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  grid-auto-rows: max-content;
  font-size: 0.875rem;
}
</style>
