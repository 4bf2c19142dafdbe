<script setup lang="ts">
import { mdiFileEditOutline } from '@mdi/js';
import EmptyState from '../common/EmptyState.vue';
import PageLayout from '../common/PageLayout.vue';
import { warmUpLab } from '../launch/warm-up';
import DraftEditor from './DraftEditor.vue';
import { useDraftStore } from './draft-store';
import { useEditorActions } from './editor-actions';

const store = useDraftStore();
const actions = useEditorActions();
warmUpLab();
</script>

<template>
  <DraftEditor v-if="store.draft" :key="store.generation" v-model="store.draft.text" :draft="store.draft" />
  <PageLayout v-else-if="store.isRestored" title="Editor">
    <EmptyState :icon="mdiFileEditOutline" title="No experiment is open">
      Start from a small example, or choose Edit on one of the experiments.
      <template #actions>
        <v-btn color="primary" variant="flat" @click="actions.create">New experiment</v-btn>
        <v-btn to="/experiments" variant="outlined">Choose an experiment</v-btn>
      </template>
    </EmptyState>
  </PageLayout>
</template>
