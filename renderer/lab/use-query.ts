import { onScopeDispose, shallowRef, watch, type ShallowRef } from 'vue';

export interface Query<Value> {
  /** The latest answer. It stays while a newer one loads, so that nothing flickers. */
  data: ShallowRef<Value | undefined>;
  error: ShallowRef<unknown>;
  loading: ShallowRef<boolean>;
  refresh: () => Promise<void>;
  /** Applies an event's news, also to an answer on its way: that may have been read before the event. */
  amend: (change: (value: Value) => Value) => void;
}

/**
 * Loads now, whenever `request` changes by value, and on `refresh`. One load runs at a time and those asked
 * for meanwhile become one, so a stream of events cannot flood the lab. An outdated request's answer is dropped.
 */
export function useQuery<Request, Value>(
  request: () => Request,
  load: (request: Request) => Promise<Value>,
): Query<Value> {
  const data = shallowRef<Value>();
  const error = shallowRef<unknown>();
  const loading = shallowRef(false);
  const key = (): string => JSON.stringify(request());
  let wanted = false;
  let disposed = false;
  let settled = Promise.resolve();
  let amendments: ((value: Value) => Value)[] = [];

  async function drain(): Promise<void> {
    loading.value = true;
    while (wanted && !disposed) {
      wanted = false;
      amendments = [];
      const asked = key();
      try {
        const answer = await load(request());
        const value = amendments.reduce<Value>((amended, change) => change(amended), answer);
        if (asked === key()) [data.value, error.value] = [value, undefined];
      } catch (cause) {
        if (asked === key()) error.value = cause;
      }
    }
    loading.value = false;
  }

  function refresh(): Promise<void> {
    wanted = true;
    if (!loading.value) settled = drain();
    return settled;
  }

  function amend(change: (value: Value) => Value): void {
    if (loading.value) amendments.push(change);
    if (data.value !== undefined) data.value = change(data.value);
  }

  watch(key, refresh, { immediate: true });
  onScopeDispose(() => (disposed = true));
  return { data, error, loading, refresh, amend };
}
