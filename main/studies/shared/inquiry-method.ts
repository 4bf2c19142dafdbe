/** How robustness checks and advice both go: choose a sweep point, list the changes that can be made there, and try them. */
import { isDeepStrictEqual } from 'node:util';
import { formatCount } from '@engine/analysis/format';
import { premisesOf } from '@engine/analysis/stated-assumptions';
import type { Premises } from '@engine/analysis/types';
import type { Cell, Experiment } from '@engine/experiment/experiment';
import { InputError } from '@engine/input/input-error';
import { PAGE_BYTES } from '@engine/sim/units';
import { physicalMemory } from '@engine/workload/captured-system';
import type { ScenarioInputs } from '@engine/workload/inputs';
import { captureOf } from '@engine/workload/workload';
import { NO_PREMISES } from '@main/present';
import { worded } from '../blocks';
import type { ResolvedExperiment, StudyAxis, StudyHost, StudyMethod, StudyRun } from '../study';
import { overridesAt } from './axis';
import { settingWords } from './evidence';
import { textsAt } from './inquiry-format';
import { type InquiryPlanner, planInquiry } from './inquiry-plan';
import { settingTexts } from './inquiry-spec';
import type {
  Change,
  InquiryPlan,
  InquiryResult,
  InquirySpec,
  InquiryTrial,
  SettingTexts,
} from './inquiry-types';
import { awaitsFit, startingFrom } from './plan-fit';

type Focus = NonNullable<InquiryPlan['focus']>;
type Measured = NonNullable<InquiryPlan['result'][InquirySpec['kind']]>;

/** The chosen sweep point, before any change. */
export interface Original {
  cells: Cell[];
  trials: InquiryTrial[];
  memoryBytes: number;
  inputs: ScenarioInputs;
}

/** Leaves out what the experiment refuses, and what comes to the same as the original or an earlier change. */
type Sieve = (changes: Change[]) => Promise<Change[]>;

interface Inquiry<Request, Spec> {
  axis: StudyAxis<Spec>;
  planner: InquiryPlanner<Spec>;
  specOf(experiment: Experiment, options: Request & { hasOwnSeeds: boolean }): Spec;
  /** Records the chosen variants, where they decide how a change applies. */
  choose?(spec: Spec, variants: string[]): Spec;
  withChanges(spec: Spec, original: Original, usable: Sieve): Promise<Spec>;
}

async function focused<Spec extends InquirySpec>(
  inquiry: Inquiry<never, Spec>,
  run: StudyRun<Spec>,
  { point, variants, trials }: Focus,
  host: StudyHost,
): Promise<Spec> {
  const spec = inquiry.choose?.(run.spec, variants) ?? run.spec;
  const resolve = (set: SettingTexts): Promise<ResolvedExperiment> =>
    host.resolve(overridesAt(run.overrides, inquiry.axis, spec, settingWords({ ...point, ...set })));
  const cellsOf = ({ experiment }: ResolvedExperiment): Cell[] =>
    experiment.cells.filter(({ variant }) => variants.includes(variant));
  const unchanged = await resolve({});
  const { inputs } = unchanged;
  const cells = cellsOf(unchanged);
  const [{ scenario }] = cells;
  const memoryBytes = physicalMemory(scenario.system, captureOf(scenario, inputs)).totalPages * PAGE_BYTES;

  const seen = [cells.map((cell) => cell.scenario)];
  const refused: string[] = [];
  const usable: Sieve = async (changes) => {
    const kept: Change[] = [];
    for (const change of changes) {
      const scenarios = await resolve(change.set).then(
        (changed) => cellsOf(changed).map((cell) => cell.scenario),
        (error: unknown) => (error instanceof InputError ? undefined : Promise.reject(error)),
      );
      if (!scenarios) refused.push(change.label);
      if (!scenarios || seen.some((earlier) => isDeepStrictEqual(earlier, scenarios))) continue;
      seen.push(scenarios);
      kept.push(change);
    }
    return kept;
  };
  return { ...(await inquiry.withChanges(spec, { cells, trials, memoryBytes, inputs }, usable)), refused };
}

type ResultOf<Spec extends InquirySpec> = NonNullable<InquiryResult[Spec['kind']]>;

function planOf<Spec extends InquirySpec>(
  { planner }: Inquiry<never, Spec>,
  run: StudyRun<Spec>,
): InquiryPlan {
  const { spec, experiment, text, overrides } = run;
  const trials = run.trials().map((trial) => ({ ...trial, set: textsAt(trial.point) }));
  return planInquiry(planner, spec, trials, {
    text,
    name: experiment.name,
    set: settingTexts(overrides.set),
  });
}

const measuredIn = ({ result }: InquiryPlan, { kind }: InquirySpec): Measured => result[kind] as Measured;

/** Those of the experiment as it is, without the changes that were tried. */
function premisesAt(experiment: Experiment, point: SettingTexts | null): Premises {
  if (!point) return NO_PREMISES;
  const cells = experiment.cells.filter((cell) =>
    isDeepStrictEqual(settingWords(textsAt(cell.point)), settingWords(point)),
  );
  return premisesOf([{ ...experiment, cells }]);
}

export const inquiryMethod = <Request, Spec extends InquirySpec>(
  inquiry: Inquiry<Request, Spec>,
): StudyMethod<Request, Spec, ResultOf<Spec>> => ({
  async begin(request, { overrides }, host) {
    const { experiment } = await host.resolve(overrides);
    const spec = inquiry.specOf(experiment, { ...request, hasOwnSeeds: overrides.seeds !== undefined });
    return { spec, experiment, name: `${experiment.name}: ${spec.kind}` };
  },

  async plan(run, host) {
    let { spec } = run;
    let plan = planOf(inquiry, run);
    const best = awaitsFit(spec) && plan.next.length === 0 && (await host.bestFit());
    if (best) {
      spec = startingFrom(spec, {
        variant: best.variant,
        point: textsAt(best.point),
        fits: best.fit === 'fits',
      });
      plan = planOf(inquiry, { ...run, spec });
    }
    if (plan.focus) {
      spec = await focused(inquiry, { ...run, spec }, plan.focus, host);
      plan = planOf(inquiry, { ...run, spec });
    }
    const trials = plan.next.map(({ set, variant, seed }) => ({ value: settingWords(set), variant, seed }));
    return { spec, trials, estimatedTrials: measuredIn(plan, spec).estimatedTrials };
  },

  resultOf(run) {
    const measured = measuredIn(planOf(inquiry, run), run.spec);
    return worded(run.spec.kind, measured, premisesAt(run.experiment, measured.point)) as ResultOf<Spec>;
  },

  noteOn(run) {
    if (run.isComplete) return null;
    const trials = Number(measuredIn(planOf(inquiry, run), run.spec).estimatedTrials.toPrecision(2));
    return { text: `This takes about ${formatCount(trials, 'trial')}, depending on what they show.` };
  },
});
