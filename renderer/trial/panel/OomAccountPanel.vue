<script setup lang="ts">
import { computed } from 'vue';
import { formatMoment } from '@main/lab/contract';
import VariantKey from '../../charts/VariantKey.vue';
import ErrorState from '../../common/ErrorState.vue';
import LoadingState from '../../common/LoadingState.vue';
import { call } from '../../lab/client';
import { useQuery } from '../../lab/use-query';
import type { Scene } from '../timeline/track';
import type { TrialPlace } from '../trial-place';
import CensusTables from './CensusTables.vue';

const { place, scene } = defineProps<{ place: TrialPlace; scene: Scene }>();
const variant = defineModel<string>('variant', { required: true });
defineEmits<{ jump: [timeMs: number] }>();

const {
  data: account,
  error,
  refresh,
} = useQuery(
  () => ({ request: { ...place, variant: variant.value }, finished: scene.trials.length }),
  ({ request }) => call('explainOom', request),
);
const sides = computed(() => (account.value ? [account.value, ...account.value.others] : []));
</script>

<template>
  <v-chip-group
    v-if="scene.trials.length > 1"
    v-model="variant"
    mandatory
    column
    color="primary"
    role="group"
    aria-label="Variant to explain"
    class="pt-0"
  >
    <v-chip
      v-for="{ variant: name } in scene.trials"
      :key="name"
      :value="name"
      role="button"
      :aria-pressed="name === variant"
      variant="outlined"
    >
      <VariantKey :name="name" :palette="scene.palette" />
    </v-chip>
  </v-chip-group>
  <ErrorState v-if="error" title="The account could not be made" :error="error" :retry="refresh" />
  <div v-else-if="account" class="account">
    <p class="font-weight-bold mb-2">{{ account.headline }}</p>
    <slot />
    <p v-for="sentence in account.sentences" :key="sentence" class="mb-2">{{ sentence }}</p>
    <template v-for="other in account.others" :key="other.variant">
      <h3 class="mt-3 mb-1">
        <VariantKey :name="other.variant" :palette="scene.palette" /> in the same seed
      </h3>
      <p>{{ other.sentences.join(' ') }}</p>
    </template>
    <template v-if="account.timeline.length > 0">
      <h3 class="mt-4 mb-1">Step by step</h3>
      <ol class="pa-0">
        <li v-for="({ timeMs, text, kind }, index) in account.timeline" :key="index">
          <button
            type="button"
            class="step"
            :class="{ 'text-error': kind === 'oom' }"
            @click="$emit('jump', timeMs)"
          >
            <span class="numeric text-primary">{{ formatMoment(timeMs) }}</span>
            <span>{{ text }}</span>
          </button>
        </li>
      </ol>
    </template>
    <h3 class="mt-4">Where the pages were at {{ formatMoment(account.timeMs) }}</h3>
    <CensusTables :censuses="sides" :palette="scene.palette" />
  </div>
  <LoadingState v-else label="Reading the trial’s events" />
</template>

<style scoped>
.account {
  font-size: 0.8125rem;
  overflow-wrap: anywhere;
}

h3 {
  font-size: inherit;
}

ol {
  list-style: none;
}

.step {
  display: grid;
  grid-template-columns: 58px 1fr;
  gap: 6px;
  width: 100%;
  padding: 3px 0;
  border: 0;
  border-radius: 4px;
  background: none;
  color: inherit;
  font: inherit;
  font-size: 0.75rem;
  text-align: left;
  cursor: pointer;
}

.step:hover {
  background: rgba(var(--v-theme-primary), 0.08);
}
</style>
