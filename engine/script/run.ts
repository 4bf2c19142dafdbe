import { InputError, withPlace } from '../input/input-error';
import { quote } from '../input/text';
import { OK } from '../kernel/base/status';
import { Machine } from './machine';
import {
  handlesUsedBy,
  type Call,
  type Expectation,
  type Observation,
  type Script,
  type ScriptStep,
} from './script';
import { StateWatch, type PageChanges } from './state-watch';

export interface Mismatch {
  key: keyof Expectation;
  expected: unknown;
  observed: unknown;
}

export interface StepRecord extends PageChanges {
  step: ScriptStep;
  observed: Observation;
  mismatches: Mismatch[];
}

/** Requests are compared field by field, since a script may order their keys as it likes. */
const canonical = (value: unknown): string => JSON.stringify(value, ['vmo', 'offset', 'size']);

function mismatchesOf(expect: Expectation, observed: Observation): Mismatch[] {
  return (Object.entries({ status: OK, ...expect }) as [keyof Expectation, unknown][])
    .filter(([key, expected]) => canonical(expected) !== canonical(observed[key]))
    .map(([key, expected]) => ({ key, expected, observed: observed[key] }));
}

const inspected = (call: Call): string | undefined =>
  call.do === 'inspect' ? (call.vmo ?? call.vmar) : undefined;

/**
 * Runs every step, whatever fails. A name whose creation failed against expectation gives ZX_ERR_BAD_HANDLE from
 * then on; using one whose creation failed as expected is a fault of the script.
 */
export function executeScript({ steps, bootOptions, arch }: Script): StepRecord[] {
  const machine = new Machine(bootOptions, arch);
  const watch = new StateWatch(machine);
  const neverCreated = new Set<string>();

  const execute = (step: ScriptStep): StepRecord => {
    const { call, expect } = step;
    const [, unbound] =
      handlesUsedBy(call).find(([, name]) => neverCreated.has(name) && !machine.handles.has(name)) ?? [];
    if (unbound !== undefined) {
      throw new InputError({
        message: `the handle ${quote(unbound)} is not bound: creating it failed, as the script expects`,
      });
    }
    const observed = machine.execute(call);
    const bound = 'as' in call ? call.as : undefined;
    if (bound !== undefined && observed.status !== OK && observed.status === expect.status)
      neverCreated.add(bound);
    return {
      step,
      observed,
      mismatches: mismatchesOf(expect, observed),
      ...watch.changes(bound, inspected(call)),
    };
  };
  return steps.map((step) =>
    withPlace(
      () => execute(step),
      (problem) => ({ ...problem, ...step.place }),
    ),
  );
}
