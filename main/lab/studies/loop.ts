/** The one loop that runs every study. It saves the grown definition before each round. */
import { studyIn, type StoredStudy } from '@main/studies/kinds';
import type { LabContext } from '../context';
import { originOfRun } from '../experiments/input-finder';
import { runBatch } from '../running/batch';
import { replayOf } from '../running/replay';
import type { Work } from '../running/run-queue';
import { openRun } from '../saved-runs';
import { hostFor } from './host';
import { nextRound } from './next-round';

export function studyWork(lab: LabContext, id: string, shortcuts?: boolean): Work {
  const work: Work = async (signal, onTrial) => {
    for (;;) {
      const run = openRun(lab, id);
      const stored = studyIn(run.definition) as StoredStudy;
      const host = hostFor(lab, originOfRun(lab, run), run.definition.text, id);
      const round = await nextRound(run.definition, stored, lab.store.trials.summaries(id), host);
      const { definition, keys, estimatedTrials = 0 } = round;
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
