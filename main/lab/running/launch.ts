/** Every way to set an experiment running. */
import type { Overrides } from '@engine/experiment/experiment';
import { isThisEngine } from '@engine/version';
import {
  choosesItsTrials,
  isStudy,
  type Precision,
  type RunDefinition,
  type RunRecord,
} from '../../store/records';
import { keyText } from '../../store/trial-packing';
import type { Handlers, LabContext } from '../context';
import { LabError } from '../contract/errors';
import { originOf, originOfRun, type Origin } from '../experiments/input-finder';
import { Preparer } from '../experiments/preparer';
import { libraryIdOf } from '../results/card-runs';
import { openRun, runningElsewhere, type SavedRun } from '../saved-runs';
import { Pools } from '../workers/pools';
import { runBatch } from './batch';
import { findFurtherLimits } from './further-limits';
import { enqueue, saveAndEnqueue, type RunToSave } from './new-run';
import { replayOf, type Replay } from './replay';
import { RunQueue, type Work } from './run-queue';
import { studyWork, type Planner } from './study';
import { cellOf, checkShard, firstSeeds, plannedTrials, seedListOf } from './trial-plan';

/** Sharing its core with the window would double the time of the first trial, which the user is waiting for. */
const PAGE_BUILDING_MS = 1000;

/** These need the statistics libraries, which an ordinary run leaves to a worker. */
const searching = (): Promise<typeof import('./search')> => import('./search');
const refining = (): Promise<typeof import('./precision')> => import('./precision');
const inquiring = (): Promise<typeof import('./inquiry')> => import('./inquiry');

async function plannerOf(lab: LabContext, { search, inquiry }: RunDefinition): Promise<Planner> {
  if (inquiry) return (await inquiring()).inquiryPlanner(lab);
  return search ? (await searching()).planSearchRound : (await refining()).planPrecision;
}

interface Launch extends Partial<Pick<RunToSave, 'name' | 'shard' | 'tags' | 'reusedTrials'>> {
  text: string;
  overrides?: Overrides;
  checkInvariants?: boolean;
  shortcuts?: boolean;
  precision?: Precision;
  libraryId?: RunDefinition['libraryId'];
}

/** Runs whichever of the run's trials are not saved yet. */
const missingTrials =
  (lab: LabContext, id: string, replay: Replay, shortcuts?: boolean): Work =>
  async (signal, onTrial) => {
    const { record, definition } = openRun(lab, id);
    const saved = new Set(lab.store.trials.outcomes(id).map(keyText));
    const keys = plannedTrials(definition.experiment, record.shard).filter((key) => !saved.has(keyText(key)));
    const { checkInvariants } = definition;
    const spareCoreMs = lab.options.hasWindow ? PAGE_BUILDING_MS : 0;
    // The analysis loads beside the trials, and not after them. If it cannot, it will say so when it is asked for.
    lab
      .part(Pools)
      .run('chores', ['analysis', 'load'], null)
      .catch(() => {});
    await runBatch(lab, { ...replay, keys, checkInvariants, shortcuts, spareCoreMs, signal, onTrial });
    if (definition.experiment.observed) await findFurtherLimits(lab, id, replay.inputs, signal);
  };

async function launch(lab: LabContext, origin: Origin, request: Launch): Promise<RunRecord> {
  const {
    text,
    checkInvariants,
    shortcuts,
    precision,
    libraryId,
    name,
    shard = null,
    tags,
    reusedTrials,
  } = request;
  if (shard) checkShard(shard);
  if (shard && precision) {
    throw new LabError(
      'input',
      '--precision cannot go with --shard: a shard sees too few trials to know when to stop. Give --seeds instead.',
    );
  }
  // With every seed that it may come to, so that too many are refused before anything is saved.
  let overrides: Overrides = { ...request.overrides, ...(precision && { seeds: precision.seeds }) };
  const prepared = await lab.part(Preparer).prepare(text, origin, overrides);
  const { records, packed } = await lab.part(Preparer).pack(prepared);
  let { experiment } = prepared;
  if (precision) {
    const seeds = firstSeeds(precision.seeds, precision.firstRound);
    overrides = { ...overrides, seeds };
    experiment = { ...experiment, seeds: seedListOf(seeds) };
  }
  const run: RunToSave = {
    name: name ?? experiment.name,
    experimentFile: origin.fileName,
    trialsPlanned: plannedTrials(experiment, shard).length,
    definition: { text, overrides, experiment, inputs: records, checkInvariants, precision, libraryId },
    inputs: packed,
    shard,
    tags,
    reusedTrials,
  };
  const planner = precision && (await plannerOf(lab, run.definition));
  const replay: Replay = { inputs: prepared.inputs, cellOf: (key) => cellOf(experiment, key) };
  return saveAndEnqueue(lab, run, (id) =>
    planner ? studyWork(lab, id, planner, shortcuts) : missingTrials(lab, id, replay, shortcuts),
  );
}

