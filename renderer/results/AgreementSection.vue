<script setup lang="ts">
import { computed } from 'vue';
import { agreementTable, type Analysis } from '@main/lab/contract';
import PageSection from './PageSection.vue';

const { agreement } = defineProps<{ agreement: NonNullable<Analysis['agreement']> }>();

const table = computed(() => agreementTable(agreement));
const styleOf = (column: number): string =>
  table.value.numeric?.includes(column) ? 'text-right numeric' : '';
</script>

<template>
  <PageSection title="Agreement with the device" link="Agreement" :note="table.notes?.join(' ')">
    <v-card>
      <v-table density="compact">
        <thead>
          <tr>
            <th v-for="(text, column) in table.head" :key="column" scope="col" :class="styleOf(column)">
              {{ text }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="(cells, row) in table.rows"
            :key="cells[0]"
            :class="{ 'font-weight-bold': table.findings?.includes(row) }"
          >
            <td v-for="(text, column) in cells" :key="column" :class="styleOf(column)">{{ text }}</td>
          </tr>
        </tbody>
      </v-table>
    </v-card>
  </PageSection>
</template>
