<script setup lang="ts">
import ExperimentResults from './ExperimentResults.vue';
import RunLoader from './RunLoader.vue';
import StudyResults from './StudyResults.vue';
</script>

<template>
  <RunLoader v-slot="{ run }">
    <ExperimentResults v-if="run.kind === 'experiment'" :key="run.id" :run="run" />
    <StudyResults v-else :key="run.id" :run="run" />
  </RunLoader>
</template>
