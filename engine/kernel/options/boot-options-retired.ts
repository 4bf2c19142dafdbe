/** Reclaim options of older kernels. A current kernel ignores them, but they tell how an older product ran. */
import type { BootOptionName } from './boot-options';

export interface RetiredOption {
  successor?: BootOptionName;
  /** Set where the successor counts milliseconds. */
  inSeconds?: true;
}

export const RETIRED_OPTIONS = new Map<string, RetiredOption>([
  ['kernel.oom.redline-mb', { successor: 'kernel.oom.outofmemory-mb' }],
  ['kernel.page-scanner.enable-user-pager-eviction', { successor: 'kernel.page-scanner.enable-eviction' }],
  ...(['min-aging-interval', 'max-aging-interval', 'page-table-eviction-period'] as const).map(
    (name): [string, RetiredOption] => [
      `kernel.page-scanner.${name}`,
      { successor: `kernel.page-scanner.${name}-ms`, inSeconds: true },
    ],
  ),
  ['kernel.oom.sleep-sec', {}],
  ['kernel.page-scanner.discardable-evictions-percent', {}],
  ['kernel.page-scanner.eviction-interval-seconds', {}],
  ['kernel.page-scanner.promote-no-clones', {}],
  ['kernel.ppb.borrow-in-supplypages', {}],
]);

const RECLAIM_FAMILY = /^kernel\.(oom|page-scanner|compression|ppb)\./i;

/** Why an option that bears on memory is not used; undefined for one that is unrelated. */
export function unmodelledNote(written: string): string | undefined {
  const name = written.toLowerCase();
  if (RETIRED_OPTIONS.has(name))
    return `${name} is retired and has no successor, so a kernel that reads it may reclaim differently from the model`;
  return RECLAIM_FAMILY.test(name)
    ? `${name.slice(0, 100)} is not modelled, and may bear on reclamation`
    : undefined;
}

export const supersededNote = (retired: string, successor: BootOptionName): string =>
  `${retired} is retired, and is ignored because its successor ${successor} is given`;
