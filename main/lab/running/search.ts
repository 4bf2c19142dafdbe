/** The threshold search as a run: its one axis gains a value for each that the planner asks for. */
import { isDeepStrictEqual } from 'node:util';
import { parseSearch, searchValueText } from '@main/studies/search/search-spec';
import { planSearch } from '@main/studies/search/plan-search';
import { type SearchRequest, type SearchSpec } from '@main/studies/search/types';
import { estimateSearch, type SearchEstimate } from '@main/studies/search/estimate-search';
import type { Experiment, Overrides } from '@engine/experiment/experiment';
import { isSettingPath, parseExperiment, settingText } from '@engine/experiment/format';
import { InputError } from '@engine/input/input-error';
import { shellWord } from '../../files/shell-words';
import type { RunRecord } from '../../store/records';
import type { LabContext } from '../context';
import type { Request } from '../contract';
import { toErrorData } from '../contract/errors';
import type { Origin } from '../experiments/input-finder';
import { Preparer, type Prepared } from '../experiments/preparer';
import { searchPlanOf } from '../results/search-plan';
import { saveAndEnqueue } from './new-run';
import { overridesAt } from './replay';
import { studyWork, type Planner } from './study';

interface SearchLaunch {
  text: string;
  overrides?: Overrides;
  name?: string;
  tags?: string[];
}

const indexOf = ({ axes }: Experiment, spec: SearchSpec, value: number): number =>
  axes[0].values.indexOf(searchValueText(spec, value));

const scenariosOf = ({ experiment }: Prepared): unknown[] => experiment.cells.map(({ scenario }) => scenario);

/** Adds the values and seeds that `requests` need. */
function extend(
  experiment: Experiment,
  source: SearchLaunch,
  file: string,
  spec: SearchSpec,
  requests: SearchRequest[],
): void {
  for (const { value } of requests) {
    if (indexOf(experiment, spec, value) >= 0) continue;
    const written = searchValueText(spec, value);
    const point = { [spec.parameter]: written };
    const { cells } = parseExperiment(source.text, file, overridesAt(source, point));
    experiment.axes[0].values.push(written);
    experiment.cells.push(...cells.map((cell) => ({ ...cell, point })));
  }
  experiment.seeds = [...new Set([...experiment.seeds, ...requests.map(({ seed }) => seed)])].sort(
    (a, b) => a - b,
  );
}

export const planSearchRound: Planner = ({ record, definition }, trials) => {
  const spec = definition.search as SearchSpec;
  const { next } = searchPlanOf(definition, spec, trials);
  const experiment = structuredClone(definition.experiment);
  extend(experiment, definition, record.experimentFile, spec, next);
  const keys = next.map(({ value, variant, seed }) => ({
    point: indexOf(experiment, spec, value),
    variant: experiment.variants.indexOf(variant),
    seed,
  }));
  return { definition: { ...definition, experiment }, keys };
};

/** The window has checked the experiment, so there a fault lies with the end of the range that was tried. */
function atField(error: unknown, field: string): unknown {
  const { kind, problems } = toErrorData(error);
  if (kind !== 'input' || problems.length === 0) return error;
  return new InputError(
    problems.map((problem) => {
      const message = problem.message.replace(/ \(\$\S+ comes from the value set for this run\)/, '');
      return { ...problem, inForm: { file: '', key: field, message } };
    }),
  );
}

export async function launchSearch(
  lab: LabContext,
  origin: Origin,
  request: SearchLaunch,
  spec: SearchSpec,
): Promise<RunRecord> {
  const { text, overrides = {}, name, tags } = request;
  const prepareAt = (value: number, field: string): Promise<Prepared> =>
    lab
      .part(Preparer)
      .prepare(text, origin, overridesAt({ overrides }, { [spec.parameter]: searchValueText(spec, value) }))
      .catch((error: unknown) => {
        throw atField(error, field);
      });
  // Both ends, so that a range that the experiment cannot take is refused before anything is saved.
  const atHigh = await prepareAt(spec.high, 'To');
  const prepared = await prepareAt(spec.low, 'From');
  const open = prepared.experiment.axes.filter(({ values }) => values.length > 1);
  if (open.length > 0) {
    const flags = open.map(({ name, values }) => `--set ${shellWord(`${name}=${settingText(values[0])}`)}`);
    throw new InputError({
      file: origin.label,
      key: `sweep.${open[0].name}`,
      message: `a search varies ${spec.parameter} alone, but the experiment also sweeps ${open.map((axis) => axis.name).join(', ')}`,
      suggestion: `Hold ${open.length > 1 ? 'each' : 'it'} at one value, as with ${flags.join(' ')}`,
    });
  }
  if (isDeepStrictEqual(scenariosOf(prepared), scenariosOf(atHigh))) {
    throw new InputError({
      file: origin.label,
      inForm: { file: '', key: 'Vary' },
      ...(isSettingPath(spec.parameter)
        ? {
            message: `varying ${spec.parameter} changes nothing: every variant sets it, or both ends come to the same`,
            suggestion: 'Leave it out of the variants, or widen the range.',
          }
        : {
            message: `varying ${spec.parameter} changes nothing: no setting uses it, or every variant sets it`,
            suggestion: `Write $${spec.parameter} where the value belongs, and leave it out of the variants.`,
          }),
    });
  }
  const { records, packed } = await lab.part(Preparer).pack(prepared);
  const experiment = {
    ...prepared.experiment,
    seeds: [],
    cells: [],
    axes: [{ name: spec.parameter, values: [] }],
  };
  const { next } = planSearch(spec, []);
  extend(experiment, request, origin.label, spec, next);
  const run = {
    name: name ?? `${experiment.name}: ${spec.parameter} threshold`,
    experimentFile: origin.fileName,
    trialsPlanned: next.length,
    definition: { text, overrides, experiment, inputs: records, search: spec },
    inputs: packed,
    shard: null,
    tags,
  };
  return saveAndEnqueue(lab, run, (id) => studyWork(lab, id, planSearchRound));
}

type SearchAsked = Omit<Request<'startSearch'>, 'base'>;

function specOf(origin: Origin, { text, overrides, parameter, low, high, target }: SearchAsked): SearchSpec {
  const { variants, seeds } = parseExperiment(text, origin.label, overrides);
  const options = { target, seeds: overrides?.seeds === undefined ? undefined : seeds.length };
  return parseSearch(`${parameter}=${low}..${high}`, variants, options);
}

export const startSearch = (lab: LabContext, origin: Origin, request: SearchAsked): Promise<RunRecord> =>
  launchSearch(lab, origin, request, specOf(origin, request));

export const estimateOf = (origin: Origin, request: SearchAsked): SearchEstimate =>
  estimateSearch(specOf(origin, request));
