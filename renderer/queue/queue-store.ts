import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { QueueEntry } from '@main/lab/contract';
import { call, onLabEvent } from '../lab/client';
import { useQuery } from '../lab/use-query';

export const useQueueStore = defineStore('queue', () => {
  const { data, error, refresh, amend } = useQuery(
    () => ({}),
    (request) => call('getQueue', request),
  );
  onLabEvent('queue', (entries) => amend(() => entries));
  onLabEvent('runs', refresh);

  const entries = computed(() => data.value ?? []);
  const entryOf = (runId: string): QueueEntry | undefined =>
    entries.value.find((entry) => entry.runId === runId);

  return { entries, error, refresh, entryOf };
});
