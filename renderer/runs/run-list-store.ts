import { refDebounced } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import type { Request, RunKind, RunSort, RunStatus } from '@main/lab/contract';

export const RUNS_PER_PAGE = 25;

/** What the list of saved runs shows and has selected. It outlives the view, so that Back finds it as it was. */
export const useRunListStore = defineStore('run-list', () => {
  const search = ref<string | null>('');
  const statuses = ref<RunStatus[]>([]);
  const kind = ref<RunKind | null>(null);
  const tags = ref<string[]>([]);
  const sortBy = ref<{ key: RunSort; order: 'asc' | 'desc' }[]>([{ key: 'createdAt', order: 'desc' }]);
  const page = ref(1);
  /** In the order of selection: the first is the baseline of a comparison. */
  const selected = ref<string[]>([]);

  /** Of every page seen, since a selection outlasts its page. */
  const inquiryIds = ref(new Set<string>());

  const settledSearch = refDebounced(search, 150);
  const filter = computed(() => ({
    search: settledSearch.value?.trim() || undefined,
    statuses: statuses.value.length > 0 ? statuses.value : undefined,
    kind: kind.value ?? undefined,
    tags: tags.value.length > 0 ? tags.value : undefined,
  }));
  const isFiltered = computed(() => Object.values(filter.value).some(Boolean));
  const request = computed<Request<'listRuns'>>(() => ({
    ...filter.value,
    sort: sortBy.value[0].key,
    ascending: sortBy.value[0].order === 'asc',
    offset: (page.value - 1) * RUNS_PER_PAGE,
    limit: RUNS_PER_PAGE,
    nested: true,
  }));
  watch([filter, sortBy], () => (page.value = 1));

  function clearFilter(): void {
    [search.value, statuses.value, kind.value, tags.value] = ['', [], null, []];
  }

  return {
    search,
    statuses,
    kind,
    tags,
    sortBy,
    page,
    selected,
    inquiryIds,
    isFiltered,
    request,
    clearFilter,
  };
});
