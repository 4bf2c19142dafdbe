<script setup lang="ts">
import {
  mdiCheck,
  mdiFileEditOutline,
  mdiFlaskOutline,
  mdiHistory,
  mdiKeyboardOutline,
  mdiCircleHalfFull,
  mdiTrayArrowDown,
  mdiTrayFull,
} from '@mdi/js';
import { computed } from 'vue';
import { useRoute } from 'vue-router';
import { ENGINE_VERSION } from '@main/lab/contract';
import type { ThemeChoice } from '@main/lab/contract/bridge';
import IconButton from '../common/IconButton.vue';
import { useDraftStore } from '../editor/draft-store';
import { isDisconnected } from '../lab/http-bridge';
import { useQueueStore } from '../queue/queue-store';
import RunProgress from '../queue/RunProgress.vue';
import { runRoute } from '../runs/run-operations';
import { useAppearanceStore } from './appearance-store';
import { runCommand } from './commands';

const THEMES: Record<ThemeChoice, string> = { system: 'Follow the system', light: 'Light', dark: 'Dark' };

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
]);
const section = computed(() => route.path.replace(/^\/compare/, '/runs').replace(/(.)\/.*/, '$1'));
</script>

<template>
  <v-navigation-drawer permanent width="188" aria-label="Main">
    <div class="brand d-flex align-center ga-3 px-5 font-weight-bold">
      <img src="/icon.svg" alt="" width="24" height="24" /> VMO Lab
    </div>
    <router-link
      v-for="{ to, label, icon, badge } in places"
      :key="to"
      :to="to"
      class="place d-flex align-center ga-3"
      :class="{ current: section === to }"
    >
      <v-icon :icon="icon" size="19" />
      {{ label }}
      <v-chip
        v-if="badge"
        :text="badge"
        size="x-small"
        :color="to === '/editor' ? 'warning' : 'primary'"
        variant="flat"
        class="ml-auto"
      />
    </router-link>

    <template #append>
      <p v-if="isDisconnected" class="px-4 py-3 border-t text-body-small text-error" role="alert">
        The lab does not answer. If <code>vmolab serve</code> has stopped, start it and open the address that
        it prints.
      </p>
      <div v-if="queue.entries.length > 0" class="px-4 py-3 border-t">
        <router-link
          :to="runRoute(queue.entries[0].runId)"
          class="plain-link d-block text-truncate text-body-small mb-2"
        >
          {{ queue.entries[0].name }}
        </router-link>
        <RunProgress :run-id="queue.entries[0].runId" brief />
      </div>
      <div class="d-flex align-center px-3 py-2 border-t text-medium-emphasis">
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
        <span class="ml-auto mr-1 text-label-small">Engine {{ ENGINE_VERSION }}</span>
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
