<script setup lang="ts">
import { computed } from 'vue';
import { BOOT_OPTIONS, isHypothetical, type SettingDifference } from '@main/lab/contract';
import ExplainedTerm from '../charts/ExplainedTerm.vue';
import HypotheticalMark from '../common/HypotheticalMark.vue';

/** Settings down, and variants or runs across. Those that differ come first, and stand out. */
const { rows } = defineProps<{ rows: SettingDifference[]; columns: string[]; heading: string }>();
defineSlots<{ column(props: { index: number }): unknown }>();

const meaningOf = (setting: string): string | undefined =>
  Object.entries(BOOT_OPTIONS).find(([name]) => setting.includes(name))?.[1].meaning;

const ordered = computed(() =>
  rows
    .map((row) => ({ ...row, differs: row.values.some((value) => value !== row.values[0]) }))
    .sort((a, b) => Number(b.differs) - Number(a.differs)),
);
</script>

<template>
  <v-table class="numeric">
    <thead>
      <tr>
        <th scope="col">{{ heading }}</th>
        <th v-for="(column, index) in columns" :key="column" scope="col">
          <slot name="column" :index="index" />
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ setting, values, differs } in ordered" :key="setting">
        <th scope="row" class="font-weight-regular">
          <ExplainedTerm :meaning="meaningOf(setting)">{{ setting }}</ExplainedTerm>
          <HypotheticalMark v-if="isHypothetical({ setting, values })" class="ml-2" />
        </th>
        <td v-for="(value, index) in values" :key="index" :class="{ 'text-medium-emphasis': !differs }">
          <mark v-if="value !== values[0]">{{ value ?? 'not set' }}</mark>
          <template v-else>{{ value ?? 'not set' }}</template>
        </td>
      </tr>
    </tbody>
  </v-table>
</template>

<style scoped>
td {
  overflow-wrap: anywhere;
}

mark {
  margin-left: -5px;
  padding: 2px 5px;
  border-radius: 4px;
  background: rgba(var(--v-theme-primary), 0.14);
  color: inherit;
  font-weight: 600;
}
</style>
