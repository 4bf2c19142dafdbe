import type { Filesystem } from '../filesystem/filesystem';
import type { Kernel } from '../kernel/kernel';
import type { Handle } from '../kernel/syscalls';
import type { Vmo, VmoTraits } from '../kernel/vm/vmo';
import { compressedSizes } from './content';
import { type Trace, TraceOp, type TraceVmo } from './inputs';
import type { Process } from './process';
import { DEFAULT_CONTENT } from './scenario';
import { handleTo, SHARED } from './vmo-groups';

/** What stands for one of a trace's VMOs in one process. */
export interface ReplayedVmo {
  /** Absent for anonymous memory. */
  file?: Handle<Vmo>;
  /** Anonymous memory, or a private clone of the file. It takes the touches from `firstPage` to `endPage`. */
  writable?: Handle<Vmo>;
  firstPage: number;
  endPage: number;
}

const compressedBytes = compressedSizes(DEFAULT_CONTENT, 0);
const writtenExtents = new WeakMap<Trace, [first: number, end: number][]>();

/** For each VMO, the stretch from its first written page to its last: the data segment of a program's file. */
function extentsOf(trace: Trace): [first: number, end: number][] {
  let extents = writtenExtents.get(trace);
  if (extents) return extents;
  extents = trace.vmos.map(({ sizePages }) => [sizePages, 0]);
  for (let row = 0; row < trace.op.length; row++) {
    if (trace.op[row] !== TraceOp.write) continue;
    const extent = extents[trace.vmo[row]];
    extent[0] = Math.min(extent[0], trace.firstPage[row]);
    extent[1] = Math.max(extent[1], trace.firstPage[row] + trace.pageCount[row]);
  }
  writtenExtents.set(trace, extents);
  return extents;
}

/** The VMOs of replayed traces. A process that replays a trace again finds the same ones. */
export class TraceVmos {
  /** Traces disagree on how long a file is, since each knows only the pages that it used. */
  private readonly filePages = new Map<string, number>();
  private readonly sharedFiles = new Map<string, Handle<Vmo>>();
  private readonly known = new WeakMap<Process, Map<Trace, ReplayedVmo[][]>>();

  constructor(
    private readonly kernel: Kernel,
    private readonly filesystem: Filesystem,
    traces: Trace[],
  ) {
    for (const { name, kind, sizePages } of traces.flatMap((trace) => trace.vmos)) {
      if (kind === 'pager') this.filePages.set(name, Math.max(sizePages, this.filePages.get(name) ?? 0));
    }
  }

  /** One for each of `trace.vmos`. */
  of(process: Process, trace: Trace, share: boolean): ReplayedVmo[] {
    const byTrace = this.known.get(process) ?? new Map<Trace, ReplayedVmo[][]>();
    const bySharing = byTrace.get(trace) ?? [];
    this.known.set(process, byTrace.set(trace, bySharing));
    const files = share ? this.sharedFiles : new Map<string, Handle<Vmo>>();
    return (bySharing[Number(share)] ??= trace.vmos.map((vmo, index) =>
      this.create(process, vmo, extentsOf(trace)[index], files),
    ));
  }

  private create(
    process: Process,
    { name, kind, sizePages }: TraceVmo,
    [firstPage, endPage]: [number, number],
    files: Map<string, Handle<Vmo>>,
  ): ReplayedVmo {
    const { vmos } = this.kernel;
    const ownName = `${process.name}/${name}`;
    const ownTraits: VmoTraits = { name: ownName, group: ownName, process: process.name, compressedBytes };
    const hold = (vmo: Vmo): Vmo => process.held[process.held.push(vmo) - 1];
    if (kind === 'anonymous') {
      return {
        writable: handleTo(hold(vmos.create(kind, sizePages, ownTraits)), true),
        firstPage: 0,
        endPage: sizePages,
      };
    }
    let file = files.get(name);
    if (!file) {
      const isShared = files === this.sharedFiles;
      const traits = isShared ? { name, group: name, process: SHARED, compressedBytes } : ownTraits;
      const vmo = vmos.create(kind, this.filePages.get(name) ?? sizePages, traits);
      this.filesystem.add(vmo, true);
      files.set(name, (file = handleTo(isShared ? vmo : hold(vmo), false)));
    }
    if (firstPage >= endPage) return { file, firstPage: 0, endPage: 0 };
    const clone = vmos.createChild(file.object, 'snapshot_at_least_on_write', 0, endPage, ownTraits) as Vmo;
    process.open(clone);
    return { file, writable: handleTo(hold(clone), true), firstPage, endPage };
  }
}
