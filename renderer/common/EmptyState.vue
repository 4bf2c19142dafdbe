<script setup lang="ts">
defineProps<{ icon: string; title: string }>();
</script>

<template>
  <div class="empty-state d-flex flex-column align-center text-center ga-2 mx-auto py-12 px-4">
    <v-avatar color="surface-light" size="56" class="mb-2">
      <v-icon :icon="icon" size="28" class="text-medium-emphasis" />
    </v-avatar>
    <h2 class="text-title-medium">{{ title }}</h2>
    <div class="text-medium-emphasis"><slot /></div>
    <div v-if="$slots.actions" class="d-flex ga-2 mt-3"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty-state {
  max-width: 520px;
}
</style>
