<script setup lang="ts">
defineProps<{ icon: string; label: string }>();
</script>

<template>
  <v-btn icon size="32" rounded="lg" :aria-label="label">
    <v-icon :icon="icon" size="20" />
    <v-tooltip activator="parent" :text="label" :aria-label="label" />
  </v-btn>
</template>
