<script setup lang="ts">
import { computed, ref } from 'vue';
import HypotheticalMark from '../common/HypotheticalMark.vue';
import { OWN_LABELS } from './setting-label';
import { matching, type Offer } from './setting-offers';

const { offers } = defineProps<{ offers: Offer[] }>();
const name = defineModel<string | null>({ required: true });

const search = ref('');
// The field holds the chosen name as its text, which should not hide the others.
const items = computed(() => (search.value === name.value ? offers : matching(offers, search.value)));
</script>

<template>
  <v-autocomplete
    v-model="name"
    v-model:search="search"
    :items="items"
    :menu-props="{ maxWidth: 472 }"
    item-title="name"
    item-value="name"
    placeholder="Search by name or meaning"
    no-data-text="Nothing here has that name or meaning"
    no-filter
    auto-select-first
  >
    <template #item="{ props, item }">
      <v-list-item v-bind="props" role="option" lines="two" class="py-1">
        <template #title>
          <span class="text-body-medium text-wrap mr-2">{{ item.name }}</span>
          <span v-if="OWN_LABELS.has(item.name)" class="text-body-small text-medium-emphasis">{{
            OWN_LABELS.get(item.name)
          }}</span>
          <HypotheticalMark v-if="item.hypothetical" />
        </template>
        <template #subtitle>{{ item.noEffect ? `No effect here. ${item.noEffect}` : item.meaning }}</template>
      </v-list-item>
    </template>
  </v-autocomplete>
</template>
