<script setup lang="ts">
defineProps<{ label: string }>();
</script>

<template>
  <div class="loading-state d-flex justify-center align-center ga-3 py-12 text-medium-emphasis" role="status">
    <v-progress-circular indeterminate size="20" width="2" color="primary" :aria-label="label" />
    {{ label }}
  </div>
</template>

<style scoped>
/* Most loads end before a spinner could be read, and it would only flicker. */
.loading-state {
  animation: appear 0s 200ms backwards;
}

@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
