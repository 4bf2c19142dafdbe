import type { ProcessSpec, Step } from '../../workload/scenario';
import type { Path } from './field';

export type PlacedSteps = [steps: Step[], path: Path];

function* nested(steps: Step[], path: Path): Generator<PlacedSteps> {
  yield [steps, path];
  for (const [index, step] of steps.entries()) {
    if ('steps' in step) yield* nested(step.steps, [...path, index, 'steps']);
  }
}

/** Every list of steps in a process, at any depth, with its path in the file. */
export function* stepLists({ name, steps, onPressure }: ProcessSpec): Generator<PlacedSteps> {
  yield* nested(steps, ['processes', name, 'steps']);
  yield* nested(onPressure.warning, ['processes', name, 'onPressure', 'warning']);
  yield* nested(onPressure.critical, ['processes', name, 'onPressure', 'critical']);
}

export function* everyStep(process: ProcessSpec): Generator<[step: Step, path: Path]> {
  for (const [steps, path] of stepLists(process)) {
    for (const [index, step] of steps.entries()) yield [step, [...path, index]];
  }
}

/** The key under which a step names its VMO. */
export const targetKey = (kind: 'op' | 'read' | 'write' | 'close'): string => (kind === 'op' ? 'vmo' : kind);
