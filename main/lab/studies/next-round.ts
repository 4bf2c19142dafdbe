/** Asks a study what to run next, and makes room for that in its definition. */
import { formatOf, methodOf } from '@main/studies/parts';
import { withSpec, type StoredStudy } from '@main/studies/kinds';
import { overridesAt } from '@main/studies/shared/axis';
import { seedListOf } from '@main/studies/shared/seeds';
import type { Seeds, StudyAxis, StudyHost, WantedTrial } from '@main/studies/study';
import type { RunDefinition } from '../../store/records';
import { keyText, type PackedTrial, type TrialKey } from '../../store/trial-packing';
import { plannedTrials } from '../running/trial-plan';
import { studyRunOf } from './study-run';

interface Grown {
  /** The run's, with the cells and seeds of `keys`. */
  definition: RunDefinition;
  keys: TrialKey[];
}

function withSeeds(definition: RunDefinition, seeds: Seeds): Grown {
  const experiment = { ...definition.experiment, seeds: seedListOf(seeds) };
  const overrides = { ...definition.overrides, seeds };
  return { definition: { ...definition, overrides, experiment }, keys: plannedTrials(experiment, null) };
}

async function withTrials(
  definition: RunDefinition,
  { study, spec }: StoredStudy,
  wanted: WantedTrial[],
  host: StudyHost,
): Promise<Grown> {
  const axis = formatOf(study).axis as StudyAxis<unknown>;
  const { axes, variants } = definition.experiment;
  const [{ name }] = axes;
  const [values, cells] = [[...axes[0].values], [...definition.experiment.cells]];
  const places = new Map(values.map((value, index) => [JSON.stringify(value), index]));
  const keys: TrialKey[] = [];
  for (const { value, variant, seed } of wanted) {
    let point = places.get(JSON.stringify(value));
    if (point === undefined) {
      point = values.push(value) - 1;
      places.set(JSON.stringify(value), point);
      const { experiment } = await host.resolve(overridesAt(definition.overrides, axis, spec, value));
      cells.push(...experiment.cells.map((cell) => ({ ...cell, point: { [name]: value } })));
    }
    keys.push({ point, variant: variants.indexOf(variant), seed });
  }
  const seeds = [...new Set([...definition.experiment.seeds, ...keys.map(({ seed }) => seed)])].sort(
    (a, b) => a - b,
  );
  const experiment = { ...definition.experiment, axes: [{ name, values }], cells, seeds };
  return { definition: { ...definition, experiment }, keys };
}

/** `keys` are the trials that are not saved yet. None ends the study. */
export async function nextRound(
  definition: RunDefinition,
  { study, spec }: StoredStudy,
  saved: Omit<PackedTrial, 'detail'>[],
  host: StudyHost,
): Promise<Grown & { estimatedTrials?: number }> {
  const round = await (await methodOf(study)).plan(studyRunOf(definition, spec, saved), host);
  const planned = { study, spec: round.spec ?? spec };
  const grown =
    'seeds' in round
      ? withSeeds(definition, round.seeds)
      : await withTrials(definition, planned, round.trials, host);
  const done = new Set(saved.map(keyText));
  return {
    definition: withSpec(grown.definition, planned),
    keys: grown.keys.filter((key) => !done.has(keyText(key))),
    estimatedTrials: round.estimatedTrials,
  };
}
