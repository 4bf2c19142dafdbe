import type { LabContext } from '../context';
import { originOf } from '../experiments/input-finder';
import { readDocument } from '../experiments/library';
import { libraryFiles } from '../experiments/library-files';
import { Preparer } from '../experiments/preparer';
import { Pools } from '../workers/pools';
import { runBatch, type Batch } from './batch';
import { RunQueue } from './run-queue';
import { cellOf, plannedTrials } from './trial-plan';

/** One for each variant of a first pair. */
const WARMED_WORKERS = 2;

/**
 * A new worker's first trial takes several times as long as its later ones, while V8 compiles the engine. This
 * spends that time on trials of the first shipped experiment, and throws their results away.
 */
export async function warmUp(lab: LabContext): Promise<boolean> {
  const pools = lab.part(Pools);
  const file = libraryFiles(lab).find(({ origin }) => origin === 'shipped');
  if (!file || pools.hasThreads('batch')) return false;
  const { text } = await readDocument(file);
  const { experiment, inputs } = await lab
    .part(Preparer)
    .prepare(text, originOf(lab, { experiment: file.id }));
  // A run may have started meanwhile, and must not wait behind this.
  if (pools.hasThreads('batch')) return false;
  const keys = plannedTrials(experiment, null).slice(0, Math.min(WARMED_WORKERS, pools.jobs));
  const batch: Batch = { keys, cellOf: (key) => cellOf(experiment, key), inputs, onTrial: () => {} };
  await Promise.all([runBatch(lab, batch), pools.run('chores', ['analysis', 'load'], null)]);
  // V8 drops much of what it compiled when a worker builds its second kernel, whose fields have other types.
  if (lab.part(RunQueue).entries().length === 0) await runBatch(lab, batch);
  return true;
}
