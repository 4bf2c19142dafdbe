<script setup lang="ts">
import { ref, watchEffect } from 'vue';
import { useRouter } from 'vue-router';
import { useTheme } from 'vuetify';
import { useNoticeStore } from '../common/notice-store';
import NoticeBar from '../common/NoticeBar.vue';
import { openDialogs } from '../common/open-dialogs';
import QuestionDialog from '../common/QuestionDialog.vue';
import { useUnsavedGuard } from '../editor/use-unsaved-guard';
import ExportDialog from '../export/ExportDialog.vue';
import DropOverlay from '../import/DropOverlay.vue';
import { useOpenedFiles } from '../import/use-opened-files';
import { desktop } from '../lab/client';
import { useLaunchStore } from '../launch/launch-store';
import SearchDialog from '../launch/SearchDialog.vue';
import RunDialogs from '../runs/RunDialogs.vue';
import { useAppearanceStore } from './appearance-store';
import { onCommand } from './commands';
import { useShortcuts } from './shortcuts';
import ShortcutsDialog from './ShortcutsDialog.vue';
import SideBar from './SideBar.vue';
import { useGlobalCommands } from './use-global-commands';

const appearance = useAppearanceStore();
const launch = useLaunchStore();
const theme = useTheme();
const showsShortcuts = ref(false);

watchEffect(() => theme.change(appearance.theme));
watchEffect(() => desktop?.setTheme(appearance.choice));
useRouter().onError((error) => useNoticeStore().fail('Could not open that page', error));
useShortcuts();
useGlobalCommands();
useUnsavedGuard();
useOpenedFiles();
onCommand('shortcuts', () => (showsShortcuts.value = true));
</script>

<template>
  <v-app>
    <div :inert="openDialogs > 0">
      <SideBar />
      <v-main class="h-screen">
        <router-view />
      </v-main>
    </div>
    <ExportDialog />
    <RunDialogs />
    <SearchDialog v-if="launch.searching" v-bind="launch.searching" @close="launch.searching = undefined" />
    <ShortcutsDialog v-if="showsShortcuts" @close="showsShortcuts = false" />
    <QuestionDialog />
    <DropOverlay />
    <NoticeBar />
  </v-app>
</template>
