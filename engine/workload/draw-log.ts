/** Notes what a trial draws, for a seed's page. It only looks on: no stream is read for its sake. */
import type { Amount } from '../sim/distribution';
import type { ProcessSpec, Step } from './scenario';

export type DrawUnit = 'bytes' | 'bytesPerS' | 'ns' | 'fraction' | 'number';

/** All that one distribution in the experiment gave, over every instance, member and round of a loop. */
export interface DrawSummary {
  /** The process as declared, or "(shared)". */
  owner: string;
  /** Such as "start", "size of heap" or "rate of step 2 (write heap)". */
  quantity: string;
  unit: DrawUnit;
  count: number;
  least: number;
  mean: number;
  most: number;
}

/** Hands back `value`, which was drawn from `amount`. */
export type NoteDraw = (quantity: string, unit: DrawUnit, amount: Amount, value: number) => number;

export const ignoreDraw: NoteDraw = (_quantity, _unit, _amount, value) => value;

function describeStep(step: Step): string {
  // An op's name is left out, so that variants which differ in their hint call the step the same.
  if (step.kind === 'op') return `op on ${step.target.vmo}`;
  return 'target' in step ? `${step.kind} ${step.target.vmo}` : step.kind;
}

/** Each step with its name: "step 2.1 (sleep)" is the first step inside the second. */
function* nameSteps(steps: Step[], prefix: string): Generator<[Step, string]> {
  for (const [index, step] of steps.entries()) {
    yield [step, `${prefix}${index + 1} (${describeStep(step)})`];
    if ('steps' in step) yield* nameSteps(step.steps, `${prefix}${index + 1}.`);
  }
}

export class DrawLog {
  private readonly byOwner = new Map<string, Map<string, DrawSummary>>();
  private readonly stepNames = new Map<ProcessSpec, Map<Step, string>>();

  /** By owner, each in the order of its first draw. */
  get summaries(): DrawSummary[] {
    return [...this.byOwner.values()].flatMap((draws) => [...draws.values()]);
  }

  forOwner(owner: string): NoteDraw {
    const draws = this.byOwner.get(owner) ?? new Map<string, DrawSummary>();
    this.byOwner.set(owner, draws);
    return (quantity, unit, amount, value) => {
      if (typeof amount === 'number') return value;
      const draw = draws.get(quantity) ?? {
        owner,
        quantity,
        unit,
        count: 0,
        least: value,
        mean: 0,
        most: value,
      };
      draws.set(quantity, draw);
      draw.mean += (value - draw.mean) / ++draw.count;
      draw.least = Math.min(draw.least, value);
      draw.most = Math.max(draw.most, value);
      return value;
    };
  }

  forStep(process: ProcessSpec, step: Step): NoteDraw {
    return (quantity, unit, amount, value) =>
      typeof amount === 'number'
        ? value
        : this.forOwner(process.name)(`${quantity} of ${this.nameOf(process, step)}`, unit, amount, value);
  }

  private nameOf(process: ProcessSpec, step: Step): string | undefined {
    const names =
      this.stepNames.get(process) ??
      new Map([
        ...nameSteps(process.steps, 'step '),
        ...nameSteps(process.onPressure.warning, 'Warning step '),
        ...nameSteps(process.onPressure.critical, 'Critical step '),
      ]);
    this.stepNames.set(process, names);
    return names.get(step);
  }
}
