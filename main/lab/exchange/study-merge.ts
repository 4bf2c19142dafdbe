/** Two copies of one study may each have got further than the other. This joins what they have planned. */
import { isDeepStrictEqual } from 'node:util';
import { pointKey } from '@engine/analysis/format';
import type { Experiment } from '@engine/experiment/experiment';
import { hasWholeGrid, studyIn, withSpec } from '@main/studies/kinds';
import { formatOf } from '@main/studies/parts';
import type { RunDefinition } from '../../store/records';
import { pointsOf } from '../running/trial-plan';

/** The saved points keep their places, by which trials are stored. Undefined if a point's settings differ. */
function joinedExperiment(saved: Experiment, incoming: Experiment): Experiment | undefined {
  const { variants } = saved;
  if (!isDeepStrictEqual(variants, incoming.variants)) return undefined;
  const places = new Map(pointsOf(saved).map((point, index) => [pointKey(point), index]));
  const [axis] = saved.axes;
  const [values, cells] = [[...axis.values], [...saved.cells]];
  const cellsAt = (experiment: Experiment, index: number): Experiment['cells'] =>
    experiment.cells.slice(index * variants.length, (index + 1) * variants.length);
  for (const [index, point] of pointsOf(incoming).entries()) {
    const place = places.get(pointKey(point));
    if (place === undefined) {
      values.push(point[axis.name]);
      cells.push(...cellsAt(incoming, index));
    } else if (!isDeepStrictEqual(cellsAt(saved, place), cellsAt(incoming, index))) return undefined;
  }
  const seeds = [...new Set([...saved.seeds, ...incoming.seeds])].sort((a, b) => a - b);
  return { ...saved, axes: [{ ...axis, values }], cells, seeds };
}

/** A study with a whole grid gains seeds, and a replay ends by finding its limits. */
const hasGotFurther = (copy: Experiment, other: Experiment): boolean =>
  copy.seeds.length > other.seeds.length ||
  Boolean(copy.observed?.furtherLimits && !other.observed?.furtherLimits);

function grownDefinition(saved: RunDefinition, incoming: RunDefinition): RunDefinition | undefined {
  if (hasWholeGrid(saved)) return hasGotFurther(incoming.experiment, saved.experiment) ? incoming : saved;
  const experiment = joinedExperiment(saved.experiment, incoming.experiment);
  return experiment && { ...saved, experiment };
}

/** A definition that holds the trials of both copies, which must not differ in any aspect. Undefined if none can. */
export function joinedDefinition(saved: RunDefinition, incoming: RunDefinition): RunDefinition | undefined {
  const grown = grownDefinition(saved, incoming);
  const [ours, theirs] = [saved, incoming].map(studyIn);
  const join = ours && formatOf(ours.study).join;
  if (!grown || !join) return grown;
  const spec = join(ours.spec, theirs?.spec);
  return spec === undefined ? undefined : withSpec(grown, { study: ours.study, spec });
}
