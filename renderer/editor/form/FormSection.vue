<script setup lang="ts">
import HelpTip from '../../common/HelpTip.vue';

defineProps<{ title: string; help?: string }>();
</script>

<template>
  <section class="px-6 pt-3 pb-5 border-b" :aria-label="title">
    <div class="heading d-flex align-center ga-1 mb-3">
      <h2 class="text-title-small font-weight-semibold">{{ title }}</h2>
      <HelpTip v-if="help" :subject="title" :text="help" />
      <slot name="mark" />
      <div class="d-flex ml-auto mr-n2"><slot name="actions" /></div>
    </div>
    <div class="fields"><slot /></div>
  </section>
</template>

<style scoped>
.heading {
  min-height: 28px;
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
