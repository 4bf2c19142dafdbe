/** Robustness checks and advice as runs. */
import { isDeepStrictEqual } from 'node:util';
import {
  adviceSpec,
  assumptionChanges,
  awaitsFit,
  hintedGroups,
  remedyLadders,
  robustnessSpec,
  settingWords,
  startingFrom,
  withMemory,
} from '@main/studies/shared';
import type {
  Change,
  InquiryPlan,
  InquiryRequest,
  InquirySpec,
  SettingTexts,
} from '@main/studies/shared/inquiry-types';
import type { Cell, Overrides } from '@engine/experiment/experiment';
import { InputError } from '@engine/input/input-error';
import { PAGE_BYTES } from '@engine/sim/units';
import { physicalMemory } from '@engine/workload/captured-system';
import { captureOf } from '@engine/workload/workload';
import type { RunDefinition, RunRecord } from '../../store/records';
import type { LabContext } from '../context';
import type { Request } from '../contract';
import { originOfRun, type Origin } from '../experiments/input-finder';
import { Preparer, type Prepared } from '../experiments/preparer';
import { onWorker } from '../results/analyses';
import { inquiryPlanOf } from '../results/inquiry-plan';
import { unshare } from '../workers/shared-inputs';
import { saveAndEnqueue } from './new-run';
import { overridesAt } from './replay';
import { studyWork, type Planner, type Round } from './study';
import { CHANGE_AXIS } from './trial-plan';

type Prepare = (set: SettingTexts) => Promise<Prepared>;

const preparing =
  (lab: LabContext, origin: Origin, definition: RunDefinition): Prepare =>
  (set) =>
    lab
      .part(Preparer)
      .prepare(definition.text, origin, overridesAt(definition, { [CHANGE_AXIS]: settingWords(set) }));

/** Adds the points and seeds that `requests` need. */
async function roundOf(
  definition: RunDefinition,
  requests: InquiryRequest[],
  prepare: Prepare,
): Promise<Round> {
  const { axes, variants } = definition.experiment;
  const [values, cells] = [[...axes[0].values], [...definition.experiment.cells]];
  const places = new Map(values.map((words, index) => [JSON.stringify(words), index]));
  const keys = [];
  for (const { set, variant, seed } of requests) {
    const words = settingWords(set);
    let point = places.get(JSON.stringify(words));
    if (point === undefined) {
      places.set(JSON.stringify(words), (point = values.push(words) - 1));
      const { experiment } = await prepare(set);
      cells.push(...experiment.cells.map((cell) => ({ ...cell, point: { [CHANGE_AXIS]: words } })));
    }
    keys.push({ point, variant: variants.indexOf(variant), seed });
  }
  const seeds = [...new Set([...definition.experiment.seeds, ...keys.map(({ seed }) => seed)])].sort(
    (a, b) => a - b,
  );
  const experiment = { ...definition.experiment, axes: [{ name: CHANGE_AXIS, values }], cells, seeds };
  return { definition: { ...definition, experiment }, keys };
}

/** The spec, with the changes that can be made at its sweep point. */
async function focused(
  spec: InquirySpec,
  { point, variants, trials }: NonNullable<InquiryPlan['focus']>,
  prepare: Prepare,
): Promise<InquirySpec> {
  const cellsOf = ({ experiment }: Prepared): Cell[] =>
    experiment.cells.filter(({ variant }) => variants.includes(variant));
  const prepared = await prepare(point);
  const cells = cellsOf(prepared);
  const inputs = unshare(prepared.inputs);
  const [{ scenario }] = cells;
  const memoryBytes = physicalMemory(scenario.system, captureOf(scenario, inputs)).totalPages * PAGE_BYTES;
  const subject = { cells, trials, memoryBytes };

  const seen = [cells.map((cell) => cell.scenario)];
  const refused: string[] = [];
  /** Leaves out what the experiment refuses, and what comes to the same as the original or an earlier change. */
  async function usable(changes: Change[]): Promise<Change[]> {
    const kept: Change[] = [];
    for (const change of changes) {
      const scenarios = await prepare({ ...point, ...change.set }).then(
        (changed) => cellsOf(changed).map((cell) => cell.scenario),
        (error: unknown) => (error instanceof InputError ? undefined : Promise.reject(error)),
      );
      if (!scenarios) refused.push(change.label);
      if (!scenarios || seen.some((earlier) => isDeepStrictEqual(earlier, scenarios))) continue;
      seen.push(scenarios);
      kept.push(change);
    }
    return kept;
  }

  if (spec.kind === 'robustness')
    return { ...spec, changes: await usable(assumptionChanges(subject)), refused };
  const ladders: Change[][] = [];
  for (const ladder of remedyLadders(subject)) ladders.push(await usable(ladder));
  const levers = {
    ladders: ladders.filter(({ length }) => length > 0),
    hinted: hintedGroups(scenario, inputs),
    replacedHints: scenario.system.replaceHints ?? {},
    memoryBytes,
    withMemory: withMemory(subject),
  };
  return { ...spec, levers, refused };
}

