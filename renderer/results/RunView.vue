<script setup lang="ts">
import InquiryResults from '../inquiry/InquiryResults.vue';
import { isInquiry } from '../runs/run-kind';
import ExperimentResults from './ExperimentResults.vue';
import RunLoader from './RunLoader.vue';
import SearchResults from './search/SearchResults.vue';
</script>

<template>
  <RunLoader v-slot="{ run }">
    <SearchResults v-if="run.kind === 'search'" :key="run.id" :run="run" />
    <InquiryResults v-else-if="isInquiry(run)" :key="run.id" :run="run" />
    <ExperimentResults v-else :key="run.id" :run="run" />
  </RunLoader>
</template>
