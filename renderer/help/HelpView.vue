<script setup lang="ts">
import { computed, useTemplateRef, watchPostEffect } from 'vue';
import { useRoute } from 'vue-router';
import { runCommand } from '../app/commands';
import NotFoundView from '../app/NotFoundView.vue';
import PageLayout from '../common/PageLayout.vue';
import { headingId } from './help-page';
import HelpText from './HelpText.vue';
import { PAGES } from './pages';

const { name } = defineProps<{ name: string }>();

const route = useRoute();
const page = computed(() => PAGES.find((each) => each.name === name));
const reader = useTemplateRef('reader');

watchPostEffect(() => {
  if (!page.value) return;
  const heading = document.getElementById(headingId(route.hash.slice(1)));
  if (heading) heading.scrollIntoView();
  else reader.value?.scrollTo(0, 0);
  reader.value?.focus({ preventScroll: true });
});
</script>

<template>
  <PageLayout v-if="page" :title="page.title" fill>
    <template #actions>
      <v-btn variant="outlined" @click="runCommand('shortcuts')">List the shortcuts</v-btn>
    </template>
    <div class="help h-100">
      <nav aria-label="Help pages" class="overflow-y-auto pa-3 border-e">
        <template v-for="each in PAGES" :key="each.name">
          <router-link
            :to="`/help/${each.name}`"
            class="entry font-weight-medium"
            :class="{ current: each === page }"
          >
            {{ each.title }}
          </router-link>
          <a
            v-for="{ anchor, title } in each === page ? page.sections : []"
            :key="anchor"
            :href="`#/help/${name}#${anchor}`"
            class="entry ml-3 text-body-small"
          >
            {{ title }}
          </a>
        </template>
      </nav>
      <div ref="reader" class="reader overflow-y-auto px-8 py-6 bg-surface" tabindex="0">
        <HelpText :html="page.html" />
      </div>
    </div>
  </PageLayout>
  <NotFoundView v-else />
</template>

<style scoped>
.help {
  display: grid;
  grid-template: minmax(0, 1fr) / 230px minmax(0, 1fr);
}

.help .reader:focus-visible {
  outline: none;
}

.entry {
  display: block;
  padding: 5px 10px;
  border-radius: 6px;
  color: inherit;
  text-decoration: none;
}

.entry:hover {
  background: rgb(var(--v-theme-surface-light));
}

.entry.current {
  background: rgba(var(--v-theme-primary), 0.11);
  color: rgb(var(--v-theme-primary));
}
</style>
