import type { BootOptionName } from '@main/lab/contract';

export const WATERMARK_LABELS = new Map<BootOptionName, string>([
  ['kernel.oom.warning-mb', 'Warning watermark'],
  ['kernel.oom.critical-mb', 'Critical watermark'],
  ['kernel.oom.outofmemory-mb', 'OOM watermark'],
  ['kernel.oom.imminent-oom-delta-mb', 'Imminent OOM, above OOM by'],
]);

/** Where the key alone would say too little. */
export const OWN_LABELS = new Map<string, string>([
  ['system.memory', 'RAM'],
  ['system.wired', 'Wired memory'],
  ['system.pager.readAhead', 'Read-ahead'],
  ['system.pager.concurrency', 'Concurrent reads'],
  ...WATERMARK_LABELS,
]);

/** "Hint keeps age" for `system.policies.hint_keeps_age`. */
export function labelOf(name: string): string {
  const words = name
    .slice(name.lastIndexOf('.') + 1)
    .replace(/_|(?=[A-Z])/g, ' ')
    .toLowerCase();
  return OWN_LABELS.get(name) ?? words.charAt(0).toUpperCase() + words.slice(1);
}
