<script setup lang="ts">
import { mdiSubdirectoryArrowRight } from '@mdi/js';
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import {
  formatNumber,
  formatPercent,
  type RunPage,
  type RunSummary,
  type SettingColumns,
  traitsOf,
} from '@main/lab/contract';
import { formatDateTime } from '../common/format';
import VariantLabel from '../common/VariantLabel.vue';
import { call } from '../lab/client';
import { useQuery } from '../lab/use-query';
import HypotheticalMark from '../common/HypotheticalMark.vue';
import { RUNS_PER_PAGE, useRunListStore } from './run-list-store';
import { runRoute } from './run-operations';
import RunMenu from './RunMenu.vue';
import RunStatusChip from './RunStatusChip.vue';

const { page, columns } = defineProps<{ page: RunPage; columns: SettingColumns['columns'] }>();

const SETTING_WIDTH_PX = 108;
const headers = computed(
  () =>
    [
      { key: 'name', title: 'Name' },
      ...columns.map(({ name, setting }, index) => ({
        key: `setting${index}`,
        title: name,
        width: SETTING_WIDTH_PX,
        sortable: false,
        headerProps: { title: setting, class: 'setting' },
      })),
      { key: 'status', title: 'Status', width: 124 },
      { key: 'oom', title: 'Trials that OOMed', width: 180 },
      { key: 'trials', title: 'Trials', width: 80, align: 'end' },
      { key: 'createdAt', title: 'Started', width: columns.length > 0 ? 124 : 176 },
      { key: 'actions', title: 'Actions', width: 56, sortable: false },
    ] as const,
);
const minWidth = computed(() => `${Math.max(880, 750 + columns.length * SETTING_WIDTH_PX)}px`);
const MOST_VARIANTS = 3;

const router = useRouter();
const list = useRunListStore();

const parentOf = ({ id }: RunSummary): RunSummary | undefined =>
  page.runs.find((run) => run.id === page.parentIds?.[id]);
const rowProps = ({ item }: { item: RunSummary }): object => ({ class: { nested: parentOf(item) } });

// A nested run rests on what its parent does.
const { data: hypotheticals } = useQuery(
  () => page.runs.filter((run) => !parentOf(run)).map(({ id }) => id),
  async (ids) => (ids.length > 0 ? call('getHypotheticals', { ids }) : undefined),
);
// An inquiry tries policies without resting on them. Its first point is the experiment as it was given.
const hypotheticalsOf = (run: RunSummary): string[] => [
  ...new Set(hypotheticals.value?.[run.id]?.slice(0, traitsOf(run).isComparable ? undefined : 1).flat()),
];

function openRow({ target }: MouseEvent, { item }: { item: RunSummary }): void {
  const isControl = (target as Element).closest('a, button, td:first-child, td:last-child');
  if (!isControl && getSelection()?.isCollapsed) void router.push(runRoute(item.id));
}

const trialsOf = ({ trialsDone, trialsPlanned }: RunSummary): string =>
  trialsDone < trialsPlanned
    ? `${formatNumber(trialsDone)} of ${formatNumber(trialsPlanned)}`
    : formatNumber(trialsDone);
/** A nested run does not repeat the name or the question in the row above it. */
function shownName(run: RunSummary): string {
  const prefix = `${parentOf(run)?.name}: `;
  if (!parentOf(run) || !run.name.startsWith(prefix)) return run.name;
  return run.name.slice(prefix.length).replace(/^./, (first) => first.toUpperCase());
}
const remarkOn = (run: RunSummary): string => run.notes || (parentOf(run) ? '' : run.question);
const namesOf = (run: RunSummary): string[] => run.variants.map(({ name }) => name);
</script>

