/** Executes a script's calls on the kernel that experiments use, with nothing running in the background. */
import { InputError } from '../input/input-error';
import { LIMITS } from '../input/limits';
import { grouped } from '../input/text';
import { Vmar } from '../kernel/vm/address-space';
import type { BootOptions } from '../kernel/options/boot-options';
import { noOutcome } from '../kernel/reclaim/evictor';
import { ownPage } from '../kernel/observe/inspect';
import { Kernel } from '../kernel/kernel';
import { EMPTY } from '../kernel/storage/page-list';
import { type Architecture, DEFAULT_COSTS, DEFAULT_PAGER } from '../kernel/options/settings';
import { OK, type Created, type Status } from '../kernel/base/status';
import { Right, type Handle } from '../kernel/syscalls';
import { wholeVmo, type Vmo, type VmoTraits } from '../kernel/vm/vmo';
import { GIB, PAGE_BYTES, pageAt, pagesFor } from '../sim/units';
import { inspectVmar, inspectVmo } from './page-map';
import type { Call, Observation } from './script';
import { ScriptPager } from './script-pager';

/** Small enough to be stored under any threshold. */
const COMPRESSED_BYTES = 32;
/** An aging visits every page table, so it counts towards the limit as one table's worth of pages. */
const PAGES_PER_AGING = 512;

type Outcome = Status | Partial<Observation>;

/** Ends a call whose handle is of no use. */
class HandleError extends Error {
  constructor(readonly status: string) {
    super(status);
  }
}

const traits = (name: string): VmoTraits => ({
  name,
  group: name,
  process: '',
  compressedBytes: COMPRESSED_BYTES,
});

export class Machine {
  readonly kernel: Kernel;
  readonly handles = new Map<string, Handle>();
  private readonly root: Handle<Vmar>;
  private readonly pager: ScriptPager;
  private coveredPages = 0;

  constructor(bootOptions: BootOptions, arch: Architecture = 'arm64') {
    // `evict` works without the background scanner, and a request that is answered at once cannot time out.
    const overruled = {
      'kernel.page-scanner.start-at-boot': true,
      'kernel.userpager.overtime_timeout_seconds': 0,
    };
    const pager = { ...DEFAULT_PAGER, readAheadBytes: PAGE_BYTES };
    this.kernel = new Kernel(
      {
        bootOptions: { ...bootOptions, ...overruled },
        pager,
        costs: DEFAULT_COSTS,
        evictionWindowPages: 16,
        arch,
        loanableBytes: 0,
        mapSetsAccessed: false,
      },
      pagesFor(LIMITS.scriptMemoryBytes),
    );
    this.root = this.kernel.syscalls.createAddressSpace();
    this.pager = new ScriptPager(this.kernel, (pages) => this.cover(pages));
  }

  execute(call: Call): Observation {
    const { counters, memory } = this.kernel;
    const faultsBefore = counters.hardFaults + counters.softFaults;
    const outcome = this.attempt(call);
    if (memory.hasFailedAllocation) {
      throw new InputError({
        message: `the script needs more memory than the limit of ${LIMITS.scriptMemoryBytes / GIB} GiB`,
      });
    }
    return {
      status: OK,
      pagerRequests: this.pager.takeRequests(),
      faults: counters.hardFaults + counters.softFaults - faultsBefore,
      ...(call.do === 'reclaim_page' && { reclaimed: 0 }),
      ...(typeof outcome === 'string' ? { status: outcome } : outcome),
    };
  }

  private attempt(call: Call): Outcome {
    try {
      return this.perform(call);
    } catch (error) {
      if (error instanceof HandleError) return { status: error.status };
      throw error;
    }
  }

