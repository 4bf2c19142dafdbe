<script setup lang="ts">
import { computed } from 'vue';
import type { Action, Block } from '@main/present';
import PageSection from '../common/PageSection.vue';
import BlockList from './BlockList.vue';
import type { VariantMarks } from './variant-marks';

/**
 * Draws a document: its answer and what stands with it, then a section for each detail.
 * The slot `questions` goes beside the answer, and `controls` into a detail's heading.
 */
const { blocks, variants = undefined } = defineProps<{
  blocks: Block[];
  variants?: VariantMarks;
  provisional?: boolean;
}>();
defineEmits<{ action: [action: Action]; pickPoint: [point: number] }>();
defineSlots<{ questions?(): unknown; controls?(props: { detail: string }): unknown }>();

const lead = computed(() => blocks.filter(({ kind }) => kind !== 'detail'));
const details = computed(() => blocks.filter((block) => block.kind === 'detail'));
</script>

<template>
  <PageSection title="Answer" untitled>
    <BlockList
      :blocks="lead"
      :variants="variants"
      :provisional="provisional"
      @action="$emit('action', $event)"
      @pick-point="$emit('pickPoint', $event)"
    >
      <template #questions><slot name="questions" /></template>
    </BlockList>
  </PageSection>
  <PageSection
    v-for="detail in details"
    :key="detail.name"
    :title="detail.title"
    :foldable="!detail.open"
    :data-block="detail.name"
  >
    <template #controls><slot name="controls" :detail="detail.name" /></template>
    <BlockList
      :blocks="detail.blocks"
      :variants="variants"
      @action="$emit('action', $event)"
      @pick-point="$emit('pickPoint', $event)"
    />
  </PageSection>
</template>
