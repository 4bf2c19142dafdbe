<script setup lang="ts">
import { computed } from 'vue';
import type { Advice, RunDetail } from '@main/lab/contract';
import { useEditorActions } from '../editor/editor-actions';
import PageSection from '../common/PageSection.vue';
import { useInquiryStore } from './inquiry-store';
import RemedyCard from './RemedyCard.vue';

const { advice } = defineProps<{ run: RunDetail; advice: Advice }>();

const inquiries = useInquiryStore();
const editor = useEditorActions();

// The same for every remedy, so that their figures line up.
const priced = computed(
  () =>
    new Set(
      advice.remedies.flatMap(({ prices }) =>
        prices.flatMap(({ label, value, original }) => (value || original ? label : [])),
      ),
    ),
);
</script>

<template>
  <PageSection
    v-if="advice.original && advice.remedies.length > 0"
    title="Remedies"
    :note="`For ${advice.variant}, the best first. Each figure is without → with the remedy; a dash is a span that never finished.`"
  >
    <ol class="d-flex flex-column ga-3 pa-0">
      <RemedyCard
        v-for="remedy in advice.remedies"
        :key="remedy.label"
        :remedy="remedy"
        :priced="priced"
        :original="advice.original.set"
        @compare="inquiries.compare(run, advice.original.set, remedy)"
        @edit="editor.editDerived(run, remedy.text)"
      />
    </ol>
  </PageSection>
</template>
