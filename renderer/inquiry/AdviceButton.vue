<script setup lang="ts">
import { mdiLifebuoy } from '@mdi/js';
import { useInquiryStore } from './inquiry-store';

/** Stands beside the account of an OOM of `variant`. */
defineProps<{ runId: string; point: number; variant: string }>();
const inquiries = useInquiryStore();
</script>

<template>
  <v-btn
    :prepend-icon="mdiLifebuoy"
    :disabled="inquiries.isStarting"
    text="What would have saved it?"
    variant="outlined"
    size="small"
    @click="inquiries.ask(runId, point, { kind: 'advice', variant })"
  />
</template>
