<script setup lang="ts">
import { formatList } from '@main/lab/contract';

/** Labels a view that was simulated again, for the `variants` whose saved trials that did not reproduce. */
defineProps<{ variants: string[] }>();
</script>

<template>
  <v-alert v-if="variants.length > 0" type="warning" density="compact" class="flex-0-0 text-body-small">
    <strong>From today’s engine.</strong> It gives {{ formatList(variants) }} another result for this seed
    than the saved one. <slot />
  </v-alert>
</template>
