import { isDeepStrictEqual } from 'node:util';
import { engineName } from '@engine/version';
import { choosesItsTrials, type RunDefinition, type RunRecord } from '../../store/records';
import { unlessDamaged } from '../../store/storage-error';
import type { LabContext } from '../context';
import { LabError } from '../contract/errors';
import { findRun, openRun } from '../saved-runs';

/** Whether all that an inquiry set is set alike for the run, or is one of the run's sweep points. */
function hasSameSettings(run: RunDefinition, inquiry: RunDefinition): boolean {
  const [ofRun, ofInquiry] = [run, inquiry].map(({ overrides }) => overrides.set ?? {});
  const isSwept = (name: string): boolean =>
    run.experiment.axes.some(
      (axis) => axis.name === name && axis.values.some((value) => isDeepStrictEqual(value, ofInquiry[name])),
    );
  return Object.keys({ ...ofRun, ...ofInquiry }).every(
    (name) =>
      isDeepStrictEqual(ofRun[name], ofInquiry[name]) || (!Object.hasOwn(ofRun, name) && isSwept(name)),
  );
}

/** The robustness checks and advice that are about this run's experiment, newest first. */
export function relatedInquiries(lab: LabContext, id: string): RunRecord[] {
  const { record, definition } = openRun(lab, id);
  if (choosesItsTrials(definition)) return [];
  const { runs } = lab.store;
  return (['robustness', 'advice'] as const)
    .flatMap((kind) => runs.list({ kind }).runs)
    .filter((other) => other.question === record.question && engineName(other) === engineName(record))
    .filter((other) => {
      const inquiry = unlessDamaged(() => runs.definition(other.id));
      // It may be about this run, and whoever reads it will tell of the damage.
      if (!inquiry) return other.experimentFile === record.experimentFile;
      return (
        inquiry.text === definition.text &&
        isDeepStrictEqual(inquiry.inputs, definition.inputs) &&
        hasSameSettings(definition, inquiry)
      );
    })
    .sort((a, b) => b.createdAt.localeCompare(a.createdAt));
}

export const INQUIRY_NOUNS = { robustness: 'robustness checks', advice: 'advice' };

/** An inquiry picks its settings and seeds by their results, so its trials are no fair sample. */
export function requireComparable(lab: LabContext, ids: string[]): string[] {
  for (const { id, kind } of ids.map((text) => findRun(lab, text))) {
    if (kind !== 'robustness' && kind !== 'advice') continue;
    throw new LabError(
      'input',
      `Run ${id} holds ${INQUIRY_NOUNS[kind]}, whose trials mix many settings, so it cannot be compared or gated. Open it on its own, or compare plain runs of its experiment.`,
    );
  }
  return ids;
}