<template>
  <v-data-table-server
    v-model="list.selected"
    v-model:page="list.page"
    v-model:sort-by="list.sortBy"
    :headers="headers"
    :items="page.runs"
    :items-length="page.total"
    :items-per-page="RUNS_PER_PAGE"
    :hide-default-footer="page.total <= RUNS_PER_PAGE"
    :row-props="rowProps"
    class="runs h-100"
    density="compact"
    show-select
    must-sort
    fixed-header
    hover
    @click:row="openRow"
  >
    <template #[`header.data-table-select`]="{ allSelected, someSelected, selectAll }">
      <span class="d-sr-only">Selected</span>
      <v-checkbox-btn
        :model-value="allSelected"
        :indeterminate="someSelected && !allSelected"
        aria-label="Select every run on this page"
        density="compact"
        @update:model-value="selectAll(!allSelected)"
      />
    </template>
    <template #[`header.actions`]><span class="d-sr-only">Actions</span></template>
    <template #[`item.data-table-select`]="{ item, internalItem, index, isSelected, toggleSelect }">
      <v-checkbox-btn
        :model-value="isSelected(internalItem)"
        :aria-label="`Select ${item.name}`"
        density="compact"
        color="primary"
        @click.stop="toggleSelect(internalItem, index, $event)"
      />
    </template>
    <template #[`item.name`]="{ item }">
      <template v-if="parentOf(item)">
        <v-icon :icon="mdiSubdirectoryArrowRight" size="16" class="branch text-medium-emphasis" />
        <span class="d-sr-only">Under {{ parentOf(item)?.name }}:</span>
      </template>
      <div class="d-flex flex-wrap align-center gc-2 gr-1">
        <router-link :to="runRoute(item.id)" class="plain-link run-name" :title="item.name">{{
          shownName(item)
        }}</router-link>
        <v-chip v-if="item.shard" size="x-small" variant="outlined">
          Shard {{ item.shard.index }} of {{ item.shard.count }}
        </v-chip>
        <HypotheticalMark v-if="hypotheticalsOf(item).length > 0" :names="hypotheticalsOf(item)" />
        <v-chip v-for="tag in item.tags" :key="tag" :text="tag" size="x-small" color="primary" />
      </div>
      <div class="text-body-small text-medium-emphasis text-truncate" :title="remarkOn(item)">
        <span class="mono mr-2">{{ item.id }}</span>{{ remarkOn(item) }}
      </div>
    </template>
    <template v-for="({ values }, index) in columns" :key="index" #[`item.setting${index}`]="{ item }">
      <div v-if="!parentOf(item)" class="setting-value numeric" :title="values[item.id] ?? undefined">
        {{ values[item.id] ?? '–' }}
      </div>
    </template>
    <template #[`item.status`]="{ item }"><RunStatusChip :run="item" /></template>
    <template #[`item.oom`]="{ item }">
      <span v-if="item.kind !== 'experiment'" class="text-body-small text-medium-emphasis">{{
        traitsOf(item).title.one
      }}</span>
      <div v-else class="text-body-small numeric">
        <div
          v-for="{ name, ooms, trials } in item.variants.slice(0, MOST_VARIANTS)"
          :key="name"
          class="d-flex justify-space-between ga-2"
          :title="`${ooms} of ${trials} trials, over all sweep points`"
        >
          <VariantLabel :name="name" :variants="namesOf(item)" />
          {{ trials > 0 ? formatPercent(ooms / trials) : '–' }}
        </div>
        <div v-if="item.variants.length > MOST_VARIANTS" class="text-medium-emphasis">
          and {{ item.variants.length - MOST_VARIANTS }} more
        </div>
      </div>
    </template>
    <template #[`item.trials`]="{ item }">
      <span class="numeric">{{ trialsOf(item) }}</span>
    </template>
    <template #[`item.createdAt`]="{ item }">
      <time :datetime="item.createdAt" class="numeric text-medium-emphasis">{{
        formatDateTime(item.createdAt)
      }}</time>
    </template>
    <template #[`item.actions`]="{ item }"><RunMenu :run="item" /></template>
  </v-data-table-server>
</template>

<style scoped>
.runs {
  font-size: 0.8125rem;
}

.runs :deep(table) {
  table-layout: fixed;
  min-width: v-bind(minWidth);
}

.runs :deep(:is(th, td)) {
  padding: 8px 12px;
}

.runs :deep(:is(th, td):first-child) {
  padding: 0 0 0 20px;
}

.runs.runs :deep(tr:has(+ .nested) td) {
  border-bottom: 0;
}

.runs :deep(.nested td) {
  padding-block: 2px 6px;
}

.runs :deep(.nested td:nth-child(2)) {
  position: relative;
  padding-left: 36px;
}

.branch {
  position: absolute;
  top: 3px;
  left: 14px;
}

.runs :deep(th) {
  font-weight: 600;
}

.run-name,
.runs :deep(.setting),
.setting-value {
  overflow-wrap: anywhere;
}

.run-name,
.setting-value {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

.runs :deep(.v-data-table-footer__items-per-page) {
  display: none;
}
</style>
