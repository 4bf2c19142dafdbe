<script setup lang="ts">
import { computed } from 'vue';
import type { Palette } from '@main/charts';
import { formatNumber, type CellAnalysis } from '@main/lab/contract';
import VariantKey from '../charts/VariantKey.vue';
import PageSection from '../common/PageSection.vue';

const { cells } = defineProps<{ cells: CellAnalysis[]; palette: Palette; note: string | undefined }>();

const rows = computed(() =>
  cells.flatMap(({ variant, trials, failures }) =>
    failures.map((failure) => ({ variant, trials, ...failure })),
  ),
);
</script>

<template>
  <PageSection v-if="rows.length > 0" title="Failed calls" :note="note">
    <v-card>
      <v-table class="numeric">
        <thead>
          <tr>
            <th scope="col">Variant</th>
            <th scope="col">Call</th>
            <th scope="col">Status</th>
            <th scope="col" class="text-right">Per trial</th>
            <th scope="col" class="text-right">In all</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ variant, call, status, count, trials }, index) in rows" :key="index">
            <td><VariantKey :name="variant" :palette="palette" /></td>
            <td>
              <code>{{ call }}</code>
            </td>
            <td>
              <code>{{ status }}</code>
            </td>
            <td class="text-right">{{ formatNumber(count / trials) }}</td>
            <td class="text-right">{{ formatNumber(count) }}</td>
          </tr>
        </tbody>
      </v-table>
    </v-card>
  </PageSection>
</template>
