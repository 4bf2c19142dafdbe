/** A study is a run that plans its next trials from its last. This is the one loop that runs them all. */
import type { RunDefinition } from '../../store/records';
import type { PackedTrial, TrialKey } from '../../store/trial-packing';
import type { LabContext } from '../context';
import { openRun, type SavedRun } from '../saved-runs';
import { runBatch } from './batch';
import { replayOf } from './replay';
import type { Work } from './run-queue';

export interface Round {
  /** The run's, grown to hold the cells and seeds of `keys`. */
  definition: RunDefinition;
  /** Trials not saved yet. None ends the study. */
  keys: TrialKey[];
  /** About how many the whole study takes, where it can tell. */
  estimatedTrials?: number;
}

/**
 * A pure function of what is saved. It must ask for the rest of an unfinished round before it decides anything, so
 * that neither an interruption nor the order in which workers finish can change the result.
 */
export type Planner = (run: SavedRun, trials: Omit<PackedTrial, 'detail'>[]) => Round | Promise<Round>;

export function studyWork(lab: LabContext, id: string, plan: Planner, shortcuts?: boolean): Work {
  const work: Work = async (signal, onTrial) => {
    for (;;) {
      const run = openRun(lab, id);
      const { definition, keys, estimatedTrials = 0 } = await plan(run, lab.store.trials.summaries(id));
      work.isOpenEnded = estimatedTrials === 0;
      const askedFor = run.record.trialsDone + keys.length;
      lab.store.writer.replan(
        id,
        definition,
        keys.length > 0 ? Math.max(askedFor, estimatedTrials) : askedFor,
      );
      if (keys.length === 0) return;
      const points = [...new Set(keys.map(({ point }) => point))];
      const replay = await replayOf(lab, { ...run, definition }, points);
      const { checkInvariants } = definition;
      await runBatch(lab, { ...replay, keys, checkInvariants, shortcuts, signal, onTrial });
    }
  };
  work.isOpenEnded = true;
  return work;
}
