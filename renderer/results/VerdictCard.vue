<script setup lang="ts">
import { mdiChevronDown, mdiChevronUp, mdiFlaskOutline } from '@mdi/js';
import { computed, ref } from 'vue';
import type { Verdict } from '@main/lab/contract';

/** A `whole` verdict has a page to itself, and folds nothing away. */
const { verdicts, whole } = defineProps<{ verdicts: Verdict[]; provisional: boolean; whole?: boolean }>();

/** Few enough to leave the three charts on the first screen. */
const FINDINGS_AT_FIRST = 2;

const expanded = ref(whole);
const mark = computed(() => verdicts.find(({ hypothetical }) => hypothetical));
const assumed = computed(() => verdicts.filter(({ assumption }) => assumption === 'main'));
const rest = computed(() =>
  verdicts.slice(1).filter((each) => each !== mark.value && each.assumption !== 'main'),
);
const shown = computed(() => (expanded.value ? rest.value : rest.value.slice(0, FINDINGS_AT_FIRST)));
</script>

<template>
  <v-card
    class="verdict px-5 py-3"
    :class="{ brief: !expanded && rest.length > 1, provisional: provisional && !whole }"
    data-testid="verdict"
  >
    <div class="kicker d-flex align-center text-label-medium text-primary">
      {{ provisional ? 'Verdict so far' : 'Verdict' }}
      <v-spacer />
      <v-btn
        v-if="rest.length > 1 && !whole"
        :append-icon="expanded ? mdiChevronUp : mdiChevronDown"
        :aria-expanded="expanded"
        :text="expanded ? 'Show less' : 'All findings and caveats'"
        size="small"
        class="mr-n3"
        @click="expanded = !expanded"
      />
    </div>
    <p class="headline">{{ verdicts[0]?.text ?? 'Waiting for the first trials.' }}</p>
    <ul v-if="shown.length > 0" class="mt-2 pl-4">
      <li
        v-for="({ kind, text }, index) in shown"
        :key="index"
        :class="{ 'text-medium-emphasis': kind === 'caveat' }"
      >
        <span>{{ text }}</span>
      </li>
    </ul>
    <p v-if="assumed.length > 0" class="mt-2 text-body-small" data-testid="assumed">
      <strong>Assumed:</strong> {{ assumed.map(({ text }) => text).join(' ') }}
    </p>
    <p v-if="mark" class="mark d-flex align-center ga-2 mt-2 px-2 py-1 rounded">
      <v-icon :icon="mdiFlaskOutline" size="small" />{{ mark.text }}
    </p>
  </v-card>
</template>

<style scoped>
.verdict {
  overflow-wrap: anywhere;
}

/* The text changes as trials arrive, and the charts below should hold still. */
.provisional {
  min-height: 192px;
}

.kicker {
  height: 24px;
}

.headline {
  font-size: 1.0625rem;
  font-weight: 600;
  line-height: 1.4;
}

.mark {
  width: fit-content;
  background: rgba(var(--v-theme-warning), 0.16);
}

li + li {
  margin-top: 2px;
}

/* The headline is never cut: its end may hold the condition that makes it true. */
.brief li > span {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
</style>
