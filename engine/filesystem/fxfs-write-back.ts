import type { Thread } from '../kernel/base/scheduler';
import type { Kernel } from '../kernel/kernel';
import type { WriteWatcher } from '../kernel/vm/dirty-pages';
import { DIRTY_QUEUE } from '../kernel/vm/page-queues';
import type { CowPages } from '../kernel/vm/vmo';
import { Timer } from '../sim/clock';
import { PAGES_PER_MIB } from '../sim/units';

const FILE_LIMIT_PAGES = 10 * PAGES_PER_MIB;
const CRITICAL_SHARE_OF_MEMORY = 0.01;

/** When Fxfs writes back (FS-8), and when a writer must wait for that (FS-9). */
export class FxfsWriteBack implements WriteWatcher {
  isCritical = false;
  private readonly dirty = new Set<CowPages>();
  private readonly waiters: Thread[] = [];
  private readonly flushTimer = new Timer(() => this.endFlush());

  constructor(
    private readonly kernel: Kernel,
    private readonly onClean: (cow: CowPages) => void,
  ) {}

  approve(): boolean {
    const { clock, memory, pager, queues } = this.kernel;
    const dirtyPages = this.isCritical ? queues.count(DIRTY_QUEUE) : 0;
    if (dirtyPages === 0 || dirtyPages + 1 < CRITICAL_SHARE_OF_MEMORY * memory.totalPages) return true;
    if (!this.flushTimer.isSet) clock.set(this.flushTimer, clock.nowNs + pager.loneReadNs(dirtyPages));
    this.waiters.push(pager.blockCurrentThread());
    return false;
  }

  onDirtied(cow: CowPages): void {
    const { clock } = this.kernel;
    this.dirty.add(cow);
    // By a timer, since the writer is in the middle of its write and does not wait.
    if (cow.dirtyPages === FILE_LIMIT_PAGES + 1) clock.set(new Timer(() => this.writeBack(cow)), clock.nowNs);
  }

  writeBackAll(): void {
    for (const cow of this.dirty) this.writeBack(cow);
  }

  private writeBack(cow: CowPages): void {
    if (!this.dirty.delete(cow)) return;
    this.kernel.dirtyPages.writeBack(cow);
    this.onClean(cow);
  }

  private endFlush(): void {
    this.writeBackAll();
    for (const thread of this.waiters.splice(0)) this.kernel.scheduler.wake(thread);
  }
}
