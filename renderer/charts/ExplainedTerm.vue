<script setup lang="ts">
/** A word that explains itself on hover and on keyboard focus. */
defineProps<{ meaning?: string }>();
</script>

<template>
  <span v-if="meaning" class="term" tabindex="0">
    <slot />
    <v-tooltip activator="parent" :text="meaning" :aria-label="meaning" open-on-focus />
  </span>
  <span v-else><slot /></span>
</template>

<style scoped>
.term {
  cursor: help;
  text-decoration: underline dotted rgba(var(--v-theme-on-surface), 0.35);
  text-underline-offset: 3px;
}
</style>
