/** Every way to set an experiment running. */
import type { Overrides } from '@engine/experiment/experiment';
import type { RunRecord } from '../../store/records';
import { keyText } from '../../store/trial-packing';
import type { Handlers, LabContext } from '../context';
import { LabError } from '../contract/errors';
import { originOf, originOfRun, type Origin } from '../experiments/input-finder';
import { Preparer } from '../experiments/preparer';
import { openRun, runningElsewhere, type SavedRun } from '../saved-runs';
import { runBatch } from './batch';
import { enqueue, saveAndEnqueue, type RunToSave } from './new-run';
import { replayOf, requireSameEngine, type Replay } from './replay';
import { RunQueue, type Work } from './run-queue';
import { cellOf, checkShard, plannedTrials } from './trial-plan';

/** Sharing its core with the window would double the time of the first trial, which the user is waiting for. */
const PAGE_BUILDING_MS = 1000;

/** It needs the statistics libraries, which an ordinary run leaves to a worker. */
const searching = (): Promise<typeof import('./search')> => import('./search');

interface Launch extends Partial<Pick<RunToSave, 'name' | 'shard' | 'tags' | 'reusedTrials'>> {
  text: string;
  overrides?: Overrides;
  checkInvariants?: boolean;
}

/** Runs whichever of the run's trials are not saved yet. */
const missingTrials =
  (lab: LabContext, id: string, replay: Replay): Work =>
  (signal, onTrial) => {
    const { record, definition } = openRun(lab, id);
    const saved = new Set(lab.store.trials.outcomes(id).map(keyText));
    const keys = plannedTrials(definition.experiment, record.shard).filter((key) => !saved.has(keyText(key)));
    const { checkInvariants } = definition;
    const spareCoreMs = lab.options.hasWindow ? PAGE_BUILDING_MS : 0;
    return runBatch(lab, { ...replay, keys, checkInvariants, spareCoreMs, signal, onTrial });
  };

async function launch(lab: LabContext, origin: Origin, request: Launch): Promise<RunRecord> {
  const { text, overrides = {}, checkInvariants, name, shard = null, tags, reusedTrials } = request;
  if (shard) checkShard(shard);
  const prepared = await lab.part(Preparer).prepare(text, origin, overrides);
  const { records, packed } = await lab.part(Preparer).pack(prepared);
  const { experiment, inputs } = prepared;
  const run: RunToSave = {
    name: name ?? experiment.name,
    experimentFile: origin.fileName,
    trialsPlanned: plannedTrials(experiment, shard).length,
    definition: { text, overrides, experiment, inputs: records, checkInvariants },
    inputs: packed,
    shard,
    tags,
    reusedTrials,
  };
  return saveAndEnqueue(lab, run, (id) =>
    missingTrials(lab, id, { inputs, cellOf: (key) => cellOf(experiment, key) }),
  );
}

function sameAs({ record: { name, tags, shard }, definition }: SavedRun): Launch {
  const { text, overrides, checkInvariants } = definition;
  return { text, overrides, checkInvariants, name, tags, shard };
}

/** The seeds after the highest so far; a count where that says the same. */
function withMoreSeeds(seeds: number[], count: number): Overrides['seeds'] {
  if (seeds.every((seed, index) => seed === index + 1)) return seeds.length + count;
  const highest = seeds.reduce((a, b) => Math.max(a, b));
  return [...seeds, ...Array.from({ length: count }, (_, index) => highest + 1 + index)];
}

export const LAUNCH_HANDLERS = {
  startRun: (lab, { base, ...request }) => launch(lab, originOf(lab, base), request),

  startSearch: async (lab, { base, ...request }) =>
    (await searching()).startSearch(lab, originOf(lab, base), request),

  async resumeRun(lab, { id }) {
    const run = openRun(lab, id);
    const { record, definition } = run;
    if (record.status === 'completed' || lab.part(RunQueue).has(record.id)) return record;
    if (record.status === 'running') throw runningElsewhere(record);
    requireSameEngine(record, 'input', 'resumed');
    const work = definition.search
      ? (await searching()).searchWork(lab, record.id)
      : missingTrials(lab, record.id, await replayOf(lab, run));
    return enqueue(lab, record.id, work);
  },

  async addSeeds(lab, { id, count }) {
    const run = openRun(lab, id);
    const { record, definition } = run;
    if (definition.search)
      throw new LabError('input', 'A search chooses its own seeds. Start another with more.');
    if (record.shard) throw new LabError('input', 'This run is one shard. Merge the shards, then add seeds.');
    requireSameEngine(record, 'input', 'extended');
    await replayOf(lab, run);
    return launch(lab, originOfRun(lab, run), {
      ...sameAs(run),
      overrides: { ...definition.overrides, seeds: withMoreSeeds(definition.experiment.seeds, count) },
      reusedTrials: lab.store.trials.whole(record.id),
    });
  },

  async runAgain(lab, { id }) {
    const run = openRun(lab, id);
    const { search } = run.definition;
    if (!search) return launch(lab, originOfRun(lab, run), sameAs(run));
    return (await searching()).launchSearch(lab, originOfRun(lab, run), sameAs(run), search);
  },
} satisfies Handlers;
