<script setup lang="ts">
import type { Action, Block, Table } from '@main/present';
import BlockCharts from './BlockCharts.vue';
import BlockNote from './BlockNote.vue';
import BlockTable from './BlockTable.vue';
import type { VariantMarks } from './variant-marks';

const { variants = undefined } = defineProps<{
  blocks: Block[];
  variants?: VariantMarks;
  provisional?: boolean;
}>();
defineEmits<{ action: [action: Action]; pickPoint: [point: number] }>();

/** A column of figures needs more room than one of a map's words. */
const wantedWidth = ({ head, numeric }: Table): string => `${head.length * (numeric ? 115 : 84)}px`;
</script>

<template>
  <div class="d-flex flex-wrap ga-3">
    <template v-for="block in blocks" :key="block.name">
      <div v-if="block.kind === 'answer'" class="w-100 d-flex flex-column ga-2" :data-block="block.name">
        <p class="answer" data-testid="answer">
          <span v-if="provisional" class="text-medium-emphasis">So far: </span>{{ block.text }}
        </p>
        <slot name="questions" />
      </div>
      <BlockTable
        v-else-if="block.kind === 'scorecard' || block.kind === 'table'"
        :block="block"
        :variants="variants"
        :class="block.kind === 'table' ? 'w-100' : 'scorecard'"
        :style="{ '--wanted': wantedWidth(block.table) }"
        :data-block="block.name"
        @action="$emit('action', $event)"
      />
      <BlockCharts
        v-else-if="block.kind === 'chart'"
        :block="block"
        :variant-count="variants?.names.length ?? 0"
        class="w-100"
        :data-block="block.name"
        @pick-point="$emit('pickPoint', $event)"
      />
      <BlockNote v-else-if="block.kind === 'note'" :note="block" class="w-100" :data-block="block.name" />
      <details v-else class="w-100" :open="block.open" :data-block="block.name">
        <summary class="text-title-small mb-2">{{ block.title }}</summary>
        <BlockList
          :blocks="block.blocks"
          :variants="variants"
          @action="$emit('action', $event)"
          @pick-point="$emit('pickPoint', $event)"
        />
      </details>
    </template>
  </div>
</template>

<style scoped>
.answer {
  margin: 0;
  font-size: 1.1875rem;
  font-weight: 600;
  line-height: 1.35;
  overflow-wrap: anywhere;
}

/* Two scorecards stand side by side where there is room. */
.scorecard {
  flex: 1 1 max(340px, var(--wanted));
  min-width: 0;
}

summary {
  cursor: pointer;
}
</style>
