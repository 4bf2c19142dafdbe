<script setup lang="ts">
defineProps<{ html: string }>();
</script>

<template>
  <!-- eslint-disable-next-line vue/no-v-html -- The build made it from the lab's own docs. -->
  <article class="help-text" v-html="html" />
</template>

<style>
.help-text {
  max-width: 900px;
  line-height: 1.6;

  :is(p, ul, ol, pre, table) {
    margin-bottom: 14px;
  }

  :is(h2, h3, h4) {
    margin: 28px 0 10px;
    font-weight: 600;
    scroll-margin-top: 16px;
  }

  :is(ul, ol) {
    padding-left: 24px;
  }

  pre {
    padding: 12px 16px;
    border-radius: 6px;
    background: rgb(var(--v-theme-surface-light));
    overflow-x: auto;
  }

  table {
    display: block;
    border-collapse: collapse;
    overflow-x: auto;
  }

  :is(th, td) {
    padding: 6px 16px 6px 0;
    border-bottom: var(--hairline);
    vertical-align: top;
  }

  th:not([align]) {
    text-align: left;
  }

  /* The shape of the screenshots, so that a heading does not move as they load. */
  img {
    width: 100%;
    aspect-ratio: auto 16 / 10;
    border: var(--hairline);
    border-radius: 6px;
  }
}
</style>