export const inquiryPlanner =
  (lab: LabContext): Planner =>
  async (run, trials) => {
    const prepareFor = (inquiry: InquirySpec): Prepare =>
      preparing(lab, originOfRun(lab, run), { ...run.definition, inquiry });
    let inquiry = run.definition.inquiry as InquirySpec;
    let plan = inquiryPlanOf(run.definition, inquiry, trials);
    if (awaitsFit(inquiry) && plan.next.length === 0) {
      inquiry = startingFrom(inquiry, await onWorker(lab, 'bestFit', [run.record.id], {}));
      plan = inquiryPlanOf(run.definition, inquiry, trials);
    }
    if (plan.focus) {
      if (inquiry.kind === 'advice') inquiry = { ...inquiry, patient: plan.focus.variants[0] };
      inquiry = await focused(inquiry, plan.focus, prepareFor(inquiry));
      plan = inquiryPlanOf(run.definition, inquiry, trials);
    }
    const { estimatedTrials } = plan.result.robustness ?? plan.result.advice ?? {};
    return {
      ...(await roundOf({ ...run.definition, inquiry }, plan.next, prepareFor(inquiry))),
      estimatedTrials,
    };
  };

export interface InquiryLaunch extends Omit<Request<'startInquiry'>, 'base'> {
  overrides?: Overrides;
  tags?: string[];
}

/** What it would take to run this again from the start. */
export function askedBy(spec: InquirySpec): Pick<InquiryLaunch, 'kind' | 'metric' | 'baseline' | 'variant'> {
  if (spec.kind === 'advice')
    return { kind: spec.kind, variant: spec.variants.length === 1 ? spec.variants[0] : undefined };
  const { kind, metric, baseline, variant } = spec;
  return { kind, metric, baseline, variant };
}

export async function launchInquiry(
  lab: LabContext,
  origin: Origin,
  request: InquiryLaunch,
): Promise<RunRecord> {
  const { kind, text, overrides = {}, name, tags } = request;
  const prepared = await lab.part(Preparer).prepare(text, origin, overrides);
  const options = { ...request, hasOwnSeeds: overrides.seeds !== undefined };
  const inquiry = (kind === 'robustness' ? robustnessSpec : adviceSpec)(prepared.experiment, options);
  const { records, packed } = await lab.part(Preparer).pack(prepared);
  const experiment = {
    ...prepared.experiment,
    seeds: [],
    cells: [],
    axes: [{ name: CHANGE_AXIS, values: [] }],
  };
  const empty: RunDefinition = { text, overrides, experiment, inputs: records, inquiry };
  const { next } = inquiryPlanOf(empty, inquiry, []);
  const { definition } = await roundOf(empty, next, preparing(lab, origin, empty));
  const run = {
    name: name ?? `${experiment.name}: ${kind}`,
    experimentFile: origin.fileName,
    trialsPlanned: next.length,
    definition,
    inputs: packed,
    shard: null,
    tags,
  };
  return saveAndEnqueue(lab, run, (id) => studyWork(lab, id, inquiryPlanner(lab)));
}
