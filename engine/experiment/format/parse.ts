import { SourceDocument } from '../../input/document';
import { mapChecked } from '../../input/input-error';
import { fold } from '../../input/text';
import type { Scenario } from '../../workload/scenario';
import type { Cell, Experiment, Overrides } from '../experiment';
import { checkScenario } from './check-scenario';
import { checkSettings } from './check-settings';
import { Expansion, type CellPlan, type Plan } from './expansion';
import { Field, Reading } from './field';
import { FORMAT_VERSION, PLAN_KEYS, SCENARIO_KEYS, seeds } from './file-keys';
import { report } from './finding';
import { record, type Keys } from './forms';
import { FURTHER, outlastingDemand } from './replay-duration';
import { overlaid } from './setting-overlay';
import { presetsIn } from './system';
import { nodeOf } from './written-value';

/** The keys are known, but their values are for another pass. */
const skipped = (keys: Keys): Keys =>
  Object.fromEntries(
    Object.entries(keys).map(([name, key]) => [name, { ...key, required: false, isSkipped: true }]),
  );

const planForm = record({ ...skipped(SCENARIO_KEYS), ...PLAN_KEYS }, (values) => values);

const scenarioForm = record(
  { ...skipped(PLAN_KEYS), ...SCENARIO_KEYS },
  ({ duration, system, vmos, processes }): Scenario => ({ durationNs: duration, system, vmos, processes }),
);

function readPlan(root: Field): Plan & { observedFrom?: number } {
  const entries = root.entries();
  if (entries.length === 0) {
    root.fail(
      root.isNull ? 'the file is empty' : `this is not an experiment: it holds ${root.shown}`,
      'An experiment is a map with the keys format, duration, system and processes.',
    );
  }
  // The version comes first: a newer file's other keys would only be reported as unknown.
  const version = entries.find(([key]) => fold(key) === 'format');
  if (version) PLAN_KEYS.format.form.read(version[1]);
  else root.warn('the file does not say which format it is in', `Add format: ${FORMAT_VERSION}.`);
  return planForm.read(root);
}

function readCell(
  reading: Reading,
  { variant, point, bindings, settings }: CellPlan,
  observes: boolean,
): Cell {
  const root = overlaid(reading, bindings, settings);
  const parameters = Object.fromEntries([...bindings].map(([name, { written }]) => [name, written]));
  let scenario = scenarioForm.read(root);
  if (observes && bindings.has(FURTHER)) scenario = outlastingDemand(scenario, root.at(['duration']));
  report(root, checkScenario(scenario));
  const presets = presetsIn(root.at(['system']));
  return { variant, point, parameters, ...(presets.length > 0 && { presets }), scenario };
}

/** Reads and checks an experiment file, YAML or JSON. Throws an InputError with every problem that it finds. */
export function parseExperiment(text: string, file: string, overrides: Overrides = {}): Experiment {
  const reading = new Reading(new SourceDocument(text, file));
  const root = reading.root();
  const plan = readPlan(root);
  const seedList =
    overrides.seeds === undefined
      ? plan.seeds
      : seeds.read(new Field({ reading }, nodeOf(overrides.seeds), undefined, 'seeds'));
  const expansion = new Expansion(root, plan, overrides);
  const plans = expansion.cells(seedList.length);
  const observes = [...reading.inputs.values()].some(({ kind }) => kind === 'observed');
  const cells = mapChecked(plans, (cell) => readCell(reading, cell, observes));
  checkSettings(root, plans, cells);
  expansion.checkUse();
  const inputs = [...reading.inputs.values()];
  return {
    name: plan.name || file.replace(/^.*[/\\]/, '').replace(/\.(ya?ml|json)$/i, ''),
    question: plan.question,
    ...(plan.teaches && { teaches: plan.teaches }),
    ...(plan.assuming && { assuming: plan.assuming }),
    ...(plan.assumptions.length > 0 && { assumptions: plan.assumptions }),
    seeds: [...seedList],
    variants: expansion.variants.map(([name]) => name),
    axes: expansion.axes.map(([name, values]) => ({ name, values: values.map(({ written }) => written) })),
    cells,
    inputs,
    ...(observes && { observed: { fromMs: (plan.observedFrom ?? 0) / 1e6 } }),
    warnings: reading.warnings,
  };
}
