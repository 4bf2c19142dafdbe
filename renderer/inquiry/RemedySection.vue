<script setup lang="ts">
import type { Advice, RunDetail } from '@main/lab/contract';
import { useEditorActions } from '../editor/editor-actions';
import PageSection from '../results/PageSection.vue';
import { useInquiryStore } from './inquiry-store';
import RemedyCard from './RemedyCard.vue';

defineProps<{ run: RunDetail; advice: Advice }>();

const inquiries = useInquiryStore();
const editor = useEditorActions();
</script>

<template>
  <PageSection
    v-if="advice.original && advice.remedies.length > 0"
    title="Remedies"
    :note="`For ${advice.variant}, the best first. Each figure goes from the original to the remedy.`"
  >
    <ol class="d-flex flex-column ga-3 pa-0">
      <RemedyCard
        v-for="remedy in advice.remedies"
        :key="remedy.label"
        :remedy="remedy"
        @compare="inquiries.compare(run, advice.original.set, remedy)"
        @edit="editor.editDerived(run, remedy.text)"
      />
    </ol>
  </PageSection>
</template>
