/**
 * Simulating a saved run again. It always starts from the run's text: the stored settings may have come in an
 * imported file, and only the parser holds settings to the limits.
 */
import { isDeepStrictEqual } from 'node:util';
import type { Cell, Experiment, Overrides } from '@engine/experiment/experiment';
import { studyIn } from '@main/studies/kinds';
import { formatOf } from '@main/studies/parts';
import { overridesAt } from '@main/studies/shared/axis';
import type { TrialKey } from '../../store/trial-packing';
import type { LabContext } from '../context';
import { LabError, toErrorData } from '../contract/errors';
import { originOfRun } from '../experiments/input-finder';
import { Preparer, type Prepared } from '../experiments/preparer';
import type { SavedRun } from '../saved-runs';
import type { SharedInputs } from '../workers/shared-inputs';
import { cellOf, pointsOf } from './trial-plan';

export interface Replay {
  inputs: SharedInputs;
  cellOf(key: Omit<TrialKey, 'seed'>): Cell;
}

const shapeOf = (experiment: Experiment): unknown =>
  JSON.parse(JSON.stringify([experiment.variants, experiment.seeds, pointsOf(experiment)]));

/** For looking closer at a run, which can do without: null if this version cannot read its experiment. */
export async function replayIfPossible(
  lab: LabContext,
  run: SavedRun,
  indices?: number[],
): Promise<Replay | null> {
  return replayOf(lab, run, indices).catch((error: unknown) => {
    if (toErrorData(error).kind !== 'input') throw error;
    return null;
  });
}

/** For a study with an axis of its own, only the points at `indices` are resolved. */
export async function replayOf(lab: LabContext, run: SavedRun, indices?: number[]): Promise<Replay> {
  const { text, overrides, experiment } = run.definition;
  const prepare = (changes: Overrides): Promise<Prepared> =>
    lab.part(Preparer).prepare(text, originOfRun(lab, run), changes);
  const mismatch = (): LabError =>
    new LabError('input', `The experiment saved with run ${run.record.id} does not describe its trials.`);

  const stored = studyIn(run.definition);
  const axis = stored && formatOf(stored.study).axis;
  if (!axis) {
    const prepared = await prepare(overrides);
    if (!isDeepStrictEqual(shapeOf(prepared.experiment), shapeOf(experiment))) throw mismatch();
    return { inputs: prepared.inputs, cellOf: (key) => cellOf(prepared.experiment, key) };
  }
  const points = pointsOf(experiment);
  const cells = new Map<number, Cell[]>();
  let inputs: SharedInputs = new Map();
  for (const index of indices ?? points.keys()) {
    const prepared = await prepare(
      overridesAt(overrides, axis, stored.spec, points[index][axis.nameOf(stored.spec)]),
    );
    if (!isDeepStrictEqual(prepared.experiment.variants, experiment.variants)) throw mismatch();
    cells.set(
      index,
      prepared.experiment.cells.map((cell) => ({ ...cell, point: points[index] })),
    );
    inputs = prepared.inputs;
  }
  return { inputs, cellOf: ({ point, variant }) => (cells.get(point) as Cell[])[variant] };
}
