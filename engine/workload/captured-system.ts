import { InputError } from '../input/input-error';
import { storedBytesFor } from '../kernel/vm/compressed-storage';
import type { Kernel } from '../kernel/kernel';
import { compressedSlot } from '../kernel/storage/page-list';
import { PAGER_BACKED } from '../kernel/vm/page-queues';
import type { Handle } from '../kernel/syscalls';
import { compressedBytesOf, type Vmo } from '../kernel/vm/vmo';
import { MIB, pageAt, pagesFor } from '../sim/units';
import { outputBytes } from './content';
import { type Capture, nameMatcher } from './inputs';
import { DEFAULT_COMPRESSIBILITY, type SystemSpec } from './scenario';
import { handleTo, SHARED } from './vmo-groups';

const compressedBytesIn = ({ compressibility }: Capture): number =>
  outputBytes(compressibility ?? DEFAULT_COMPRESSIBILITY);

/** The frames that a capture's VMOs take, compressed storage included. */
export function capturedPages(capture: Capture): number {
  const residentPages = capture.vmos.reduce((sum, vmo) => sum + vmo.residentPages, 0);
  const compressedPages = capture.vmos.reduce((sum, vmo) => sum + vmo.compressedPages, 0);
  return residentPages + pagesFor(compressedPages * storedBytesFor(compressedBytesIn(capture)));
}

/** What a capture's VMOs do not explain is wired or loanable, so that free memory at time zero is the capture's. */
export function physicalMemory(
  system: SystemSpec,
  capture?: Capture,
): { totalPages: number; wiredPages: number } {
  const unexplainedPages = capture
    ? pageAt(capture.totalBytes - capture.freeBytes) - capturedPages(capture)
    : 0;
  const limitBytes = system.bootOptions['kernel.memory-limit-mb'] * MIB || Infinity; // CFG-6
  return {
    totalPages: pageAt(Math.min(limitBytes, system.memoryBytes ?? capture?.totalBytes ?? 0)),
    wiredPages:
      system.wiredBytes === undefined
        ? Math.max(0, unexplainedPages - pageAt(system.loanableBytes))
        : pagesFor(system.wiredBytes),
  };
}

/** The processes and VMOs of a capture. The processes only hold memory; the experiment's own do the work. */
export class CapturedSystem {
  private readonly handles: Handle<Vmo>[] = [];
  /** How many living processes hold each VMO. One that no process held stays for good. */
  private readonly holders: number[];
  private processes: Capture['processes'];
  private readonly selections = new Map<string, Handle<Vmo>[]>();

  constructor(
    private readonly kernel: Kernel,
    private readonly capture: Capture,
  ) {
    if (capturedPages(capture) > kernel.memory.freePages) {
      throw new InputError({
        key: 'system.memory',
        message: 'the captured VMOs do not fit in this much memory',
      });
    }
    this.processes = capture.processes;
    const owners = capture.vmos.map((): string[] => []);
    for (const { name, vmos } of capture.processes)
      for (const index of new Set(vmos)) owners[index].push(name);
    this.holders = owners.map((names) => names.length || Infinity);
    const compressedBytes = compressedBytesIn(capture);
    capture.vmos.forEach((captured, index) => {
      const { name, kind, parent, sizePages, residentPages, compressedPages } = captured;
      const process = owners[index].length === 1 ? owners[index][0] : SHARED;
      const label = name || '(unnamed)';
      const vmo = kernel.vmos.create(kind, sizePages, {
        name: label,
        group: label,
        process,
        compressedBytes,
      });
      const source = this.handles[parent]?.object.cow;
      if (source && kind === 'anonymous')
        kernel.vmos.attach(vmo.cow, source, 0, Math.min(sizePages, source.sizePages));
      if (captured.isHighPriority) kernel.vmos.changePriority(vmo.cow, 1);
      if (captured.isUnlocked) vmo.cow.discardState = 'reclaimable';
      this.fill(vmo, residentPages, compressedPages);
      this.handles.push(handleTo(vmo, true));
    });
    kernel.memory.restartExtremes();
  }

  /** The VMOs that are still held and match, in the capture's order. */
  select(vmoPattern: string, processPattern?: string): Handle<Vmo>[] {
    const key = JSON.stringify([vmoPattern, processPattern]);
    let selection = this.selections.get(key);
    if (!selection) {
      const matches = nameMatcher(vmoPattern);
      const held =
        processPattern === undefined
          ? undefined
          : new Set(this.named(processPattern).flatMap(({ vmos }) => vmos));
      selection = this.handles.filter(
        (_, index) =>
          this.holders[index] > 0 && held?.has(index) !== false && matches(this.capture.vmos[index].name),
      );
      this.selections.set(key, selection);
    }
    return selection;
  }

  exit(processPattern: string): void {
    const leaving = new Set(this.named(processPattern));
    this.processes = this.processes.filter((process) => !leaving.has(process));
    this.selections.clear();
    for (const { vmos } of leaving) {
      for (const index of new Set(vmos))
        if (--this.holders[index] === 0) this.kernel.vmos.release(this.handles[index].object);
    }
  }

  private named(pattern: string): Capture['processes'] {
    const matches = nameMatcher(pattern);
    return this.processes.filter(({ name }) => matches(name));
  }

  /** A capture says how many pages are resident, not which, nor how old: here the first ones, all of age 0. */
  private fill({ cow }: Vmo, residentPages: number, compressedPages: number): void {
    const { compressedStorage, memory, store } = this.kernel;
    for (let page = 0; page < residentPages; page++) {
      memory.allocate();
      store.install(cow, page, cow.isPager ? PAGER_BACKED : 0);
    }
    for (let page = residentPages; page < residentPages + compressedPages; page++) {
      const storedBytes = storedBytesFor(compressedBytesOf(cow.traits, page));
      compressedStorage.reserve(storedBytes);
      cow.pages.set(page, compressedSlot(storedBytes));
    }
  }
}
