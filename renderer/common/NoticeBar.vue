<script setup lang="ts">
import { mdiAlertCircleOutline, mdiClose } from '@mdi/js';
import { watch } from 'vue';
import { useRoute } from 'vue-router';
import { isDisconnected, NO_ANSWER } from '../lab/http-bridge';
import { useNoticeStore, type Notice } from './notice-store';

const store = useNoticeStore();
const route = useRoute();
watch(
  () => route.path,
  () => store.notices.filter(({ isError }) => isError).forEach(({ id }) => store.dismiss(id)),
);

/** An error stays until it is dismissed, or the user moves on. */
const timeoutMs = ({ isError, action }: Notice): number => (isError ? -1 : action ? 12_000 : 4000);

function act({ id, action }: Notice): void {
  store.dismiss(id);
  action?.run();
}
</script>

<template>
  <div class="notices">
    <v-alert v-if="isDisconnected" type="warning" variant="flat" :text="NO_ANSWER" />
    <v-snackbar
      v-for="notice in store.notices"
      :key="notice.id"
      model-value
      attach
      contained
      rounded="lg"
      :timeout="timeoutMs(notice)"
      :color="notice.isError ? 'error' : undefined"
      :prepend-icon="notice.isError ? mdiAlertCircleOutline : undefined"
      @update:model-value="store.dismiss(notice.id)"
    >
      <span class="text">{{ notice.text }}</span>
      <template #actions>
        <v-btn v-if="notice.action" class="font-weight-bold" @click="act(notice)">
          {{ notice.action.label }}
        </v-btn>
        <v-btn :icon="mdiClose" size="small" aria-label="Dismiss" @click="store.dismiss(notice.id)" />
      </template>
    </v-snackbar>
  </div>
</template>

<style scoped>
.notices {
  position: fixed;
  inset: auto 0 16px;
  z-index: 3000;
  display: grid;
  justify-items: center;
  gap: 8px;
  pointer-events: none;
}

.notices :deep(:is(.v-snackbar, .v-snackbar__wrapper)) {
  position: static;
  margin: 0;
  padding-block: 0;
}

.text {
  display: block;
  max-height: 8lh;
  overflow: hidden;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
