<script setup lang="ts">
import { mdiChevronDown, mdiChevronRight } from '@mdi/js';
import { computed } from 'vue';
import { unfoldedSections } from './unfolded-sections';

/** The toolbar lists every one that is on the page, as `link` or else by its title. */
const {
  title,
  link = undefined,
  note = undefined,
  foldable,
} = defineProps<{ title: string; link?: string; note?: string; untitled?: boolean; foldable?: boolean }>();

const name = computed(() => link ?? title);
const isOpen = computed(() => !foldable || unfoldedSections.has(name.value));

function toggle(): void {
  if (!unfoldedSections.delete(name.value)) unfoldedSections.add(name.value);
}
</script>

<template>
  <section class="page-section" :class="{ foldable }" :data-section="name" :aria-label="title" tabindex="-1">
    <h2 v-if="untitled" class="d-sr-only">{{ title }}</h2>
    <div v-else class="heading d-flex flex-wrap align-center ga-3" :class="{ 'mb-2': isOpen }">
      <h2 class="text-title-medium">
        <button v-if="foldable" type="button" class="fold" :aria-expanded="isOpen" @click="toggle">
          <v-icon :icon="isOpen ? mdiChevronDown : mdiChevronRight" size="20" />{{ title }}
        </button>
        <template v-else>{{ title }}</template>
      </h2>
      <template v-if="isOpen">
        <span v-if="note" class="text-medium-emphasis">{{ note }}</span>
        <v-spacer />
        <slot name="controls" />
      </template>
    </div>
    <slot v-if="isOpen" />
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

.page-section + .foldable {
  margin-top: 8px;
}

.heading {
  min-height: 40px;
}

.fold {
  display: flex;
  align-items: center;
  gap: 4px;
  padding: 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-align: left;
  cursor: pointer;
}
</style>
