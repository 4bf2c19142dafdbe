<script setup lang="ts">
import { mdiChevronDown, mdiChevronRight } from '@mdi/js';
import HelpTip from '../../common/HelpTip.vue';

defineProps<{ title: string; help?: string; foldable?: boolean }>();
const isOpen = defineModel<boolean>('open', { default: true });
</script>

<template>
  <section class="px-6 py-3 border-b" :aria-label="title">
    <div class="heading d-flex align-center ga-1">
      <h2 class="text-title-small font-weight-semibold">
        <button
          v-if="foldable"
          type="button"
          class="fold d-flex align-center"
          :aria-expanded="isOpen"
          @click="isOpen = !isOpen"
        >
          <v-icon :icon="isOpen ? mdiChevronDown : mdiChevronRight" size="20" />{{ title }}
        </button>
        <template v-else>{{ title }}</template>
      </h2>
      <HelpTip v-if="help" :subject="title" :text="help" />
      <slot name="mark" />
      <div class="d-flex ml-auto mr-n2"><slot name="actions" /></div>
    </div>
    <!-- A browser's search of the page looks into what is hidden "until-found", and announces a match. -->
    <div :hidden.attr="isOpen ? undefined : 'until-found'" @beforematch="isOpen = true">
      <div class="fields pt-3 pb-2"><slot /></div>
    </div>
  </section>
</template>

<style scoped>
.heading {
  min-height: 28px;
}

.fold {
  margin-left: -20px;
  padding: 4px 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  cursor: pointer;
}

/* Vuetify's reset would take it out of the page, and out of a search's reach. */
[hidden] {
  display: block;
}

.fields {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 14px 12px;
}

.fields > :deep(.wide) {
  grid-column: 1 / -1;
}
</style>
