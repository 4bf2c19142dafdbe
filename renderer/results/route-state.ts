/** What a view shows is kept in its address, so that going back and reloading return to it. */
import { computed, shallowRef, watch, type Ref, type WritableComputedRef } from 'vue';
import { useRoute, useRouter, type RouteLocationNormalizedLoaded, type RouteLocationRaw } from 'vue-router';
import { runRoute } from '../runs/run-operations';

export const trialRoute = (runId: string, point: number, seed: number): RouteLocationRaw => ({
  path: `${runRoute(runId)}/seeds/${seed}`,
  query: { point },
});

/** A part of the address. It keeps its value while the view is being left, which would else load nonsense. */
export function useRoutePart(
  read: (route: RouteLocationNormalizedLoaded) => unknown,
): Ref<string | undefined> {
  const route = useRoute();
  const view = route.matched[0];
  const text = (): string | undefined => {
    const value = read(route);
    return typeof value === 'string' ? value : undefined;
  };
  const part = shallowRef(text());
  watch(text, (value) => route.matched[0] === view && (part.value = value), { flush: 'sync' });
  return part;
}

export function useQueryText(name: string): WritableComputedRef<string | undefined> {
  const router = useRouter();
  const part = useRoutePart(({ query }) => query[name]);
  return computed({
    get: () => part.value,
    set: (value) => void router.replace({ query: { ...router.currentRoute.value.query, [name]: value } }),
  });
}

/** The sweep point on show: the address's if it is one of `count`, otherwise `fallback`. */
export function usePoint(count: () => number, fallback: () => number): WritableComputedRef<number> {
  const text = useQueryText('point');
  return computed({
    get: () =>
      /^\d+$/.test(text.value ?? '') && Number(text.value) < count() ? Number(text.value) : fallback(),
    set: (point) => (text.value = String(point)),
  });
}
