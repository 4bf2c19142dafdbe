<script setup lang="ts">
import { mdiCompareHorizontal } from '@mdi/js';
import { computed } from 'vue';
import EmptyState from '../common/EmptyState.vue';
import PageLayout from '../common/PageLayout.vue';
import { useQueryText } from '../results/route-state';
import RunComparison from './RunComparison.vue';

const listed = useQueryText('runs');
const ids = computed(() => [...new Set(listed.value?.split(',').filter(Boolean))]);
</script>

<template>
  <RunComparison v-if="ids.length > 1" :key="listed" :ids="ids" />
  <PageLayout v-else title="Compare runs">
    <EmptyState :icon="mdiCompareHorizontal" title="Choose the runs to compare">
      Tick two or more saved runs, then press Compare.
      <template #actions><v-btn to="/runs" color="primary" variant="flat">See saved runs</v-btn></template>
    </EmptyState>
  </PageLayout>
</template>
