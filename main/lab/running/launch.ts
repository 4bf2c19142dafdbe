/** Every way to set an experiment running. */
import { isThisEngine } from '@engine/version';
import { studyIn, traitsOf } from '@main/studies/kinds';
import { formatOf } from '@main/studies/parts';
import type { Seeds } from '@main/studies/study';
import type { RunRecord } from '../../store/records';
import { keyText } from '../../store/trial-packing';
import type { Handlers, LabContext } from '../context';
import type { ExperimentSource } from '../contract';
import { LabError } from '../contract/errors';
import { originOf, originOfRun, type Origin } from '../experiments/input-finder';
import { Preparer } from '../experiments/preparer';
import { libraryIdOf } from '../results/card-runs';
import { openRun, runningElsewhere, type SavedRun } from '../saved-runs';
import { launchStudy, questionOf, type Question } from '../studies/launch-study';
import { studyWork } from '../studies/loop';
import { Pools } from '../workers/pools';
import { runBatch } from './batch';
import { findFurtherLimits } from './further-limits';
import { enqueue, saveAndEnqueue, type Launch, type RunToSave } from './new-run';
import { replayOf, type Replay } from './replay';
import { RunQueue, type Work } from './run-queue';
import { cellOf, checkShard, plannedTrials } from './trial-plan';

/** Sharing its core with the window would double the time of the first trial, which the user is waiting for. */
const PAGE_BUILDING_MS = 1000;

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

async function launchPlain(lab: LabContext, origin: Origin, request: Launch): Promise<RunRecord> {
  const {
    text,
    overrides = {},
    checkInvariants,
    shortcuts,
    libraryId,
    name,
    shard = null,
    tags,
    reusedTrials,
  } = request;
  if (shard) checkShard(shard);
  const prepared = await lab.part(Preparer).prepare(text, origin, overrides);
  const { records, packed } = await lab.part(Preparer).pack(prepared);
  const { experiment } = prepared;
  const run: RunToSave = {
    name: name ?? experiment.name,
    experimentFile: origin.fileName,
    trialsPlanned: plannedTrials(experiment, shard).length,
    definition: { text, overrides, experiment, inputs: records, checkInvariants, libraryId },
    inputs: packed,
    shard,
    tags,
    reusedTrials,
  };
  const replay: Replay = { inputs: prepared.inputs, cellOf: (key) => cellOf(experiment, key) };
  return saveAndEnqueue(lab, run, (id) => missingTrials(lab, id, replay, shortcuts));
}

const launch = (lab: LabContext, origin: Origin, request: Launch, question?: Question): Promise<RunRecord> =>
  question ? launchStudy(lab, origin, request, question) : launchPlain(lab, origin, request);

/** A plain run, or the study that `question` asks for. */
export async function start(
  lab: LabContext,
  { base, ...request }: Launch & ExperimentSource,
  question?: Question,
): Promise<RunRecord> {
  const isListedAsPlain = question?.study.hasWholeGrid ?? true;
  const libraryId = isListedAsPlain ? await libraryIdOf(lab, { text: request.text, base }) : undefined;
  return launch(lab, originOf(lab, base), { ...request, libraryId }, question);
}

function sameAs({ record: { name, tags, shard }, definition }: SavedRun): Launch {
  const { text, overrides, checkInvariants, libraryId } = definition;
  return { text, overrides, checkInvariants, libraryId, name, tags, shard };
}

/** The seeds after the highest so far; a count where that says the same. */
export function withMoreSeeds(seeds: number[], count: number): Seeds {
  if (seeds.every((seed, index) => seed === index + 1)) return seeds.length + count;
  const highest = seeds.reduce((a, b) => Math.max(a, b));
  return [...seeds, ...Array.from({ length: count }, (_, index) => highest + 1 + index)];
}

/** A new run that starts from the finished trials of `run`, unless another engine made them. */
export async function extend(
  lab: LabContext,
  run: SavedRun,
  changes: Partial<Launch>,
  question?: Question,
): Promise<RunRecord> {
  const { record } = run;
  const { hasWholeGrid, noun } = traitsOf(record);
  if (!hasWholeGrid)
    throw new LabError(
      'input',
      `This run holds ${noun}, and chooses its own seeds. Start another with more.`,
    );
  if (record.shard) throw new LabError('input', 'This run is one shard. Merge the shards, then add seeds.');
  const request = { ...sameAs(run), ...changes };
  if (!isThisEngine(record)) return launch(lab, originOfRun(lab, run), request, question);
  await replayOf(lab, run);
  const reusedTrials = lab.store.trials.whole(record.id);
  return launch(lab, originOfRun(lab, run), { ...request, reusedTrials }, question);
}

function startAfresh(lab: LabContext, run: SavedRun): Promise<RunRecord> {
  const stored = studyIn(run.definition);
  const question = stored && { study: stored.study, request: formatOf(stored.study).requestOf(stored.spec) };
  return launch(lab, originOfRun(lab, run), sameAs(run), question);
}

export const LAUNCH_HANDLERS = {
  startStudy: async (lab, { kind, request, ...source }) => start(lab, source, questionOf(kind, request)),

  async resumeRun(lab, { id }) {
    const run = openRun(lab, id);
    const { record, definition } = run;
    if (record.status === 'completed' || lab.part(RunQueue).has(record.id)) return record;
    if (record.status === 'running') throw runningElsewhere(record);
    // Trials of different engines never share a run.
    if (!isThisEngine(record)) return startAfresh(lab, run);
    const work = studyIn(definition)
      ? studyWork(lab, record.id)
      : missingTrials(lab, record.id, await replayOf(lab, run));
    return enqueue(lab, record.id, work);
  },

  addSeeds(lab, { id, count }) {
    const run = openRun(lab, id);
    const { overrides, experiment } = run.definition;
    return extend(lab, run, { overrides: { ...overrides, seeds: withMoreSeeds(experiment.seeds, count) } });
  },

  runAgain: async (lab, { id }) => startAfresh(lab, openRun(lab, id)),
} satisfies Handlers;
