<script setup lang="ts">
import { mdiMapMarkerQuestionOutline } from '@mdi/js';
import EmptyState from '../common/EmptyState.vue';
import PageLayout from '../common/PageLayout.vue';
</script>

<template>
  <PageLayout title="Page not found">
    <EmptyState :icon="mdiMapMarkerQuestionOutline" title="There is no page at this address">
      Check the address, or start again from the experiments.
      <template #actions>
        <v-btn to="/experiments" color="primary" variant="flat">Go to the experiments</v-btn>
      </template>
    </EmptyState>
  </PageLayout>
</template>
