import type { Filesystem } from '../filesystem/filesystem';
import { InputError } from '../input/input-error';
import { heldPages } from '../kernel/observe/inspect';
import { AddressSpace, endOf, type Mapping } from '../kernel/vm/address-space';
import type { Kernel } from '../kernel/kernel';
import type { Call, Thread } from '../kernel/base/scheduler';
import { type Handle, Right } from '../kernel/syscalls';
import type { Vmo } from '../kernel/vm/vmo';
import type { ProcessSpec } from './scenario';
import type { VmoGroups } from './vmo-groups';

/** Mappings lie side by side, each on a boundary of this many pages. */
const MAPPING_ALIGN_PAGES = 16;

/** One instance of a process: its threads, its address space and the VMOs that it holds. */
export class Process {
  readonly name: string;
  groups: VmoGroups = new Map();
  /** References that go when the process exits. */
  readonly held: Vmo[] = [];
  private readonly space = new AddressSpace();
  private readonly mappings = new Map<Vmo, Mapping>();
  /** The VMOs that it has open, each with how many of its threads are in a step on it. */
  private readonly users = new Map<Vmo, number>();
  /** Closed by one thread while another was using them. */
  private readonly closing = new Set<Vmo>();
  private threads: Thread[] = [];
  private workingThreads = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly filesystem: Filesystem,
    readonly spec: ProcessSpec,
    readonly instance: number,
  ) {
    this.name = spec.count > 1 ? `${spec.name}[${instance}]` : spec.name;
  }

  /** Resident pages of the VMOs that it declares. */
  get ownPages(): number {
    let pages = 0;
    for (const cow of new Set(this.held.flatMap((vmo) => (vmo.isSlice ? [] : vmo.cow))))
      pages += heldPages(this.kernel, cow).residentPages;
    return pages;
  }

  /** It holds the file behind the VMO from now until it closes the VMO or exits. */
  open(vmo: Vmo): void {
    if (this.users.has(vmo)) return;
    this.users.set(vmo, 0);
    this.filesystem.open(vmo);
  }

  /** Opens the VMO if need be, and keeps it open until `endUse`. */
  beginUse(vmo: Vmo): void {
    this.open(vmo);
    this.users.set(vmo, (this.users.get(vmo) ?? 0) + 1);
  }

  endUse(vmo: Vmo): void {
    this.users.set(vmo, (this.users.get(vmo) ?? 1) - 1);
    if (this.closing.delete(vmo)) this.close(vmo);
  }

  /** Unmaps and closes a VMO. If it is the process's own and no file, its pages go, and it is empty at its next use. */
  close(vmo: Vmo): void {
    const { costs, scheduler, store, vmarOps } = this.kernel;
    const users = this.users.get(vmo);
    if (users === undefined) return;
    if (users > 0) return void this.closing.add(vmo);
    const mapping = this.mappings.get(vmo);
    this.mappings.delete(vmo);
    this.users.delete(vmo);
    const { cow } = vmo;
    const isLastReference = cow.references === (mapping ? 2 : 1) && cow.children.length === 0;
    if (mapping) vmarOps.unmap(this.space.root, mapping.basePage, endOf(mapping), false);
    if (isLastReference && !cow.isPager && this.held.includes(vmo)) store.clear(cow, 0, cow.sizePages);
    this.filesystem.release(vmo);
    scheduler.owedNs += costs.syscallNs;
  }

  /** A thread that does a trace's own work is running, unlike one that sleeps (STALL-2). */
  addWorking(threads: number): void {
    this.workingThreads += threads;
    this.kernel.stalls.addWorking(threads);
  }

  spawn(body: Call<unknown>, atNs?: number): void {
    this.threads = this.threads.filter((thread) => !thread.hasEnded);
    this.threads.push(this.kernel.scheduler.spawn(body, atNs));
  }

  isMapped(handle: Handle<Vmo>): boolean {
    return this.mappings.has(handle.object);
  }

  /** A VMO is mapped whole when first needed, writable if its handle is. */
  mappingOf({ object: vmo, rights }: Handle<Vmo>): Mapping {
    const known = this.mappings.get(vmo);
    if (known) return known;
    const { costs, scheduler, vmarOps } = this.kernel;
    const { sizePages } = vmo;
    const basePage = this.space.root.findRoom(sizePages, MAPPING_ALIGN_PAGES);
    if (basePage === undefined) {
      throw new InputError({
        key: `processes.${this.spec.name}`,
        message: 'a process can map at most 4 TiB',
      });
    }
    const protection = { read: true, write: (rights & Right.WRITE) !== 0 };
    const plan = { basePage, sizePages, vmo, vmoPage: 0, protection, maximum: protection };
    const mapping = vmarOps.map(this.space.root, plan);
    this.mappings.set(vmo, mapping);
    scheduler.owedNs += costs.syscallNs;
    return mapping;
  }

  /** If the current thread is one of its own, it must then yield, and is never resumed. */
  exit(): void {
    const { scheduler, vmarOps, vmos } = this.kernel;
    for (const thread of this.threads.splice(0)) scheduler.end(thread);
    this.addWorking(-this.workingThreads);
    vmarOps.destroy(this.space.root);
    for (const vmo of this.users.keys()) this.filesystem.release(vmo);
    this.users.clear();
    // Children first, so that nothing is handed from a parent to a child that is about to go.
    for (const vmo of this.held.splice(0).reverse()) vmos.release(vmo);
    this.mappings.clear();
    this.groups.clear();
  }
}
