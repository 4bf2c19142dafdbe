import type { Kernel } from '../kernel/kernel';
import type { WriteWatcher } from '../kernel/vm/dirty-pages';
import { Timer } from '../sim/clock';

/** Writes a VMO's dirty pages back together, a set delay after the first. */
export const delayedWriteBack = ({ clock, dirtyPages, settings }: Kernel): WriteWatcher => ({
  approve: () => true,
  onDirtied(cow) {
    if (cow.dirtyPages > 1) return;
    clock.set(new Timer(() => dirtyPages.writeBack(cow)), clock.nowNs + settings.pager.writeBackDelayNs);
  },
});
