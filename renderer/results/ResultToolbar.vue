<script setup lang="ts">
import { useEventListener, useMutationObserver, useThrottleFn } from '@vueuse/core';
import { computed, nextTick, onMounted, shallowRef, useTemplateRef } from 'vue';
import { useRoute } from 'vue-router';
import { unfoldedSections } from '../common/unfolded-sections';

/** Links to the sections of the page below, and room for the controls that apply to all of them. */
const bar = useTemplateRef('bar');
const page = computed(() => bar.value?.nextElementSibling as HTMLElement | null | undefined);
const sections = shallowRef<HTMLElement[]>([]);
const current = shallowRef<HTMLElement>();

/** A section that the address asks for, until it has loaded. */
let awaited = useRoute().query.section;

function survey(): void {
  if (!page.value) return;
  const { scrollTop, scrollHeight, clientHeight } = page.value;
  const found = [...page.value.querySelectorAll<HTMLElement>('[data-section]')];
  if (found.length !== sections.value.length || found.some((each, i) => each !== sections.value[i])) {
    sections.value = found;
  }
  const asked = found.find(({ dataset }) => dataset.section === awaited);
  if (asked) {
    awaited = null;
    void open(asked);
  }
  const atEnd = scrollTop > 0 && scrollTop + clientHeight >= scrollHeight - 1;
  const reached = found.filter(({ offsetTop }) => atEnd || offsetTop <= scrollTop + clientHeight / 5);
  current.value = (scrollTop > 0 && reached.at(-1)) || found[0];
}

const surveySoon = useThrottleFn(survey, 100, true);
onMounted(survey);
useMutationObserver(page, surveySoon, { childList: true });
useEventListener(page, 'scroll', surveySoon, { passive: true });

async function open(section: HTMLElement): Promise<void> {
  unfoldedSections.add(section.dataset.section!);
  await nextTick();
  if (section === sections.value[0]) page.value?.scrollTo(0, 0);
  else section.scrollIntoView();
  section.focus({ preventScroll: true });
}
</script>

<template>
  <div ref="bar" class="result-toolbar d-flex flex-wrap align-center gc-3 px-6 bg-surface border-b">
    <nav aria-label="Sections" class="d-flex flex-wrap flex-1-1-0 ml-n2">
      <v-btn
        v-for="section in sections"
        :key="section.dataset.section"
        :text="section.dataset.section"
        :color="section === current ? 'primary' : 'secondary'"
        :variant="section === current ? 'tonal' : 'text'"
        :aria-current="section === current ? 'location' : undefined"
        size="small"
        slim
        min-width="0"
        @click="open(section)"
      />
    </nav>
    <slot />
  </div>
</template>

<style scoped>
.result-toolbar {
  flex: none;
  min-height: 56px;
  padding-block: 7px;
  row-gap: 8px;
}
</style>
