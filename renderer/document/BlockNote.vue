<script setup lang="ts">
import { mdiAlertOutline } from '@mdi/js';
import type { NoteBlock } from '@main/present';

defineProps<{ note: NoteBlock }>();
</script>

<template>
  <div class="note" :class="note.style">
    <strong v-if="note.title">{{ note.title }}{{ note.style === 'small' ? ': ' : '' }}</strong>
    <template v-if="note.style === 'code'">
      <v-card v-for="text in note.texts" :key="text" tag="pre" class="pa-3 mt-1">{{ text }}</v-card>
    </template>
    <template v-else-if="note.style === 'small'">{{ note.texts.join(' ') }}</template>
    <template v-else>
      <p v-for="text in note.texts" :key="text">
        <v-icon v-if="note.style === 'doubt'" :icon="mdiAlertOutline" size="16" class="mr-2" />{{ text }}
      </p>
    </template>
  </div>
</template>

<style scoped>
.note {
  overflow-wrap: anywhere;
}

p {
  margin: 0;
}

p + p {
  margin-top: 4px;
}

pre {
  white-space: pre-wrap;
}

.doubt {
  padding: 4px 10px;
  border-radius: 6px;
  background: rgba(var(--v-theme-warning), 0.14);
}

.small {
  color: rgba(var(--v-theme-on-surface), var(--v-medium-emphasis-opacity));
  font-size: 0.75rem;
}
</style>
