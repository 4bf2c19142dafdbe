<script setup lang="ts">
import { computed } from 'vue';
import { BASIS_LABELS, type Basis, type Contrast } from '@main/lab/contract';

/** Chooses how far the whole page reads its counters, and, given contrasts, for which pair. */
const { contrasts = [] } = defineProps<{ contrasts?: Contrast[] }>();
const basis = defineModel<Basis>('basis', { required: true });
const variant = defineModel<string>('variant');

const pairs = computed(() =>
  [...new Map(contrasts.map((each) => [each.variant, each.baseline]))].map(([value, baseline]) => ({
    value,
    title: `${value} and ${baseline}`,
  })),
);
</script>

<template>
  <div class="d-flex flex-wrap align-center ga-3 ml-auto">
    <v-select
      v-if="basis === 'alive' && pairs.length > 1"
      v-model="variant"
      label="Pair"
      :items="pairs"
      width="320"
      class="flex-0-0"
      bg-color="surface"
    />
    <v-btn-toggle
      v-model="basis"
      mandatory
      role="group"
      aria-label="How far this page counts"
      class="bg-surface"
    >
      <v-btn
        v-for="(label, value) in BASIS_LABELS"
        :key="value"
        :value="value"
        :aria-pressed="basis === value"
        size="small"
      >
        {{ label }}
      </v-btn>
    </v-btn-toggle>
  </div>
</template>
