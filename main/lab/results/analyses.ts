/** Analyses run on a worker: that of a large run takes long enough to freeze a window. */
import { studyIn } from '@main/studies/kinds';
import { vmolabCommand } from '../../files/shell-words';
import type { Handlers, LabContext } from '../context';
import type { StudyAnswer } from '../contract';
import { LabError } from '../contract/errors';
import { findRun, openRun, requirePoint } from '../saved-runs';
import { noteOn } from '../studies/study-run';
import type { TaskGroups } from '../worker';
import { Pools, type Task } from '../workers/pools';
import { lend, readRun, resolveBaseline } from './lend';
import { relatedInquiries, requireComparable } from './related-inquiries';

export function onWorker<Name extends keyof TaskGroups['analysis']>(
  lab: LabContext,
  name: Name,
  ids: string[],
  rest: Omit<Task<'analysis', Name>['argument'], 'loan'>,
): Promise<Task<'analysis', Name>['value']> {
  return lend(lab, ids, (loan, options) =>
    lab
      .part(Pools)
      .run('chores', ['analysis', name], { ...rest, loan } as Task<'analysis', Name>['argument'], options),
  );
}

/** Null for a plain run, or for a study that is not one of `kinds`. */
export async function getStudy(lab: LabContext, id: string, kinds?: string[]): Promise<StudyAnswer | null> {
  const kind = studyIn(openRun(lab, id).definition)?.study.kind;
  return kind && (kinds?.includes(kind) ?? true) ? onWorker(lab, 'study', [id], {}) : null;
}

export const ANALYSIS_HANDLERS = {
  analyseRun: (lab, { id, baseline }) => onWorker(lab, 'analyse', [id], { baseline }),
  getStudy: (lab, { id }) => getStudy(lab, id),
  // Not on a worker, where a short study could end before its start was announced.
  getStudyNote: (lab, { id }) => (studyIn(openRun(lab, id).definition) ? noteOn(readRun(lab, id)) : null),
  listInquiries: (lab, { id }) => relatedInquiries(lab, id),

  getBands(lab, { id, point }) {
    requirePoint(openRun(lab, id), point);
    return onWorker(lab, 'bands', [id], { point });
  },

  getSeedAgreement(lab, { id, point, seed }) {
    const run = openRun(lab, id);
    requirePoint(run, point);
    return run.definition.experiment.observed ? onWorker(lab, 'seedAgreement', [id], { point, seed }) : null;
  },

  compareRuns: (lab, { ids, baseline }) =>
    onWorker(lab, 'compare', requireComparable(lab, ids), { baseline: resolveBaseline(lab, baseline) }),

  getComparisonBands: (lab, { ids, baseline, point }) =>
    onWorker(lab, 'comparisonBands', requireComparable(lab, ids), {
      baseline: resolveBaseline(lab, baseline),
      point,
    }),

  // Loaded on demand: it brings the statistics libraries onto the main thread.
  async explainOomCase(lab, request) {
    return (await import('./oom-case')).explainOomCase(lab, request);
  },

  gateRuns(lab, { ids, baseline, metrics }) {
    requireComparable(lab, ids);
    const unfinished = ids.map((id) => findRun(lab, id)).find(({ status }) => status !== 'completed');
    if (unfinished) {
      const { id, status } = unfinished;
      throw new LabError(
        'input',
        `Run ${id} is ${status}, and its missing trials could hide a change for the worse. Finish it before gating: ${vmolabCommand(`resume ${id}`, lab.options.databasePath)}`,
      );
    }
    return onWorker(lab, 'gate', ids, { baseline: resolveBaseline(lab, baseline), metrics });
  },
} satisfies Handlers;
