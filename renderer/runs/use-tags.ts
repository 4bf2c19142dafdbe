import { computed, type ComputedRef } from 'vue';
import { call, onLabEvent } from '../lab/client';
import { useQuery } from '../lab/use-query';

/** Every tag that some run carries. */
export function useTags(): ComputedRef<string[]> {
  const { data, refresh } = useQuery(
    () => ({}),
    (request) => call('listTags', request),
  );
  onLabEvent('runs', refresh);
  onLabEvent('run', ({ tags }) => tags.every((tag) => data.value?.includes(tag)) || refresh());
  return computed(() => data.value ?? []);
}
