import { traitsOf } from '@main/studies/kinds';
import type { RunRecord } from '../../store/records';
import type { LabContext } from '../context';
import { LabError } from '../contract/errors';
import { findRun } from '../saved-runs';
import { isAbout, isInquiry } from './inquiry-subject';

/** The follow-up studies, such as robustness checks, that are about this run's experiment, newest first. */
export function relatedInquiries(lab: LabContext, id: string): RunRecord[] {
  const run = findRun(lab, id);
  return lab.store.runs.list({}).runs.filter((other) => isInquiry(other) && isAbout(lab, other, run));
}

/** A study that picks its settings and seeds by their results has no fair sample. */
export function requireComparable(lab: LabContext, ids: string[]): string[] {
  for (const { id, kind } of ids.map((text) => findRun(lab, text))) {
    const { isComparable, noun } = traitsOf({ kind });
    if (isComparable) continue;
    throw new LabError(
      'input',
      `Run ${id} holds ${noun}, whose trials mix many settings, so it cannot be compared or gated. Open it on its own, or compare plain runs of its experiment.`,
    );
  }
  return ids;
}