  private perform(call: Call): Outcome {
    const { kernel } = this;
    const { syscalls } = kernel;
    switch (call.do) {
      case 'vmo_create':
        return this.bind(
          call.as,
          syscalls.vmoCreate(call.discardable ? 'discardable' : 'anonymous', call.size, traits(call.as)),
        );
      case 'pager_create_vmo':
        return this.bind(call.as, syscalls.vmoCreate('pager', call.size, traits(call.as)));
      case 'pager_supply':
        return syscalls.pagerSupply(this.vmo(call.vmo, call.size), call.offset, call.size);
      case 'pager_fail':
        return this.pager.fail(this.vmo(call.vmo), call);
      case 'vmo_create_child':
        return this.bind(
          call.as,
          syscalls.vmoCreateChild(this.vmo(call.vmo), call.kind, call.offset, call.size, traits(call.as)),
        );
      case 'handle_duplicate': {
        const rights = call.rights.reduce((all, right) => all | Right[right], 0);
        return this.bind(call.as, syscalls.handleDuplicate(this.handle(call.handle), rights));
      }
      case 'handle_close':
        syscalls.handleClose(this.handle(call.handle));
        this.handles.delete(call.handle);
        return OK;
      case 'vmo_read':
      case 'vmo_write':
        return kernel.runToCompletion(
          syscalls.vmoAccess(this.vmo(call.vmo, call.size), call.offset, call.size, call.do === 'vmo_write'),
        );
      case 'vmo_op_range':
        return kernel.runToCompletion(
          syscalls.vmoOpRange(this.vmo(call.vmo, call.size), call.op, call.offset, call.size),
        );
      case 'vmar_allocate':
        return this.bind(
          call.as,
          syscalls.vmarAllocate(
            call.parent === undefined ? this.root : this.vmar(call.parent),
            call.size,
            call.offset,
          ),
        );
      case 'vmar_map': {
        const protection = { read: call.perms.includes('READ'), write: call.perms.includes('WRITE') };
        const vmar = this.vmar(call.vmar, call.mapRange ? call.size : 0);
        return kernel.runToCompletion(syscalls.vmarMap(vmar, this.vmo(call.vmo), { ...call, protection }));
      }
      case 'vmar_unmap':
        return syscalls.vmarUnmap(this.vmar(call.vmar), call.offset, call.size);
      case 'vmar_op_range':
        return kernel.runToCompletion(
          syscalls.vmarOpRange(this.vmar(call.vmar, call.size), call.op, call.offset, call.size),
        );
      case 'load':
      case 'store':
        this.cover(pagesFor(call.size));
        return kernel.runToCompletion(
          syscalls.touch(this.vmar(call.vmar), call.offset, call.size, call.do === 'store'),
        );
      case 'age':
        this.cover(call.generations * PAGES_PER_AGING);
        for (let count = 0; count < call.generations; count++) kernel.scanner.age();
        return OK;
      case 'evict':
        return {
          reclaimed: kernel.runToCompletion(kernel.evictor.evict(call.level, call.pages, 0, noOutcome())),
        };
      case 'reclaim_page':
        return {
          reclaimed: this.reclaimPage(this.vmo(call.vmo).object, pageAt(call.offset), call.hint === 'follow'),
        };
      case 'inspect': {
        const { object } = call.vmo === undefined ? this.vmar(call.vmar as string) : this.vmo(call.vmo);
        this.cover(object.sizePages);
        return object instanceof Vmar ? { mapped: inspectVmar(kernel, object) } : inspectVmo(kernel, object);
      }
    }
  }

  private reclaimPage(vmo: Vmo, page: number, followsHint: boolean): number {
    const own =
      page < vmo.sizePages ? ownPage(this.kernel, wholeVmo(vmo.cow), vmo.firstPage + page) : undefined;
    return own && own.slot > EMPTY
      ? this.kernel.reclaimer.reclaimAlone(own.cow, own.page, {
          by: 'evictor',
          followsHint,
          mayCompress: true,
        })
      : 0;
  }

  private bind(name: string, created: Created<Handle>): Status {
    if (typeof created === 'string') return created;
    this.handles.delete(name);
    this.handles.set(name, created);
    return OK;
  }

  /** A range larger than its object is refused by the kernel at once, and so costs nothing. */
  private handle(name: string, rangeBytes = 0): Handle {
    const handle = this.handles.get(name);
    if (!handle) throw new HandleError('ZX_ERR_BAD_HANDLE');
    if (pagesFor(rangeBytes) <= handle.object.sizePages) this.cover(pagesFor(rangeBytes));
    return handle;
  }

  private vmo(name: string, rangeBytes?: number): Handle<Vmo> {
    const handle = this.handle(name, rangeBytes);
    if (handle.object instanceof Vmar) throw new HandleError('ZX_ERR_WRONG_TYPE');
    return handle as Handle<Vmo>;
  }

  private vmar(name: string, rangeBytes?: number): Handle<Vmar> {
    const handle = this.handle(name, rangeBytes);
    if (!(handle.object instanceof Vmar)) throw new HandleError('ZX_ERR_WRONG_TYPE');
    return handle as Handle<Vmar>;
  }

  private cover(pages: number): void {
    this.coveredPages += pages;
    if (this.coveredPages <= LIMITS.scriptPages) return;
    throw new InputError({
      message: `the steps cover more pages than the limit of ${grouped(LIMITS.scriptPages)}`,
      suggestion: 'Scale the sizes down.',
    });
  }
}
