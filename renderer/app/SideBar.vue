<script setup lang="ts">
import { mdiFlaskOutline, mdiHistory } from '@mdi/js';
</script>

<template>
  <v-navigation-drawer permanent width="188" aria-label="Main">
    <v-btn to="/experiments" :prepend-icon="mdiFlaskOutline">Experiments</v-btn>
    <v-btn to="/runs" :prepend-icon="mdiHistory">Saved runs</v-btn>
  </v-navigation-drawer>
</template>
