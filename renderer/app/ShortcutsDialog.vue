<script setup lang="ts">
import AppDialog from '../common/AppDialog.vue';
import { SHORTCUTS } from './shortcuts';

defineEmits<{ close: [] }>();

const ALL = [
  ...SHORTCUTS,
  { label: 'Search Saved Runs', keys: '/' },
  { label: 'Complete in the YAML', keys: 'Ctrl+Space' },
  { label: 'Next Problem in the YAML', keys: 'F8' },
  { label: 'Leave the YAML', keys: 'Esc, Tab' },
  { label: 'Timeline: Move the Cursor', keys: '←, →' },
  { label: 'Timeline: Step Through Events', keys: 'PgUp, PgDn' },
  { label: 'Timeline: Zoom, Show All', keys: 'W, S, 0' },
  { label: 'Timeline: Pan', keys: 'A, D' },
  { label: 'Script: Previous, Next Step', keys: '←, →' },
];
</script>

<template>
  <AppDialog title="Keyboard shortcuts" :width="720" @close="$emit('close')">
    <dl class="shortcuts">
      <div v-for="{ label, keys } in ALL" :key="label" class="d-flex justify-space-between py-2 border-b">
        <dt>{{ label }}</dt>
        <dd>
          <kbd class="mono px-2 py-1 rounded bg-surface-light">{{ keys }}</kbd>
        </dd>
      </div>
    </dl>
    <template #actions>
      <v-btn color="primary" variant="flat" @click="$emit('close')">Close</v-btn>
    </template>
  </AppDialog>
</template>

<style scoped>
.shortcuts {
  columns: 2;
  column-gap: 32px;
}
</style>
