import type { Filesystem } from '../filesystem/filesystem';
import type { Kernel } from '../kernel/kernel';
import type { Call } from '../kernel/base/scheduler';
import type { Vmo } from '../kernel/vm/vmo';
import { PAGES_PER_MIB } from '../sim/units';

const THREADS = 2;
const QUEUE_PAGES = 100 * PAGES_PER_MIB;

interface Entry {
  vmo: Vmo;
  firstPage: number;
  endPage: number;
}

/** Starnix's MADV_WILLNEED: two threads prefetch from a bounded queue that drops its oldest entries (USE-2). */
export class AsyncPrefetcher {
  private readonly queue: Entry[] = [];
  private queuedPages = 0;
  private busyThreads = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly filesystem: Filesystem,
  ) {}

  add(vmo: Vmo, firstPage: number, endPage: number): void {
    const { scheduler, vmos } = this.kernel;
    while (this.queue.length > 0 && this.queuedPages + endPage - firstPage > QUEUE_PAGES)
      this.release(this.take());
    this.filesystem.hold(vmo);
    this.queue.push({ vmo: vmos.retain(vmo), firstPage, endPage });
    this.queuedPages += endPage - firstPage;
    if (this.busyThreads === THREADS) return;
    this.busyThreads++;
    // An idle thread takes the entry at once, before a later one could push it out.
    scheduler.spawn(this.work(this.take()));
  }

  private release({ vmo }: Entry): void {
    this.filesystem.release(vmo);
    this.kernel.vmos.release(vmo);
  }

  private take(): Entry {
    const entry = this.queue.shift() as Entry;
    this.queuedPages -= entry.endPage - entry.firstPage;
    return entry;
  }

  private *work(first: Entry): Call<void> {
    const { costs, scheduler, vmoOps } = this.kernel;
    for (let entry: Entry | false = first; entry; entry = this.queue.length > 0 && this.take()) {
      scheduler.owedNs += costs.syscallNs;
      yield* vmoOps.run(entry.vmo, 'PREFETCH', entry.firstPage, entry.endPage);
      this.release(entry);
    }
    this.busyThreads--;
  }
}
