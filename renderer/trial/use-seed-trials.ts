import { computed, type ComputedRef } from 'vue';
import { toErrorData, type RunDetail, type TrialDetail } from '@main/lab/contract';
import { call } from '../lab/client';
import { useQuery, type Query } from '../lab/use-query';
import { useLiveRefresh } from '../common/use-live-refresh';
import type { TrialPlace } from './trial-place';

interface SeedTrials {
  place: TrialPlace;
  trials: TrialDetail[];
}

interface SeedQuery extends Pick<Query<unknown>, 'error' | 'refresh'> {
  shown: ComputedRef<SeedTrials | undefined>;
  /** Whether the finer series are on their way. */
  refining: Query<unknown>['loading'];
  /** Those with a finished trial at the same point, ascending. */
  seeds: ComputedRef<number[]>;
}

/** The stored trials of a seed at once, then the same at high resolution as soon as they are recomputed. */
export function useSeedTrials(run: () => RunDetail, place: () => TrialPlace): SeedQuery {
  const listed = useQuery(
    () => ({ id: place().id, point: place().point }),
    (request) => call('listTrials', request),
  );
  useLiveRefresh(() => [run().id], listed.refresh);
  const rows = computed(() => listed.data.value ?? []);

  const load = async (at: TrialPlace, recompute: boolean): Promise<SeedTrials> => ({
    place: at,
    trials: await call('getTrials', { ...at, recompute }).catch((error) => {
      if (toErrorData(error).kind === 'not-found') return [];
      throw error;
    }),
  });
  const stored = useQuery(
    () => ({ at: place(), finished: rows.value.filter(({ seed }) => seed === place().seed).length }),
    ({ at }) => load(at, false),
  );
  const identity = (data?: SeedTrials): string => JSON.stringify([data?.place, data?.trials.length]);
  // If this fails, the stored series stay on show.
  const detailed = useQuery(
    () => identity(stored.data.value),
    async () => (stored.data.value?.trials.length ? load(stored.data.value.place, true) : undefined),
  );

  return {
    error: stored.error,
    refresh: stored.refresh,
    refining: detailed.loading,
    shown: computed(() =>
      identity(detailed.data.value) === identity(stored.data.value) ? detailed.data.value : stored.data.value,
    ),
    seeds: computed(() => [...new Set(rows.value.map(({ seed }) => seed))].sort((a, b) => a - b)),
  };
}
