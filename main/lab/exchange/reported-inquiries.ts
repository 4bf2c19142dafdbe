/** The robustness checks and advice that a run's report includes. */
import type { DamagedInquiry } from '../../report/sections/inquiries';
import type { ReportedInquiry } from '../../report/types';
import type { RunRecord } from '../../store/records';
import type { LabContext } from '../context';
import { toErrorData } from '../contract/errors';
import { ANALYSIS_HANDLERS } from '../results/analyses';
import { INQUIRY_NOUNS } from '../results/inquiry-subject';
import { relatedInquiries, requireComparable } from '../results/related-inquiries';

type Inquiry = ReportedInquiry | DamagedInquiry;

export function damageNoteOf({ id, name, kind }: RunRecord): string {
  const lost = kind === 'advice' ? `${INQUIRY_NOUNS.advice} is` : `${INQUIRY_NOUNS.robustness} are`;
  return `Run ${id}, “${name}”, is damaged, so its ${lost} left out.`;
}

async function read(lab: LabContext, run: RunRecord): Promise<Inquiry> {
  const { id, trialsDone } = run;
  try {
    return { id, trials: trialsDone, ...(await ANALYSIS_HANDLERS.getInquiry(lab, { id })) };
  } catch (error) {
    if (toErrorData(error).kind !== 'storage') throw error;
    return { id, trials: trialsDone, damageNote: damageNoteOf(run) };
  }
}

/** Up to the first that is sound. */
async function newestOf(lab: LabContext, runs: RunRecord[]): Promise<Inquiry[]> {
  const inquiries: Inquiry[] = [];
  for (const run of runs) {
    const inquiry = await read(lab, run);
    inquiries.push(inquiry);
    if (!('damageNote' in inquiry)) break;
  }
  return inquiries;
}

/** For one run: its newest finished robustness checks and advice. Several runs must be fit to compare. */
export async function inquiriesToReport(lab: LabContext, ids: string[]): Promise<Inquiry[]> {
  if (ids.length > 1) requireComparable(lab, ids);
  const finished =
    ids.length > 1 ? [] : relatedInquiries(lab, ids[0]).filter(({ status }) => status === 'completed');
  const ofKinds = ['robustness', 'advice'].map((wanted) => finished.filter(({ kind }) => kind === wanted));
  return (await Promise.all(ofKinds.map((runs) => newestOf(lab, runs)))).flat();
}

export const damageNotes = (inquiries: Inquiry[]): string[] =>
  inquiries.flatMap((inquiry) => ('damageNote' in inquiry ? inquiry.damageNote : []));
