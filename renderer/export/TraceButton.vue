<script setup lang="ts">
import { mdiExportVariant } from '@mdi/js';
import { ref } from 'vue';
import type { Request } from '@main/lab/contract';
import IconButton from '../common/IconButton.vue';
import { useNoticeStore } from '../common/notice-store';
import { call, saveFile } from '../lab/client';

const { place } = defineProps<{ place: Request<'exportTrace'> }>();

const notices = useNoticeStore();
const busy = ref(false);

async function exportTrace(): Promise<void> {
  if (busy.value) return;
  busy.value = true;
  await notices.attempt('export the trace', async () => {
    const { file, notes } = await call('exportTrace', { ...place });
    const name = await saveFile(file);
    if (name !== null) notices.tell([`Exported ${name}.`, ...notes].join(' '));
  });
  busy.value = false;
}
</script>

<template>
  <IconButton
    :icon="mdiExportVariant"
    label="Export a trace for Perfetto"
    :loading="busy"
    @click="exportTrace"
  />
</template>