function sameAs({ record: { name, tags, shard }, definition }: SavedRun): Launch {
  const { text, overrides, checkInvariants, libraryId } = definition;
  return { text, overrides, checkInvariants, libraryId, name, tags, shard };
}

/** The seeds after the highest so far; a count where that says the same. */
function withMoreSeeds(seeds: number[], count: number): Precision['seeds'] {
  if (seeds.every((seed, index) => seed === index + 1)) return seeds.length + count;
  const highest = seeds.reduce((a, b) => Math.max(a, b));
  return [...seeds, ...Array.from({ length: count }, (_, index) => highest + 1 + index)];
}

/** A new run that starts from the finished trials of `run`, unless another engine made them. */
async function extend(lab: LabContext, run: SavedRun, changes: Partial<Launch>): Promise<RunRecord> {
  const { record, definition } = run;
  if (choosesItsTrials(definition))
    throw new LabError(
      'input',
      `${definition.search ? 'A search' : 'This kind of run'} chooses its own seeds. Start another with more.`,
    );
  if (record.shard) throw new LabError('input', 'This run is one shard. Merge the shards, then add seeds.');
  if (!isThisEngine(record)) return launch(lab, originOfRun(lab, run), { ...sameAs(run), ...changes });
  await replayOf(lab, run);
  const reusedTrials = lab.store.trials.whole(record.id);
  return launch(lab, originOfRun(lab, run), { ...sameAs(run), ...changes, reusedTrials });
}

async function startAfresh(lab: LabContext, run: SavedRun): Promise<RunRecord> {
  const { search, precision, inquiry } = run.definition;
  if (inquiry) {
    const { askedBy, launchInquiry } = await inquiring();
    return launchInquiry(lab, originOfRun(lab, run), { ...sameAs(run), ...askedBy(inquiry) });
  }
  if (!search) return launch(lab, originOfRun(lab, run), { ...sameAs(run), precision });
  return (await searching()).launchSearch(lab, originOfRun(lab, run), sameAs(run), search);
}

export const LAUNCH_HANDLERS = {
  async startRun(lab, { base, precision: margin, ...request }) {
    const precision =
      margin === undefined ? undefined : (await refining()).precisionOf(margin, request.overrides?.seeds);
    const libraryId = await libraryIdOf(lab, { text: request.text, base });
    return launch(lab, originOf(lab, base), { ...request, precision, libraryId });
  },

  estimateSearch: async (lab, { base, ...request }) =>
    (await searching()).estimateOf(originOf(lab, base), request),

  startSearch: async (lab, { base, ...request }) =>
    (await searching()).startSearch(lab, originOf(lab, base), request),

  startInquiry: async (lab, { base, ...request }) =>
    (await inquiring()).launchInquiry(lab, originOf(lab, base), request),

  async resumeRun(lab, { id }) {
    const run = openRun(lab, id);
    const { record, definition } = run;
    if (record.status === 'completed' || lab.part(RunQueue).has(record.id)) return record;
    if (record.status === 'running') throw runningElsewhere(record);
    // Trials of different engines never share a run.
    if (!isThisEngine(record)) return startAfresh(lab, run);
    const work = isStudy(definition)
      ? studyWork(lab, record.id, await plannerOf(lab, definition))
      : missingTrials(lab, record.id, await replayOf(lab, run));
    return enqueue(lab, record.id, work);
  },

  addSeeds(lab, { id, count }) {
    const run = openRun(lab, id);
    const { overrides, experiment } = run.definition;
    return extend(lab, run, { overrides: { ...overrides, seeds: withMoreSeeds(experiment.seeds, count) } });
  },

  async refineRun(lab, { id, precision: margin, mostSeeds }) {
    const run = openRun(lab, id);
    const { seeds } = run.definition.experiment;
    if (mostSeeds <= seeds.length)
      throw new LabError('input', `This run has ${seeds.length} seeds already. Allow it more than that.`);
    const allowed = withMoreSeeds(seeds, mostSeeds - seeds.length);
    return extend(lab, run, { precision: (await refining()).precisionOf(margin, allowed, seeds.length) });
  },

  async getPrecision(lab, { id }) {
    const run = openRun(lab, id);
    if (!run.definition.precision) return null;
    const { precisionOutcomeOf } = await import('../results/precision-outcome');
    return precisionOutcomeOf(run, lab.store.trials.outcomes(run.record.id));
  },

  runAgain: async (lab, { id }) => startAfresh(lab, openRun(lab, id)),
} satisfies Handlers;
