<script setup lang="ts">
import { mdiTrayArrowDown } from '@mdi/js';
import type { ChartSpec } from '@main/charts';
import IconButton from '../common/IconButton.vue';
import { useNoticeStore } from '../common/notice-store';
import { saveChartImage } from './save-image';

const { spec } = defineProps<{ spec: ChartSpec }>();
const notices = useNoticeStore();

async function save(): Promise<void> {
  const name = await notices.attempt('save the image', () => saveChartImage(spec));
  if (name) notices.tell(`Saved ${name}.`);
}
</script>

<template>
  <IconButton
    :icon="mdiTrayArrowDown"
    :label="`Save “${spec.title}” as an image`"
    class="text-medium-emphasis"
    @click="save"
  />
</template>
