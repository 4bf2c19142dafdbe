/** A close look at one seed. Determinism lets the lab recompute what would be too large to store. */
import type { AccountTrial } from '@engine/analysis';
import type { Series, TrialResult } from '@engine/experiment/trial-result';
import { suggest } from '@engine/input/suggest';
import { NS_PER_MS } from '@engine/sim/units';
import { isThisEngine } from '@engine/version';
import { keyText, unpackTrial, type PackedTrial, type TrialKey } from '../../store/trial-packing';
import type { Handlers, LabContext } from '../context';
import type { ReplayedMoment, Request, TrialDetail } from '../contract';
import { LabError } from '../contract/errors';
import { replayIfPossible, type Replay } from '../running/replay';
import { reproduces } from '../running/reproduction';
import { cellOf } from '../running/trial-plan';
import { openRun, requirePoint, type SavedRun } from '../saved-runs';
import { Pools } from '../workers/pools';
import type { TrialTask } from '../workers/trial-tasks';
import { openTrial } from './fill-in';

const HIGH_RESOLUTION = { samples: 2000, maxEvents: 2000, noteDraws: true };
/** The engine samples a whole trial at one rate, so this bounds what a close-up holds in memory. */
const MOST_MAGNIFICATION = 16;

type CloseUp = Request<'getTrials'>['closeUp'];

const analysis = (): Promise<typeof import('@engine/analysis')> => import('@engine/analysis');

export function trialsOfSeed(lab: LabContext, run: SavedRun, point: number, seed: number): PackedTrial[] {
  requirePoint(run, point);
  const trials = lab.store.trials.whole(run.record.id, { point, seed });
  if (trials.length > 0) return trials;
  throw new LabError(
    'not-found',
    `Run ${run.record.id} has no finished trial of seed ${seed} at this point.`,
  );
}

export function trialOfVariant({ definition }: SavedRun, trials: PackedTrial[], name: string): PackedTrial {
  const names = trials.map(({ variant }) => definition.experiment.variants[variant]);
  if (names.includes(name)) return trials[names.indexOf(name)];
  throw new LabError('not-found', `This seed has no finished trial of "${name}". ${suggest(name, names)}`);
}

function accountTrialOf({ definition }: SavedRun, trial: PackedTrial): AccountTrial {
  const { variant, scenario } = cellOf(definition.experiment, trial);
  return { variant, result: openTrial(trial), system: scenario.system };
}

export const taskFor = ({ cellOf, inputs }: Replay, { point, variant, seed }: TrialKey): TrialTask => ({
  scenario: cellOf({ point, variant }).scenario,
  inputs,
  key: { point, variant, seed },
});

/** Which trials of other engines this one reproduces. Kept, because each move of the cursor asks again. */
class Reproductions {
  readonly #known = new Map<string, boolean>();

  constructor(private readonly lab: LabContext) {}

  async includes({ record }: SavedRun, replay: Replay, trial: PackedTrial): Promise<boolean> {
    if (isThisEngine(record)) return true;
    const key = `${record.id} ${keyText(trial)}`;
    if (!this.#known.has(key)) {
      const fresh = await this.lab.part(Pools).run('replay', ['trials', 'simulate'], taskFor(replay, trial));
      this.#known.set(key, reproduces(unpackTrial(trial), fresh));
    }
    return this.#known.get(key) === true;
  }

  close(): void {
    this.#known.clear();
  }
}

async function snapshotOf(
  lab: LabContext,
  run: SavedRun,
  replay: Replay,
  trial: PackedTrial,
  atMs: number,
): Promise<ReplayedMoment> {
  const [snapshot, reproduced] = await Promise.all([
    lab.part(Pools).run('replay', ['trials', 'snapshot'], { ...taskFor(replay, trial), atMs }),
    lab.part(Reproductions).includes(run, replay, trial),
  ]);
  return { ...snapshot, reproduced };
}

/** With its census at `atMs`, if this engine reproduces it; otherwise a sample will serve. */
export async function accountTrialAt(
  lab: LabContext,
  run: SavedRun,
  trial: PackedTrial,
  atMs: number,
): Promise<AccountTrial> {
  const saved = accountTrialOf(run, trial);
  if (saved.result.metrics.endTimeMs <= atMs) return saved;
  const replay = await replayIfPossible(lab, run, [trial.point]);
  if (!replay || !(await lab.part(Reproductions).includes(run, replay, trial))) return saved;
  const census = await lab
    .part(Pools)
    .run('replay', ['trials', 'census'], { ...taskFor(replay, trial), atMs });
  return { ...saved, census };
}

