<script setup lang="ts">
import {
  mdiCheck,
  mdiFileEditOutline,
  mdiFlaskOutline,
  mdiHelpCircleOutline,
  mdiHistory,
  mdiKeyboardOutline,
  mdiCircleHalfFull,
  mdiTrayArrowDown,
  mdiTrayFull,
} from '@mdi/js';
import { useMediaQuery } from '@vueuse/core';
import { computed } from 'vue';
import { useRoute } from 'vue-router';
import { ENGINE_VERSION } from '@main/lab/contract';
import type { ThemeChoice } from '@main/lab/contract/bridge';
import IconButton from '../common/IconButton.vue';
import { useDraftStore } from '../editor/draft-store';
import { useQueueStore } from '../queue/queue-store';
import RunProgress from '../queue/RunProgress.vue';
import { runRoute } from '../runs/run-operations';
import { useAppearanceStore } from './appearance-store';
import { runCommand } from './commands';

const THEMES: Record<ThemeChoice, string> = { system: 'Follow the system', light: 'Light', dark: 'Dark' };

const isNarrow = useMediaQuery('(max-width: 1119px)');
const route = useRoute();
const appearance = useAppearanceStore();
const drafts = useDraftStore();
const queue = useQueueStore();

const places = computed(() => [
  { to: '/experiments', label: 'Experiments', icon: mdiFlaskOutline },
  {
    to: '/editor',
    label: 'Editor',
    icon: mdiFileEditOutline,
    badge: drafts.isUnsaved ? 'unsaved' : undefined,
  },
  { to: '/queue', label: 'Queue', icon: mdiTrayFull, badge: queue.entries.length || undefined },
  { to: '/runs', label: 'Saved runs', icon: mdiHistory },
  { to: '/import', label: 'Import', icon: mdiTrayArrowDown },
  { to: '/help', label: 'Help', icon: mdiHelpCircleOutline },
]);
const section = computed(() =>
  route.path
    .replace(/^\/compare/, '/runs')
    .replace(/^\/lessons/, '/experiments')
    .replace(/(.)\/.*/, '$1'),
);
</script>

<template>
  <v-navigation-drawer permanent :rail="isNarrow" width="188" rail-width="64" aria-label="Main">
    <div class="brand d-flex align-center ga-3 px-5 font-weight-bold">
      <img src="/icon.svg" alt="" width="24" height="24" /> <span v-if="!isNarrow">VMO Lab</span>
    </div>
    <router-link
      v-for="{ to, label, icon, badge } in places"
      :key="to"
      :to="to"
      :title="isNarrow ? label : undefined"
      class="place d-flex align-center ga-3"
      :class="{ current: section === to }"
    >
      <v-icon :icon="icon" size="19" />
      <span :class="{ 'd-sr-only': isNarrow }">{{ label }}</span>
      <v-chip
        v-if="badge && !isNarrow"
        :text="badge"
        size="x-small"
        :color="to === '/editor' ? 'warning' : 'primary'"
        variant="flat"
        class="ml-auto"
      />
    </router-link>

    <template #append>
      <div v-if="queue.entries.length > 0 && !isNarrow" class="px-4 py-3 border-t">
        <router-link
          :to="runRoute(queue.entries[0].runId)"
          class="plain-link d-block text-truncate text-body-small mb-2"
        >
          {{ queue.entries[0].name }}
        </router-link>
        <RunProgress :run-id="queue.entries[0].runId" brief />
      </div>
      <div class="d-flex flex-wrap align-center px-4 py-2 border-t text-medium-emphasis">
        <v-menu location="top">
          <template #activator="{ props }">
            <IconButton v-bind="props" :icon="mdiCircleHalfFull" label="Theme" />
          </template>
          <v-list role="menu" aria-label="Theme" border rounded="lg">
            <v-list-item
              v-for="(label, choice) in THEMES"
              :key="choice"
              role="menuitemradio"
              :aria-checked="choice === appearance.choice"
              :title="label"
              :append-icon="choice === appearance.choice ? mdiCheck : undefined"
              @click="appearance.choice = choice"
            />
          </v-list>
        </v-menu>
        <IconButton :icon="mdiKeyboardOutline" label="Keyboard shortcuts" @click="runCommand('shortcuts')" />
        <span v-if="!isNarrow" class="ml-auto text-label-small">Engine {{ ENGINE_VERSION }}</span>
      </div>
    </template>
  </v-navigation-drawer>
</template>

<style scoped>
.brand {
  height: 60px;
  font-size: 0.9375rem;
}

.place {
  height: 36px;
  margin: 2px 10px;
  padding-inline: 12px 8px;
  border-radius: 6px;
  color: rgba(var(--v-theme-on-surface), 0.8);
  font-weight: 500;
  text-decoration: none;
}

.place:hover {
  background: rgb(var(--v-theme-surface-light));
}

.place.current {
  background: rgba(var(--v-theme-primary), 0.11);
  color: rgb(var(--v-theme-primary));
}
</style>
