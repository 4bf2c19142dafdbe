import { isDeepStrictEqual } from 'node:util';
import { hasChance } from '@engine/analysis/chance';
import { formatPoint } from '@engine/analysis/format';
import { premisesOf } from '@engine/analysis/stated-assumptions';
import type { Experiment, Overrides, Point } from '@engine/experiment/experiment';
import { isSettingPath, parseExperiment, settingText } from '@engine/experiment/format';
import { InputError } from '@engine/input/input-error';
import { shellWord } from '@main/files/shell-words';
import { worded } from '../blocks';
import { overridesAt } from '../shared/axis';
import { settingTexts } from '../shared/inquiry-spec';
import type { StudyMethod, StudyRun, StudySource } from '../study';
import { estimateSearch } from './estimate-search';
import { axis, type SearchQuestion } from './format';
import { planSearch, scanValues } from './plan-search';
import { parseSearch } from './search-spec';
import { searchTrials, searchValueText } from './search-values';
import type { SearchPlan, SearchResult, SearchSpec } from './types';

const overridesFor = ({ overrides }: StudySource, spec: SearchSpec, value: number): Overrides =>
  overridesAt(overrides, axis, spec, searchValueText(spec, value));

/** The ends alone cannot tell: a share draws nothing at 0% and 100%, and does in between. */
function isExact(spec: SearchSpec, source: StudySource, file: string): boolean {
  try {
    return scanValues(spec).every((value) => {
      const { cells } = parseExperiment(source.text, file, overridesFor(source, spec, value));
      return !cells.some(({ scenario }) => hasChance(scenario));
    });
  } catch (error) {
    // Starting the search refuses such a range, and says which end is at fault.
    if (error instanceof InputError) return false;
    throw error;
  }
}

export function specOf({ vary, target }: SearchQuestion, source: StudySource, file: string): SearchSpec {
  const { variants, seeds } = parseExperiment(source.text, file, source.overrides);
  const options = { target, seeds: source.overrides.seeds === undefined ? undefined : seeds.length };
  const spec = parseSearch(`${vary.parameter}=${vary.low}..${vary.high}`, variants, options);
  return isExact(spec, source, file) ? { ...spec, maxSeeds: 1, exact: true } : spec;
}

/** The window has checked the experiment, so there a fault lies with the end of the range that was tried. */
function atField(error: unknown, field: string): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(
    error.problems.map((problem) => {
      const message = problem.message.replace(/ \(\$\S+ comes from the value set for this run\)/, '');
      return { ...problem, inForm: { file: '', key: field, message } };
    }),
  );
}

function requireOnePoint({ parameter }: SearchSpec, { axes }: Experiment, file: string): void {
  const open = axes.filter(({ values }) => values.length > 1);
  if (open.length === 0) return;
  const flags = open.map(({ name, values }) => `--set ${shellWord(`${name}=${settingText(values[0])}`)}`);
  throw new InputError({
    file,
    key: `sweep.${open[0].name}`,
    message: `a search varies ${parameter} alone, but the experiment also sweeps ${open.map(({ name }) => name).join(', ')}`,
    suggestion: `Hold ${open.length > 1 ? 'each' : 'it'} at one value, as with ${flags.join(' ')}`,
  });
}

function requireEffect({ parameter }: SearchSpec, ends: Experiment[], file: string): void {
  const [low, high] = ends.map(({ cells }) => cells.map(({ scenario }) => scenario));
  if (!isDeepStrictEqual(low, high)) return;
  throw new InputError({
    file,
    inForm: { file: '', key: 'Vary' },
    ...(isSettingPath(parameter)
      ? {
          message: `varying ${parameter} changes nothing: every variant sets it, or both ends come to the same`,
          suggestion: 'Leave it out of the variants, or widen the range.',
        }
      : {
          message: `varying ${parameter} changes nothing: no setting uses it, or every variant sets it`,
          suggestion: `Write $${parameter} where the value belongs, and leave it out of the variants.`,
        }),
  });
}

/** The sweep's other axes, which are the same at both ends of the range. */
function heldPoint(ends: Experiment[]): Point {
  const [low, high] = ends.map(({ cells }) => cells[0].point);
  return Object.fromEntries(
    Object.entries(low).filter(([name, value]) => isDeepStrictEqual(value, high[name])),
  );
}

const searchPlanOf = ({ spec, trials }: StudyRun<SearchSpec>): SearchPlan =>
  planSearch(spec, searchTrials(spec, trials()));

export const method: StudyMethod<SearchQuestion, SearchSpec, SearchResult> = {
  async begin(request, source, { file, resolve }) {
    const spec = specOf(request, source, file);
    const resolveEnd = (value: number, field: string): Promise<Experiment> =>
      resolve(overridesFor(source, spec, value)).then(
        ({ experiment }) => experiment,
        (error: unknown) => Promise.reject(atField(error, field)),
      );
    const atHigh = await resolveEnd(spec.high, 'To');
    const experiment = await resolveEnd(spec.low, 'From');
    requireOnePoint(spec, experiment, file);
    requireEffect(spec, [experiment, atHigh], file);
    const name = `${experiment.name}: ${spec.parameter} threshold`;
    const point = heldPoint([experiment, atHigh]);
    if (Object.keys(point).length === 0) return { spec, experiment, name };
    return {
      spec: { ...spec, point: settingTexts(point) },
      experiment,
      name: `${name} at ${formatPoint(point)}`,
    };
  },

  plan: (run) => ({
    trials: searchPlanOf(run).next.map((trial) => ({
      ...trial,
      value: searchValueText(run.spec, trial.value),
    })),
  }),

  resultOf: (run) => worded('search', searchPlanOf(run).result, premisesOf([run.experiment])),

  noteOn: ({ spec, isComplete }) => (isComplete ? null : { text: estimateSearch(spec).text }),
};
