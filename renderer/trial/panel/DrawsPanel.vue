<script setup lang="ts">
import { computed } from 'vue';
import { formatList, type TrialDetail } from '@main/lab/contract';
import LoadingState from '../../common/LoadingState.vue';
import { drawRows } from './draw-rows';

/** What chance gave this seed. The draws are not stored: they come with the recomputed trials. */
const { trials } = defineProps<{ trials: TrialDetail[]; refining: boolean }>();

const isKnown = computed(() => trials.every(({ result }) => result.draws));
const owners = computed(() => drawRows(trials));
const differ = computed(() =>
  owners.value.some(({ rows }) => rows.some(({ readings }) => readings.length > 1)),
);
</script>

<template>
  <template v-if="isKnown">
    <h3 class="text-title-small font-weight-semibold mb-2">What seed {{ trials[0].seed }} drew</h3>
    <p v-if="owners.length === 0">These trials drew no time, size, rate or count.</p>
    <table v-else class="w-100 text-body-small">
      <tbody v-for="{ owner, rows } in owners" :key="owner">
        <tr>
          <th colspan="2" scope="rowgroup" class="pt-3 font-weight-semibold">{{ owner }}</th>
        </tr>
        <tr v-for="{ quantity, readings } in rows" :key="quantity" class="border-t">
          <th scope="row" class="font-weight-regular pr-3">{{ quantity }}</th>
          <td class="text-right numeric">
            <div v-for="({ variants, value, detail }, index) in readings" :key="index">
              <span v-if="variants.length > 0" class="text-medium-emphasis"
                >{{ formatList(variants) }}:
              </span>
              <span class="text-no-wrap">{{ value }}</span>
              <div v-if="detail" class="text-medium-emphasis">{{ detail }}</div>
            </div>
          </td>
        </tr>
      </tbody>
    </table>
    <p class="mt-4 text-body-small text-medium-emphasis">
      <template v-if="differ">
        Variants draw from the same streams. They differ here where one got further than another, or has other
        settings.
      </template>
      Not listed: fixed values, which members and pages a random pattern picks, and how well each page
      compresses.
    </p>
  </template>
  <LoadingState v-else-if="refining" label="Recomputing what this seed drew" />
  <v-alert v-else type="info">This seed could not be recomputed, so what it drew is not known.</v-alert>
</template>

<style scoped>
table {
  border-collapse: collapse;
  overflow-wrap: anywhere;
}

th,
td {
  padding-block: 4px;
  text-align: left;
  vertical-align: top;
}
</style>