/** The samples at the ascending indices `kept`, each with the extremes of those left out before it. */
function thinned(series: Series, kept: number[]): Series {
  const pick = (values: number[]): number[] => kept.map((index) => values[index]);
  const pickEach = <Name extends string>(channels: Record<Name, number[]>): Record<Name, number[]> =>
    Object.fromEntries(
      Object.entries<number[]>(channels).map(([name, values]) => [name, pick(values)]),
    ) as Record<Name, number[]>;
  const fold = (values: number[], extreme: typeof Math.min): number[] =>
    kept.map((index, at) => extreme(...values.slice(at === 0 ? 0 : kept[at - 1] + 1, index + 1)));
  return {
    timeMs: pick(series.timeMs),
    minFreePages: fold(series.minFreePages, Math.min),
    maxFreePages: fold(series.maxFreePages, Math.max),
    level: fold(series.level, Math.min),
    statePages: pickEach(series.statePages),
    agePages: series.agePages.map(pick),
    counters: pickEach(series.counters),
  };
}

/** A close-up gets about as many samples as the rest of the trial. */
async function simulateFinely(lab: LabContext, task: TrialTask, closeUp: CloseUp): Promise<TrialResult> {
  const simulate = (magnification: number): Promise<TrialResult> => {
    const options = { ...HIGH_RESOLUTION, samples: magnification * HIGH_RESOLUTION.samples };
    return lab.part(Pools).run('replay', ['trials', 'simulate'], { ...task, options });
  };
  if (!closeUp) return simulate(1);
  const { startMs, endMs } = closeUp;
  const wanted = Math.round(task.scenario.durationNs / NS_PER_MS / (endMs - startMs));
  const magnification = Math.max(1, Math.min(wanted, MOST_MAGNIFICATION));
  const result = await simulate(magnification);
  const kept = result.series.timeMs.flatMap((timeMs, index, all) =>
    index % magnification === 0 || index === all.length - 1 || (timeMs >= startMs && timeMs <= endMs)
      ? index
      : [],
  );
  return { ...result, series: thinned(result.series, kept) };
}

async function detailOf(
  lab: LabContext,
  run: SavedRun,
  trial: PackedTrial,
  replay: Replay | null,
  closeUp: CloseUp,
): Promise<TrialDetail> {
  const { variant, point, parameters, scenario } = cellOf(run.definition.experiment, trial);
  const watermarks = (await analysis()).watermarksOf(scenario);
  const stored = {
    variant,
    point,
    parameters,
    seed: trial.seed,
    system: scenario.system,
    watermarks,
    result: openTrial(trial),
    recomputed: false,
  };
  if (!replay) return stored;
  const result = await simulateFinely(lab, taskFor(replay, trial), closeUp);
  return reproduces(unpackTrial(trial), result)
    ? { ...stored, result, recomputed: true }
    : { ...stored, todaysResult: result };
}

export const TRIAL_HANDLERS = {
  async getSettings(lab, { id, point }) {
    const run = openRun(lab, id);
    requirePoint(run, point);
    const { experiment } = run.definition;
    const { sideBySide, systemSettings } = await analysis();
    const cells = experiment.variants.map((_, variant) => cellOf(experiment, { point, variant }));
    const rows = sideBySide(cells.map(systemSettings));
    return { variants: experiment.variants, rows };
  },

  async getTrials(lab, { id, point, seed, recompute, closeUp }) {
    const run = openRun(lab, id);
    const trials = trialsOfSeed(lab, run, point, seed);
    const replay = recompute ? await replayIfPossible(lab, run, [point]) : null;
    return Promise.all(trials.map((trial) => detailOf(lab, run, trial, replay, closeUp)));
  },

  async getSnapshot(lab, { id, point, seed, variant, atMs }) {
    const run = openRun(lab, id);
    const trial = trialOfVariant(run, trialsOfSeed(lab, run, point, seed), variant);
    const replay = await replayIfPossible(lab, run, [point]);
    if (replay) return snapshotOf(lab, run, replay, trial, atMs);
    throw new LabError(
      'unavailable',
      `This engine cannot simulate the experiment saved with run ${run.record.id}.`,
    );
  },

  async explainOom(lab, { id, point, seed, variant }) {
    const run = openRun(lab, id);
    const trials = trialsOfSeed(lab, run, point, seed);
    const explained = trialOfVariant(run, trials, variant);
    const own = accountTrialOf(run, explained);
    const atMs = own.result.census.timeMs;
    const others = trials
      .filter((trial) => trial !== explained)
      .map((trial) => accountTrialAt(lab, run, trial, atMs));
    const alongside = await Promise.all(others);
    return (await import('../../present/account/explain-oom')).explainOom(seed, own, alongside);
  },
} satisfies Handlers;
