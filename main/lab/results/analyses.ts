/** Analyses run on a worker: that of a large run takes long enough to freeze a window. */
import { vmolabCommand } from '../../files/shell-words';
import type { Handlers, LabContext } from '../context';
import { LabError } from '../contract/errors';
import { findRun, openRun, requirePoint } from '../saved-runs';
import type { TaskGroups } from '../worker';
import { Pools, type Task } from '../workers/pools';
import { lend, resolveBaseline } from './lend';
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

export const ANALYSIS_HANDLERS = {
  analyseRun: (lab, { id, baseline }) => onWorker(lab, 'analyse', [id], { baseline }),
  getStudy: (lab, { id }) => onWorker(lab, 'study', [id], {}),
  getSearch: (lab, { id }) => onWorker(lab, 'search', [id], {}),
  getInquiry: (lab, { id }) => onWorker(lab, 'inquiry', [id], {}),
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
