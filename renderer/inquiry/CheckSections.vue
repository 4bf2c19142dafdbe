<script setup lang="ts">
import { computed } from 'vue';
import { checksChart } from '@main/charts';
import { checksTable, type Robustness, type RunDetail } from '@main/lab/contract';
import ChartCard from '../charts/ChartCard.vue';
import PageSection from '../common/PageSection.vue';
import { useInquiryStore } from './inquiry-store';

const { run, robustness } = defineProps<{ run: RunDetail; robustness: Robustness }>();

const inquiries = useInquiryStore();
const chart = computed(() => checksChart(robustness));
const table = computed(() => checksTable(robustness));

const styleOf = (column: number): Record<string, boolean> => ({
  'text-right text-no-wrap numeric': table.value.numeric?.includes(column) === true,
  'setting text-body-small': column === table.value.head.length - 1,
});

function compare(index: number): void {
  if (robustness.original) void inquiries.compare(run, robustness.original.set, robustness.checks[index]);
}
</script>

<template>
  <template v-if="robustness.checks.length > 0">
    <PageSection title="Checks" note="Click one to compare it with the original">
      <ChartCard :spec="chart" class="checks" @pick-point="compare" />
    </PageSection>
    <PageSection title="How to repeat each" link="Table" :note="table.notes?.join(' ')">
      <v-card>
        <v-table density="compact">
          <thead>
            <tr>
              <th
                v-for="(text, column) in table.head"
                :key="column"
                scope="col"
                :class="{ 'text-right': table.numeric?.includes(column) }"
              >
                {{ text }}
              </th>
            </tr>
          </thead>
          <tbody>
            <tr
              v-for="([label, ...cells], row) in table.rows"
              :key="label"
              :class="{ 'font-weight-bold': table.findings?.includes(row) }"
            >
              <th scope="row">
                <button type="button" class="plain-link change" @click="compare(row)">
                  {{ label }}
                </button>
              </th>
              <td v-for="(text, index) in cells" :key="index" :class="styleOf(index + 1)">{{ text }}</td>
            </tr>
          </tbody>
        </v-table>
      </v-card>
    </PageSection>
  </template>
</template>

<style scoped>
.checks :deep(canvas) {
  cursor: pointer;
}

.v-table :is(th, td):not(:first-child) {
  padding-inline: 8px;
}

.change {
  min-width: 190px;
  color: rgb(var(--v-theme-primary));
  font-weight: 500;
}

.setting {
  min-width: 200px;
  font-family: var(--font-mono);
  overflow-wrap: anywhere;
  user-select: all;
}
</style>
