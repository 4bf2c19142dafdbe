<script setup lang="ts">
import RunLoader from '../results/RunLoader.vue';
import SeedPage from './SeedPage.vue';
</script>

<template>
  <RunLoader v-slot="{ run }"><SeedPage :key="run.id" :run="run" /></RunLoader>
</template>
