import { InputError } from '../input/input-error';
import { AddressSpace, type Mapping } from '../kernel/vm/address-space';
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
  private threads: Thread[] = [];

  constructor(
    private readonly kernel: Kernel,
    readonly spec: ProcessSpec,
    readonly instance: number,
  ) {
    this.name = spec.count > 1 ? `${spec.name}[${instance}]` : spec.name;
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
    vmarOps.destroy(this.space.root);
    // Children first, so that nothing is handed from a parent to a child that is about to go.
    for (const vmo of this.held.splice(0).reverse()) vmos.release(vmo);
    this.mappings.clear();
    this.groups.clear();
  }
}
