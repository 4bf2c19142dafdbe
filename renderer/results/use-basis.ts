import { computed, type ComputedRef, type WritableComputedRef } from 'vue';
import type { ShownAnalysis } from '@main/charts';
import { basesDiffer, type Analysis, type Basis, type Contrast } from '@main/lab/contract';
import { useQueryText } from './route-state';

interface PageBasis {
  /** Whether there are two readings to choose from. */
  matters: ComputedRef<boolean>;
  basis: WritableComputedRef<Basis>;
  /** The one that is shown against its baseline: at first, that with the widest gap in OOM likelihood. */
  variant: WritableComputedRef<string | undefined>;
  shown: ComputedRef<ShownAnalysis>;
}

/** The one basis of a page's charts and tables. It is kept in the address. */
export function useBasis(analysis: () => Analysis): PageBasis {
  const [askedBasis, askedVariant] = [useQueryText('basis'), useQueryText('pair')];
  const matters = computed(() => basesDiffer(analysis().contrasts));
  const basis = computed<Basis>({
    get: () => (matters.value && askedBasis.value === 'alive' ? 'alive' : 'whole'),
    set: (value) => (askedBasis.value = value === 'alive' ? value : undefined),
  });
  const variant = computed({
    get() {
      const { contrasts } = analysis();
      const asked = contrasts.find((each) => each.variant === askedVariant.value);
      const gap = ({ metrics }: Contrast): number => Math.abs(metrics.oom.difference);
      return (asked ?? [...contrasts].sort((a, b) => gap(b) - gap(a)).at(0))?.variant;
    },
    set: (name) => (askedVariant.value = name),
  });
  const shown = computed(() =>
    basis.value === 'alive' ? { ...analysis(), aliveWith: variant.value } : analysis(),
  );
  return { matters, basis, variant, shown };
}
