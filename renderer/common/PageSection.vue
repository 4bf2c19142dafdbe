<script setup lang="ts">
/** `SectionLinks` lists every one that is on the page, as `link` or else by its title. */
defineProps<{ title: string; link?: string; note?: string; untitled?: boolean }>();
</script>

<template>
  <section class="page-section" :data-section="link ?? title" :aria-label="title" tabindex="-1">
    <h2 v-if="untitled" class="d-sr-only">{{ title }}</h2>
    <div v-else class="heading d-flex flex-wrap align-center ga-3 mb-2">
      <h2 class="text-title-medium">{{ title }}</h2>
      <span v-if="note" class="text-medium-emphasis">{{ note }}</span>
      <v-spacer />
      <slot name="controls" />
    </div>
    <slot />
  </section>
</template>

<style scoped>
.page-section {
  outline: none;
  scroll-margin-top: 16px;
}

.page-section + .page-section {
  margin-top: 20px;
}

.heading {
  min-height: 40px;
}
</style>
