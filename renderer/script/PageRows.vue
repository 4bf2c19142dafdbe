<script setup lang="ts">
import { computed } from 'vue';
import { formatCount, type WalkthroughStep } from '@main/lab/contract';
import { LETTER_LOOKS, lookOf, rowsAfter } from './page-states';
import PageCell from './PageCell.vue';

const { steps, index } = defineProps<{ steps: WalkthroughStep[]; index: number }>();

const rows = computed(() => {
  const earlier = rowsAfter(steps, index);
  return [...rowsAfter(steps, index + 1).values()].map((row) => {
    const before = earlier.get(row.id);
    const cells = Array.from(row.pages, (letter, page) => {
      const hinted = row.alwaysNeed.includes(page);
      const wasHinted = before?.alwaysNeed.includes(page) ?? false;
      return { letter, hinted, changed: letter !== (before?.pages[page] ?? '.') || hinted !== wasHinted };
    });
    const hints = row.alwaysNeed.length > 0 ? `, always-need on pages ${row.alwaysNeed.join(', ')}` : '';
    return { ...row, cells, label: `${row.name}: ${row.pages}${hints}` };
  });
});

/** The key is of the whole script, so that it holds still between steps. */
const drawn = computed(() => steps.flatMap(({ changes }) => changes));
const looks = computed(() =>
  LETTER_LOOKS.filter(({ letters }) =>
    drawn.value.some(({ pages }) => [...letters].some((letter) => pages.includes(letter))),
  ),
);
const hasHints = computed(() => drawn.value.some(({ alwaysNeed }) => alwaysNeed.length > 0));
</script>

<template>
  <v-card tag="section" aria-label="Pages" class="flex-0-0 pa-5">
    <h2 class="text-title-small font-weight-semibold mb-4">Pages after this step</h2>
    <p v-if="rows.length === 0" class="text-medium-emphasis">There is no VMO or VMAR.</p>
    <div class="rows">
      <template v-for="{ id, name, label, cells, hiddenPages } in rows" :key="id">
        <code class="name pt-1">{{ name }}</code>
        <div>
          <div role="img" :aria-label="label" class="cells">
            <PageCell
              v-for="(cell, page) in cells"
              :key="page"
              v-bind="cell"
              :title="`Page ${page}. ${lookOf(cell.letter).label}`"
            />
          </div>
          <p v-if="hiddenPages > 0" class="mt-3 text-medium-emphasis">
            and {{ formatCount(hiddenPages, 'more page') }}
          </p>
        </div>
      </template>
    </div>
    <ul aria-label="Key" class="key mt-6 pt-4 border-t text-body-small">
      <li v-for="{ letters, label } in looks" :key="letters">
        <PageCell :letter="letters[0]" /> {{ label }}
      </li>
      <li v-if="hasHints"><PageCell letter="." hinted /> Carries the always-need bit</li>
      <li><PageCell letter="." changed /> Changed by this step</li>
    </ul>
  </v-card>
</template>

<style scoped>
.rows {
  display: grid;
  grid-template-columns: fit-content(160px) 1fr;
  gap: 24px 16px;
}

.name {
  overflow-wrap: anywhere;
}

.cells {
  display: flex;
  flex-wrap: wrap;
  gap: 16px 8px;
}

.key {
  display: flex;
  flex-wrap: wrap;
  gap: 12px 20px;
  padding-left: 0;
}

.key li {
  display: flex;
  align-items: center;
  gap: 8px;
}

.key .cell {
  zoom: 0.7;
}
</style>
