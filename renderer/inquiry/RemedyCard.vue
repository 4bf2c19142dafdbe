<script setup lang="ts">
import { mdiCompareHorizontal, mdiFileEditOutline } from '@mdi/js';
import { computed } from 'vue';
import {
  changedSettings,
  formatCount,
  formatLikelihood,
  formatPercent,
  formatPrice,
  type Remedy,
  type RemedyKind,
  type SettingTexts,
} from '@main/lab/contract';
import HypotheticalMark from '../common/HypotheticalMark.vue';
import CopyText from '../common/CopyText.vue';

/** `priced` names the prices to show; `original` is what was set without the remedy. */
const { remedy, priced, original } = defineProps<{
  remedy: Remedy;
  priced: Set<string>;
  original: SettingTexts;
}>();
defineEmits<{ compare: []; edit: [] }>();

const KINDS: Record<Exclude<RemedyKind, 'hypothetical'>, string> = {
  hint: 'Hints',
  configuration: 'Configuration',
  memory: 'Memory',
};

const prices = computed(() => remedy.prices.filter(({ label }) => priced.has(label)));
const setting = computed(() => changedSettings(remedy.set, original).join(' '));
</script>

<template>
  <v-card tag="li" class="px-4 py-3" :aria-label="remedy.label">
    <div class="d-flex align-center ga-2">
      <h3 class="label text-title-small">
        <button type="button" class="plain-link" @click="$emit('compare')">{{ remedy.label }}</button>
      </h3>
      <HypotheticalMark v-if="remedy.kind === 'hypothetical'" />
      <v-chip v-else :text="KINDS[remedy.kind]" size="x-small" class="flex-0-0" />
      <v-spacer />
      <v-btn :prepend-icon="mdiCompareHorizontal" text="Compare" size="small" @click="$emit('compare')" />
      <v-btn
        :prepend-icon="mdiFileEditOutline"
        text="Open in the editor"
        size="small"
        @click="$emit('edit')"
      />
    </div>
    <v-alert v-if="remedy.drawback" type="warning" variant="tonal" density="compact" class="my-1"
      >No cure: {{ remedy.drawback }}.</v-alert
    >
    <dl class="figures numeric mt-1">
      <div>
        <dt>
          Gain: OOM likelihood{{
            remedy.oom.exact ? '' : `, ${formatCount(remedy.seeds.length, 'fresh seed')}`
          }}
        </dt>
        <dd class="font-weight-bold">
          {{ formatPercent(remedy.originalOom.probability) }} → {{ formatLikelihood(remedy.oom) }}
        </dd>
      </div>
      <div v-for="price in prices" :key="price.label">
        <dt>Price: {{ price.label }}</dt>
        <dd>{{ formatPrice(price) }}</dd>
      </div>
    </dl>
    <CopyText
      v-if="remedy.bootArguments"
      :text="remedy.bootArguments"
      subject="the boot arguments"
      class="mt-1"
    />
    <CopyText v-else :text="setting" subject="the setting" class="mt-1" />
  </v-card>
</template>

<style scoped>
.label {
  overflow-wrap: anywhere;
}

.figures {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(190px, 1fr));
  gap: 4px 16px;
}

dt {
  font-size: 0.75rem;
  opacity: var(--v-medium-emphasis-opacity);
}

dd {
  margin: 0;
}
</style>
