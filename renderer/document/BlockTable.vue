<script setup lang="ts">
import { computed } from 'vue';
import { CUT_SHORT, type Action, type MarkedCell, type ScorecardBlock, type TableBlock } from '@main/present';
import ExplainedTerm from '../charts/ExplainedTerm.vue';
import VariantKey from '../charts/VariantKey.vue';
import CopyText from '../common/CopyText.vue';
import type { VariantMarks } from './variant-marks';

const { block, variants = undefined } = defineProps<{
  block: ScorecardBlock | TableBlock;
  variants?: VariantMarks;
}>();
defineEmits<{ action: [action: Action] }>();

const rows = computed(() =>
  block.table.rows.map((row) =>
    row.map((cell): MarkedCell => (typeof cell === 'string' ? { text: cell } : cell)),
  ),
);
const isFigure = (column: number): boolean => block.table.numeric?.includes(column) === true;
</script>

<template>
  <v-card>
    <div class="scroller" tabindex="0" role="group" :aria-label="block.title ?? block.name">
      <table class="numeric">
        <caption v-if="block.title" class="text-title-small">
          {{
            block.title
          }}
        </caption>
        <thead>
          <tr>
            <component
              :is="text ? 'th' : 'td'"
              v-for="(text, column) in block.table.head"
              :key="column"
              :scope="text ? 'col' : undefined"
              :class="{ figure: isFigure(column) }"
            >
              <VariantKey v-if="variants?.names.includes(text)" :name="text" :palette="variants.palette" />
              <template v-else>{{ text }}</template>
            </component>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="(cells, row) in rows"
            :key="row"
            :class="{ finding: block.table.findings?.includes(row) }"
          >
            <component
              :is="column === 0 ? 'th' : 'td'"
              v-for="({ text, tone, cutShort, current, meaning, action }, column) in cells"
              :key="column"
              :scope="column === 0 ? 'row' : undefined"
              :class="[tone, { figure: isFigure(column), 'cut-short': cutShort, current }]"
            >
              <CopyText
                v-if="action?.kind === 'copy'"
                :text="text"
                :subject="block.table.head[column].toLowerCase()"
              />
              <button v-else-if="action" type="button" class="plain-link" @click="$emit('action', action)">
                {{ text }}
              </button>
              <VariantKey
                v-else-if="variants?.names.includes(text)"
                :name="text"
                :palette="variants.palette"
              />
              <ExplainedTerm v-else-if="meaning" :meaning="meaning">{{ text }}</ExplainedTerm>
              <template v-else-if="cutShort"
                ><span class="text-no-wrap">{{ text }},</span> <small>{{ CUT_SHORT }}</small></template
              >
              <span v-else :class="{ 'text-no-wrap': isFigure(column) && block.kind === 'scorecard' }">{{
                text
              }}</span>
            </component>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-if="block.table.notes?.length" class="px-3 py-2 border-t text-body-small text-medium-emphasis">
      {{ block.table.notes.join(' ') }}
    </p>
  </v-card>
</template>

<style scoped>
.scroller {
  overflow-x: auto;
}

table {
  width: 100%;
  border-collapse: collapse;
  font-size: 0.8125rem;
  line-height: 1.3;
}

caption {
  padding: 8px 12px 0;
  text-align: left;
  overflow-wrap: anywhere;
}

th,
td {
  padding: 5px 12px;
  text-align: left;
  overflow-wrap: break-word;
}

thead th {
  font-weight: 600;
}

tbody :is(th, td) {
  border-top: thin solid rgba(var(--v-border-color), var(--v-border-opacity));
  font-weight: 400;
}

tbody .finding :is(th, td) {
  font-weight: 600;
}

:deep(.variant-key) {
  display: inline-block;
}

:deep(.variant-key svg) {
  margin-right: 4px;
}

:deep(.text-truncate) {
  white-space: normal;
}

.figure {
  text-align: right;
}

button {
  color: rgb(var(--v-theme-primary));
  font-weight: inherit;
  text-align: inherit;
}

:is(.better, .worse, .tie, .unclear) button {
  width: 100%;
  color: inherit;
}

.better {
  background-color: rgba(var(--v-theme-success), 0.2);
}

.worse {
  background-color: rgba(var(--v-theme-error), 0.18);
}

.tie {
  background-color: rgba(var(--v-theme-on-surface), 0.04);
}

.unclear {
  background-color: rgba(var(--v-theme-warning), 0.16);
}

.current {
  box-shadow: inset 0 0 0 2px rgba(var(--v-theme-on-surface), 0.6);
}

.cut-short {
  background-image: repeating-linear-gradient(
    135deg,
    rgba(var(--v-theme-on-surface), 0.08) 0 2px,
    transparent 2px 7px
  );
}

small {
  white-space: nowrap;
}
</style>
