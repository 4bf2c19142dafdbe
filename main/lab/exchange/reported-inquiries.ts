/** The robustness checks and advice that a run's report includes. */
import { FOLLOW_UP_KINDS, traitsOf } from '@main/studies/kinds';
import type { FollowUp } from '../../report/types';
import type { RunRecord } from '../../store/records';
import type { LabContext } from '../context';
import { toErrorData } from '../contract/errors';
import { getStudy } from '../results/analyses';
import { relatedInquiries, requireComparable } from '../results/related-inquiries';

export const damageNoteOf = (run: RunRecord): string =>
  `Run ${run.id}, “${run.name}”, is damaged, so this leaves out its ${traitsOf(run).noun}.`;

async function read(lab: LabContext, run: RunRecord): Promise<FollowUp> {
  const { id, kind, trialsDone } = run;
  try {
    return { id, trials: trialsDone, kind, result: (await getStudy(lab, id))?.result };
  } catch (error) {
    if (toErrorData(error).kind !== 'storage') throw error;
    return { id, damageNote: damageNoteOf(run) };
  }
}

/** Up to the first that is sound. */
async function newestOf(lab: LabContext, runs: RunRecord[]): Promise<FollowUp[]> {
  const inquiries: FollowUp[] = [];
  for (const run of runs) {
    const inquiry = await read(lab, run);
    inquiries.push(inquiry);
    if (!('damageNote' in inquiry)) break;
  }
  return inquiries;
}

/** For one run: its newest finished robustness checks and advice. Several runs must be fit to compare. */
export async function inquiriesToReport(lab: LabContext, ids: string[]): Promise<FollowUp[]> {
  if (ids.length > 1) requireComparable(lab, ids);
  const finished =
    ids.length > 1 ? [] : relatedInquiries(lab, ids[0]).filter(({ status }) => status === 'completed');
  const ofKinds = FOLLOW_UP_KINDS.map((wanted) => finished.filter(({ kind }) => kind === wanted));
  return (await Promise.all(ofKinds.map((runs) => newestOf(lab, runs)))).flat();
}

export const damageNotes = (inquiries: FollowUp[]): string[] =>
  inquiries.flatMap((inquiry) => ('damageNote' in inquiry ? inquiry.damageNote : []));
