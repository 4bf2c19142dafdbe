/** Finds loops that would hold the simulated clock still. What depends on chance is left to the trial. */
import { LIMITS } from '../../input/limits';
import { grouped } from '../../input/text';
import type { Amount } from '../../sim/distribution';
import { TraceOp, type ScenarioInputs } from '../../workload/inputs';
import type { Extent, ProcessSpec, ReplayStep, Step, Target, TouchStep } from '../../workload/scenario';
import type { Finding } from './finding';
import { stepLists } from './step-walk';
import type { VmoScope } from './vmo-scope';

/** A loop that waits less than this would go round a billion times in a trial of some minutes. */
const LEAST_WAIT_NS = 1000;

/** What decides whether a step takes time. */
export interface Surroundings {
  scope: VmoScope;
  touchNs: number;
  /** Absent until the files have been read. */
  traces?: ScenarioInputs['traces'];
}

/** The values that set an amount's scale. */
function scaleOf(amount: Amount): number[] {
  if (typeof amount === 'number') return [amount];
  if (amount.kind === 'choice') return amount.values;
  if (amount.kind === 'lognormal') return [amount.median];
  return Object.values(amount).filter((value) => typeof value === 'number');
}

const isAlwaysZero = (amount: Amount | undefined): boolean =>
  amount !== undefined && scaleOf(amount).every((value) => value === 0);

const amountOf = (extent: Extent): Amount => ('bytes' in extent ? extent.bytes : extent.fraction);

function hasNoPages({ vmo, process, offset, length }: Target, scope: VmoScope): boolean {
  const declared = process === undefined ? scope.get(vmo) : undefined;
  if (declared?.count === 0 || isAlwaysZero(declared?.sizeBytes) || isAlwaysZero(length && amountOf(length)))
    return true;
  if (!offset) return false;
  const end = 'fraction' in offset ? 1 : declared?.sizeBytes;
  const start = amountOf(offset);
  return typeof start === 'number' && typeof end === 'number' && start >= end;
}

const touchTakesTime = (step: TouchStep, { scope, touchNs }: Surroundings): boolean =>
  !isAlwaysZero(step.count) &&
  !hasNoPages(step.target, scope) &&
  (touchNs > 0 || step.rateBytesPerS !== undefined);

/** A replay whose rows all come at once is only as slow as its touches. */
function replayTakesTime(step: ReplayStep, { touchNs, traces }: Surroundings): boolean {
  const trace = traces?.[step.trace];
  if (!trace) return true;
  const spanNs = trace.timeNs.at(-1) ?? 0;
  if (scaleOf(step.speed).some((speed) => spanNs >= speed * LEAST_WAIT_NS)) return true;
  const touches = trace.pageCount.reduce(
    (sum, pages, row) => sum + (trace.op[row] === TraceOp.prefetch ? 0 : pages),
    0,
  );
  return touches * touchNs >= LEAST_WAIT_NS;
}

/** How many steps this one surely runs with the clock standing still; undefined if it may take time or exit. */
function timelessSteps(step: Step, around: Surroundings): number | undefined {
  const unless = (takesTime: boolean): number | undefined => (takesTime ? undefined : 1);
  switch (step.kind) {
    case 'close':
    case 'op':
      // Once its pages are as it asks, a call costs only the way into the kernel and out, however large its range.
      return 1;
    case 'read':
    case 'write':
      return unless(touchTakesTime(step, around));
    case 'sleep':
      return unless(scaleOf(step.durationNs).some((ns) => ns >= LEAST_WAIT_NS));
    case 'replay':
      return unless(replayTakesTime(step, around));
    case 'exit':
      return unless(endsProcess(step));
    case 'measure':
      return timelessList(step.steps, around);
    case 'repeat': {
      if (step.times !== 'forever' && isAlwaysZero(step.times)) return 1;
      const each = timelessList(step.steps, around);
      const times = step.times === 'forever' ? Infinity : typeof step.times === 'number' ? step.times : 1;
      return each === undefined ? undefined : each * times;
    }
  }
}

function timelessList(steps: Step[], around: Surroundings): number | undefined {
  let total = 0;
  for (const step of steps) {
    const count = timelessSteps(step, around);
    if (count === undefined) return undefined;
    total += count;
  }
  return Math.max(1, total);
}

const endsProcess = (step: Step): boolean => step.kind === 'exit' && step.process === undefined;

const pausesOrEnds = (step: Step): boolean =>
  'steps' in step
    ? step.steps.some(pausesOrEnds)
    : step.kind === 'sleep' || step.kind === 'replay' || 'rateBytesPerS' in step || endsProcess(step);

export function* checkLoops(process: ProcessSpec, around: Surroundings): Generator<Finding> {
  const isStuck = (step: Step): boolean => (timelessSteps(step, around) ?? 0) > LIMITS.stepsWithoutTime;
  for (const [steps, listPath] of stepLists(process)) {
    for (const [index, step] of steps.entries()) {
      const path = [...listPath, index, step.kind];
      const isEndless = step.kind === 'repeat' && step.times === 'forever';
      if (step.kind === 'repeat' && isStuck(step)) {
        if (step.steps.some(isStuck)) continue;
        const outcome = isEndless
          ? 'would never end'
          : `passes the limit of ${grouped(LIMITS.stepsWithoutTime)} such steps`;
        yield {
          path,
          message: `this loop takes no simulated time, and ${outcome}`,
          suggestion: 'Add a sleep of 1us or more to its steps; ops do not count as taking time.',
        };
      } else if (isEndless && !pausesOrEnds(step)) {
        yield {
          path,
          message: 'this loop never pauses, so it may be slow to simulate',
          suggestion: 'Add a sleep or a rate.',
          isWarning: true,
        };
      }
      if ((isEndless || endsProcess(step)) && index + 1 < steps.length) {
        yield {
          path: [...listPath, index + 1],
          message: `this step never runs: it follows ${isEndless ? 'an endless loop' : 'an exit'}`,
          isWarning: true,
        };
      }
    }
  }
}
