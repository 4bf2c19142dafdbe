/**
 * Simulating a saved run again. It always starts from the run's text: the stored settings may have come in an
 * imported file, and only the parser holds settings to the limits.
 */
import { isDeepStrictEqual } from 'node:util';
import type { Cell, Experiment, Overrides, Point } from '@engine/experiment/experiment';
import { parseSettings } from '@engine/experiment/format';
import { choosesItsTrials, type RunDefinition } from '../../store/records';
import type { TrialKey } from '../../store/trial-packing';
import type { LabContext } from '../context';
import { LabError, toErrorData } from '../contract/errors';
import { originOfRun } from '../experiments/input-finder';
import { Preparer, type Prepared } from '../experiments/preparer';
import type { SavedRun } from '../saved-runs';
import type { SharedInputs } from '../workers/shared-inputs';
import { cellOf, changeWordsAt, pointsOf } from './trial-plan';

export interface Replay {
  inputs: SharedInputs;
  cellOf(key: Omit<TrialKey, 'seed'>): Cell;
}

/** A search resolves its experiment once for each value that it tries, and an inquiry for each change. */
export function overridesAt(
  { overrides, inquiry }: Partial<Pick<RunDefinition, 'overrides' | 'inquiry'>>,
  point: Point,
): Overrides {
  const changes = inquiry ? parseSettings(changeWordsAt(point)) : point;
  const variant = inquiry?.kind === 'advice' ? inquiry.patient : undefined;
  return {
    seeds: 1,
    set: { ...overrides?.set, ...changes },
    ...(variant !== undefined && { overruled: { variant, names: Object.keys(changes) } }),
  };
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

/** For a search or an inquiry, only the points at `indices` are resolved. */
export async function replayOf(lab: LabContext, run: SavedRun, indices?: number[]): Promise<Replay> {
  const { text, overrides, experiment } = run.definition;
  const prepare = (changes: Overrides): Promise<Prepared> =>
    lab.part(Preparer).prepare(text, originOfRun(lab, run), changes);
  const mismatch = (): LabError =>
    new LabError('input', `The experiment saved with run ${run.record.id} does not describe its trials.`);

  if (!choosesItsTrials(run.definition)) {
    const prepared = await prepare(overrides);
    if (!isDeepStrictEqual(shapeOf(prepared.experiment), shapeOf(experiment))) throw mismatch();
    return { inputs: prepared.inputs, cellOf: (key) => cellOf(prepared.experiment, key) };
  }
  const points = pointsOf(experiment);
  const cells = new Map<number, Cell[]>();
  let inputs: SharedInputs = new Map();
  for (const index of indices ?? points.keys()) {
    const prepared = await prepare(overridesAt(run.definition, points[index]));
    if (!isDeepStrictEqual(prepared.experiment.variants, experiment.variants)) throw mismatch();
    cells.set(
      index,
      prepared.experiment.cells.map((cell) => ({ ...cell, point: points[index] })),
    );
    inputs = prepared.inputs;
  }
  return { inputs, cellOf: ({ point, variant }) => (cells.get(point) as Cell[])[variant] };
}
