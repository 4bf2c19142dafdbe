import type { Call } from '../kernel/base/scheduler';
import { TraceOp } from './inputs';
import { applyOp } from './ops';
import type { Process } from './process';
import type { ReplayStep } from './scenario';
import type { Surroundings } from './surroundings';

/** Replays a trace on the current thread. Its times are the program's own work; waits come on top. */
export function* replay(
  workload: Surroundings,
  process: Process,
  step: ReplayStep,
  speed: number,
): Call<void> {
  const { clock, mmu, scheduler } = workload.kernel;
  const trace = workload.inputs.traces[step.trace];
  const vmos = workload.traceVmos.of(process, trace, step.share);
  const isHinted = new Uint8Array(vmos.length);
  let workedNs = 0;
  for (let row = 0; row < trace.op.length; row++) {
    const gapNs = Math.floor(trace.timeNs[row] / speed) - workedNs;
    workedNs += gapNs;
    if (gapNs > 0) {
      process.addWorking(1);
      if (scheduler.pause(clock.nowNs + scheduler.owedNs + gapNs)) yield;
      process.addWorking(-1);
    }

    const { file, writable, firstPage, endPage } = vmos[trace.vmo[row]];
    if (file && !isHinted[trace.vmo[row]]) {
      isHinted[trace.vmo[row]] = 1;
      process.open(file.object);
      yield* applyOp(workload, process, step.hint, step.via, {
        handle: file,
        firstPage: 0,
        endPage: file.object.sizePages,
      });
    }
    const end = trace.firstPage[row] + trace.pageCount[row];
    for (let page = trace.firstPage[row]; page < end;) {
      const isPrivate = page >= firstPage && page < endPage;
      const stop = Math.min(end, isPrivate ? endPage : page < firstPage ? firstPage : end);
      const handle = (isPrivate ? writable : file) as NonNullable<typeof file>;
      if (trace.op[row] === TraceOp.prefetch) {
        yield* applyOp(workload, process, step.prefetchAs, step.via, {
          handle,
          firstPage: page,
          endPage: stop,
        });
      } else {
        const mapping = process.mappingOf(handle);
        const isWrite = trace.op[row] === TraceOp.write;
        const rest = mmu.beginTouches(mapping, mapping.basePage + page, mapping.basePage + stop, isWrite);
        if (rest) workload.noteStatus(isWrite ? 'write' : 'read', yield* rest);
      }
      page = stop;
    }
  }
}
