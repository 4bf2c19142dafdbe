<script setup lang="ts">
import { watchEffect } from 'vue';
import { useTheme } from 'vuetify';
import NoticeBar from '../common/NoticeBar.vue';
import ExportDialog from '../export/ExportDialog.vue';
import { useAppearanceStore } from './appearance-store';
import SideBar from './SideBar.vue';

const appearance = useAppearanceStore();
const theme = useTheme();
watchEffect(() => theme.change(appearance.theme));
</script>

<template>
  <v-app>
    <SideBar />
    <v-main class="h-screen">
      <router-view />
    </v-main>
    <ExportDialog />
    <NoticeBar />
  </v-app>
</template>
