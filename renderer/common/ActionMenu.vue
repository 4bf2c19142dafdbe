<script setup lang="ts">
import { mdiDotsVertical } from '@mdi/js';
import { computed } from 'vue';

export interface MenuAction {
  label: string;
  icon: string;
  run: () => unknown;
  hidden?: boolean;
}

const { actions } = defineProps<{ label: string; actions: MenuAction[] }>();
const shown = computed(() => actions.filter(({ hidden }) => !hidden));
</script>

<template>
  <v-menu location="bottom end">
    <template #activator="{ props }">
      <v-btn v-bind="props" icon size="32" rounded="lg" :aria-label="label">
        <v-icon :icon="mdiDotsVertical" size="20" />
      </v-btn>
    </template>
    <v-list role="menu" :aria-label="label" border rounded="lg" prepend-gap="12">
      <v-list-item
        v-for="action in shown"
        :key="action.label"
        role="menuitem"
        :title="action.label"
        @click="action.run"
      >
        <template #prepend><v-icon :icon="action.icon" size="18" /></template>
      </v-list-item>
    </v-list>
  </v-menu>
</template>
