import { InputError } from '../input/input-error';
import { LIMITS } from '../input/limits';
import type { Call } from '../kernel/base/scheduler';
import type { Handle } from '../kernel/syscalls';
import type { Vmo } from '../kernel/vm/vmo';
import type { Random } from '../sim/random';
import { PAGE_BYTES, pageAt, pagesFor } from '../sim/units';
import { Zipf } from '../sim/zipf';
import { ignoreDraw, type NoteDraw } from './draw-log';
import { applyOp, type PageRange } from './ops';
import type { Process } from './process';
import { replay } from './replay';
import type { CloseStep, Extent, MemberPick, OpStep, Step, Target, TouchStep } from './scenario';
import type { ThreadRole } from './span-log';
import { Toucher } from './toucher';
import type { Surroundings } from './surroundings';

/** A drawn speed of zero would never finish a row. */
const LEAST_REPLAY_SPEED = 1e-9;

/** Runs steps on one thread of a process. What it draws never depends on what the kernel did. */
export class StepRunner {
  private readonly toucher: Toucher;
  private lastProgressNs = 0;
  private stepsWithoutTime = 0;

  constructor(
    private readonly workload: Surroundings,
    private readonly process: Process,
    private readonly role: ThreadRole,
    private readonly random: Random,
  ) {
    this.toucher = new Toucher(workload.kernel, process);
  }

  *run(steps: Step[]): Call<void> {
    const { workload, process, random } = this;
    const { clock, scheduler } = workload.kernel;
    for (const step of steps) {
      const note = workload.draws?.forStep(process.spec, step) ?? ignoreDraw;
      switch (step.kind) {
        case 'op':
        case 'read':
        case 'write':
        case 'close':
          yield* this.runOnVmos(step, note);
          break;
        case 'replay': {
          const speed = note('speed', 'number', step.speed, random.draw(step.speed));
          yield* replay(workload, process, step, Math.max(LEAST_REPLAY_SPEED, speed));
          break;
        }
        case 'sleep': {
          const durationNs = note('duration', 'ns', step.durationNs, random.draw(step.durationNs));
          if (scheduler.pause(clock.nowNs + scheduler.owedNs + durationNs)) yield;
          break;
        }
        case 'exit':
          if (scheduler.pause()) yield;
          if (step.process === undefined) yield workload.exit(process);
          else workload.captured?.exit(step.process);
          break;
        case 'repeat':
          for (
            let left =
              step.times === 'forever'
                ? Infinity
                : note('rounds', 'number', step.times, random.drawWhole(step.times));
            left > 0;
            left--
          ) {
            this.checkProgress();
            yield* this.run(step.steps);
          }
          break;
        case 'measure':
          yield* this.measure(step.label, step.steps);
      }
      if (scheduler.pauseIfDue()) yield;
    }
  }

  private *measure(label: string, steps: Step[]): Call<void> {
    const { clock, scheduler } = this.workload.kernel;
    const spans = this.workload.spansOf(label);
    if (scheduler.pause()) yield;
    const startNs = clock.nowNs;
    spans.started++;
    const timed = this.workload.spanLog?.begin(label, this.process.name, this.role);
    yield* this.run(steps);
    if (scheduler.pause()) yield;
    spans.finish(clock.nowNs - startNs);
    if (timed) this.workload.spanLog?.finish(timed);
  }

  private *runOnVmos(step: CloseStep | OpStep | TouchStep, note: NoteDraw): Call<void> {
    const { workload, process, toucher } = this;
    const { scheduler, vmos } = workload.kernel;
    const { target } = step;
    const declared =
      target.process === undefined
        ? (process.groups.get(target.vmo) ?? workload.shared.get(target.vmo))
        : undefined;
    const members = declared ?? workload.captured?.select(target.vmo, target.process) ?? [];
    if (step.kind === 'read' || step.kind === 'write') toucher.begin(step, this.random, note);
    for (const handle of target.pick === undefined || members.length === 0
      ? members
      : [this.pick(members, target.pick, note)]) {
      if (step.kind === 'close') {
        process.close(handle.object);
        continue;
      }
      const range = this.rangeOf(handle, target, note);
      if (!declared) {
        // The captured processes that hold it may exit while this thread waits.
        if (!handle.object.cow.isAlive) continue;
        process.held.push(vmos.retain(handle.object));
      }
      // No call is made for `none`, so it opens nothing.
      const isUse = step.kind !== 'op' || step.op !== 'none';
      if (isUse) process.beginUse(handle.object);
      if (step.kind === 'op') yield* applyOp(workload, process, step.op, step.via, range);
      else workload.noteStatus(step.kind, yield* toucher.touch(step, range));
      if (isUse) process.endUse(handle.object);
      if (!declared) vmos.release(process.held.splice(process.held.lastIndexOf(handle.object), 1)[0]);
      if (scheduler.pauseIfDue()) yield;
    }
  }

  private pick(members: Handle<Vmo>[], pick: MemberPick, note: NoteDraw): Handle<Vmo> {
    const { random } = this;
    const count = members.length;
    if (pick === 'instance') return members[this.process.instance % count];
    if (pick === 'uniform') return members[random.below(count)];
    if ('zipf' in pick) return members[Zipf.for(count, pick.zipf).draw(random, count)];
    return members[note('pick', 'number', pick.index, random.drawWhole(pick.index) % count)];
  }

  /** Rounded outward to pages, and clipped to the VMO. */
  private rangeOf(handle: Handle<Vmo>, { offset, length }: Target, note: NoteDraw): PageRange {
    const sizeBytes = handle.object.sizePages * PAGE_BYTES;
    const bytesOf = (quantity: string, extent: Extent): number =>
      Math.round(
        'bytes' in extent
          ? note(quantity, 'bytes', extent.bytes, this.random.draw(extent.bytes))
          : note(quantity, 'fraction', extent.fraction, this.random.draw(extent.fraction)) * sizeBytes,
      );
    const start = offset ? Math.min(bytesOf('offset', offset), sizeBytes) : 0;
    const end = length ? Math.min(start + bytesOf('length', length), sizeBytes) : sizeBytes;
    return { handle, firstPage: pageAt(start), endPage: end > start ? pagesFor(end) : pageAt(start) };
  }

  private checkProgress(): void {
    const { nowNs } = this.workload.kernel.clock;
    if (nowNs > this.lastProgressNs) [this.lastProgressNs, this.stepsWithoutTime] = [nowNs, 0];
    if (++this.stepsWithoutTime <= LIMITS.stepsWithoutTime) return;
    throw new InputError({
      key: `processes.${this.process.spec.name}`,
      message: `a loop went round ${LIMITS.stepsWithoutTime} times without any simulated time passing`,
      suggestion: 'Add a sleep to it.',
    });
  }
}
