/** Finds loops that would hold the simulated clock still. What depends on chance is left to the trial. */
import { LIMITS } from '../../input/limits';
import { grouped } from '../../input/text';
import type { Amount } from '../../sim/distribution';
import type { Extent, ProcessSpec, Step, Target } from '../../workload/scenario';
import type { Finding } from './finding';
import { stepLists } from './step-walk';
import type { VmoScope } from './vmo-scope';

function isAlwaysZero(amount: Amount | undefined): boolean {
  if (typeof amount !== 'object') return amount === 0;
  if (amount.kind === 'choice') return amount.values.every((value) => value === 0);
  if (amount.kind === 'lognormal') return amount.median === 0;
  return Object.values(amount).every((value) => value === 0 || value === amount.kind);
}

const isEmpty = (length: Extent | undefined): boolean =>
  length !== undefined && isAlwaysZero('bytes' in length ? length.bytes : length.fraction);

const hasNoMembers = ({ vmo, process }: Target, scope: VmoScope): boolean =>
  process === undefined && scope.get(vmo)?.count === 0;

/** How many steps this one surely runs with the clock standing still; undefined if it may take time or exit. */
function timelessSteps(step: Step, scope: VmoScope): number | undefined {
  const ifTimeless = (isTimeless: boolean): number | undefined => (isTimeless ? 1 : undefined);
  switch (step.kind) {
    case 'op':
      return ifTimeless(step.op === 'none' || hasNoMembers(step.target, scope));
    case 'read':
    case 'write':
      return ifTimeless(
        isAlwaysZero(step.count) || isEmpty(step.target.length) || hasNoMembers(step.target, scope),
      );
    case 'sleep':
      return ifTimeless(isAlwaysZero(step.durationNs));
    case 'replay':
    case 'exit':
      return undefined;
    case 'measure':
      return timelessList(step.steps, scope);
    case 'repeat': {
      if (step.times !== 'forever' && isAlwaysZero(step.times)) return 1;
      const each = timelessList(step.steps, scope);
      const times = step.times === 'forever' ? Infinity : typeof step.times === 'number' ? step.times : 1;
      return each === undefined ? undefined : each * times;
    }
  }
}

function timelessList(steps: Step[], scope: VmoScope): number | undefined {
  let total = 0;
  for (const step of steps) {
    const count = timelessSteps(step, scope);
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

export function* checkLoops(process: ProcessSpec, scope: VmoScope): Generator<Finding> {
  const isStuck = (step: Step): boolean => (timelessSteps(step, scope) ?? 0) > LIMITS.stepsWithoutTime;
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
          suggestion: 'Add a sleep to its steps.',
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
