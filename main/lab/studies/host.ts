import type { StudyHost } from '@main/studies/study';
import type { LabContext } from '../context';
import type { Origin } from '../experiments/input-finder';
import { Preparer } from '../experiments/preparer';
import { onWorker } from '../results/analyses';
import { unshare } from '../workers/shared-inputs';

/** Until a run is saved it has no `runId`, and no trials. */
export function hostFor(lab: LabContext, origin: Origin, text: string, runId?: string): StudyHost {
  return {
    file: origin.label,
    async resolve(overrides) {
      const { experiment, inputs } = await lab.part(Preparer).prepare(text, origin, overrides);
      return { experiment, inputs: unshare(inputs) };
    },
    bestFit: async () => (runId === undefined ? undefined : onWorker(lab, 'bestFit', [runId], {})),
  };
}
