/** The robustness checks and advice that the JSON export of their run takes along. */
import type { RunRecord } from '../../store/records';
import type { LabContext } from '../context';
import { toErrorData } from '../contract/errors';
import { lend } from '../results/lend';
import { relatedInquiries } from '../results/related-inquiries';
import { Pools } from '../workers/pools';
import { damageNoteOf } from './reported-inquiries';

/** An export copies trials without opening them, and one that is damaged would keep the whole file from being imported. */
async function isSound(lab: LabContext, { id }: RunRecord): Promise<boolean> {
  try {
    await lend(lab, [id], (loan, transfer) =>
      lab.part(Pools).run('chores', ['exports', 'openEveryTrial'], { loan }, transfer),
    );
    return true;
  } catch (error) {
    if (toErrorData(error).kind !== 'storage') throw error;
    return false;
  }
}

/** The finished ones that are not among `runIds` already. `notes` name those that are left out as damaged. */
export async function inquiriesToExport(
  lab: LabContext,
  runIds: string[],
): Promise<{ ids: string[]; notes: string[] }> {
  const finished = runIds
    .flatMap((id) => relatedInquiries(lab, id))
    .filter(({ id, status }) => status === 'completed' && !runIds.includes(id));
  const ids: string[] = [];
  const notes: string[] = [];
  for (const inquiry of new Map(finished.map((each) => [each.id, each])).values()) {
    if (await isSound(lab, inquiry)) ids.push(inquiry.id);
    else notes.push(damageNoteOf(inquiry));
  }
  return { ids, notes };
}
