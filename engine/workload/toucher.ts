import type { Kernel } from '../kernel/kernel';
import { MOST_SCATTERED_TOUCHES } from '../kernel/vm/mmu';
import type { Call } from '../kernel/base/scheduler';
import { OK, type Status } from '../kernel/base/status';
import { Random } from '../sim/random';
import { NS_PER_MS, NS_PER_S, PAGE_BYTES } from '../sim/units';
import { Zipf } from '../sim/zipf';
import { ignoreDraw, type NoteDraw } from './draw-log';
import type { PageRange } from './ops';
import type { Process } from './process';
import type { TouchStep } from './scenario';

/** Paced touches come in bursts of this much time, so that each touch need not be an event. */
const BURST_NS = 10 * NS_PER_MS;

/** Performs one thread's `read` and `write` steps. */
export class Toucher {
  private readonly random = new Random();
  private readonly pages = new Int32Array(MOST_SCATTERED_TOUCHES);
  private nsPerTouch = 0;
  private dueNs = 0;
  private note = ignoreDraw;

  constructor(
    private readonly kernel: Kernel,
    private readonly process: Process,
  ) {}

  /** The step gets a stream of its own, so that one cut short by an error does not shift later draws. */
  begin(step: TouchStep, random: Random, note: NoteDraw): void {
    this.note = note;
    this.random.restart(random.int32(), random.int32());
    const { rateBytesPerS } = step;
    this.nsPerTouch =
      rateBytesPerS === undefined
        ? 0
        : (PAGE_BYTES * NS_PER_S) /
          Math.max(1, note('rate', 'bytesPerS', rateBytesPerS, random.draw(rateBytesPerS)));
    this.dueNs = this.kernel.clock.nowNs + this.kernel.scheduler.owedNs;
  }

  *touch(step: TouchStep, range: PageRange): Call {
    const { clock, scheduler } = this.kernel;
    const { nsPerTouch } = this;
    const rangePages = range.endPage - range.firstPage;
    if (rangePages === 0) return OK;
    const count =
      step.count === undefined
        ? rangePages
        : this.note('count', 'number', step.count, this.random.drawWhole(step.count));
    const isSequential = step.pattern === 'sequential';
    const zipf = typeof step.pattern === 'object' ? Zipf.for(rangePages, step.pattern.zipf) : undefined;
    const pacedBurst = Math.max(1, Math.min(Math.floor(BURST_NS / nsPerTouch), MOST_SCATTERED_TOUCHES));
    const burst = isSequential && nsPerTouch === 0 ? rangePages : pacedBurst;
    for (let done = 0; done < count;) {
      const offset = isSequential ? done % rangePages : 0;
      const touches = Math.min(burst, count - done, isSequential ? rangePages - offset : burst);
      const call = isSequential
        ? this.inOrder(step, range, range.firstPage + offset, touches)
        : this.atRandom(step, range, zipf, touches);
      const status = call ? yield* call : OK;
      if (status !== OK) return status;
      done += touches;
      if (nsPerTouch === 0) continue;
      // A rate is a ceiling: time lost to a stall is not made up later.
      this.dueNs = Math.max(this.dueNs + touches * nsPerTouch, clock.nowNs);
      if (scheduler.pause(this.dueNs)) yield;
    }
    return OK;
  }

  /** Returns what is left to do, if anything. */
  private inOrder(
    { kind, via }: TouchStep,
    { handle }: PageRange,
    page: number,
    touches: number,
  ): Call | undefined {
    const { mmu, syscalls } = this.kernel;
    if (via === 'vmo')
      return syscalls.vmoAccess(handle, page * PAGE_BYTES, touches * PAGE_BYTES, kind === 'write');
    const mapping = this.process.mappingOf(handle);
    return mmu.beginTouches(
      mapping,
      mapping.basePage + page,
      mapping.basePage + page + touches,
      kind === 'write',
    );
  }

  private atRandom(step: TouchStep, range: PageRange, zipf: Zipf | undefined, touches: number): Call {
    const { pages, random } = this;
    const mapping = step.via === 'vmar' ? this.process.mappingOf(range.handle) : undefined;
    const first = (mapping?.basePage ?? 0) + range.firstPage;
    const rangePages = range.endPage - range.firstPage;
    if (zipf) zipf.fill(random, rangePages, first, pages, touches);
    else for (let index = 0; index < touches; index++) pages[index] = first + random.below(rangePages);
    if (!mapping) return this.oneCallEach(step, range, touches);
    return this.kernel.mmu.touchPages(mapping, pages, touches, step.kind === 'write');
  }

  private *oneCallEach(step: TouchStep, range: PageRange, touches: number): Call {
    let status: Status = OK;
    for (let index = 0; index < touches && status === OK; index++) {
      const call = this.inOrder(step, range, this.pages[index], 1);
      if (call) status = yield* call;
    }
    return status;
  }
}
