/** The list of saved runs, with checks and advice under the run that they are about. */
import type { RunRecord } from '../../store/records';
import type { RunQuery } from '../../store/run-index';
import type { LabContext } from '../context';
import type { RunPage } from '../contract';
import { isAbout, isInquiry } from './inquiry-subject';

const newestFirst = (a: RunRecord, b: RunRecord): number => b.createdAt.localeCompare(a.createdAt);

/** Of several runs of one experiment, it was most likely asked of the last before it. `runs` has the newest first. */
function parentOf(lab: LabContext, inquiry: RunRecord, runs: RunRecord[]): RunRecord | undefined {
  const fits = (run: RunRecord): boolean => isAbout(lab, inquiry, run);
  return runs.find((run) => run.createdAt <= inquiry.createdAt && fits(run)) ?? runs.findLast(fits);
}

/** Only runs that match the query are listed, so an inquiry whose run does not match has a row of its own. */
export function listNested(lab: LabContext, { offset = 0, limit = Infinity, ...query }: RunQuery): RunPage {
  const matching = lab.store.runs.list(query).runs;
  const candidates = matching.filter((run) => !isInquiry(run)).sort(newestFirst);
  const nested = new Map<string, RunRecord[]>();
  const outermost = matching.filter((run) => {
    const parent = isInquiry(run) ? parentOf(lab, run, candidates) : undefined;
    if (parent) nested.set(parent.id, [...(nested.get(parent.id) ?? []), run]);
    return !parent;
  });
  const page = outermost.slice(offset, offset + limit);
  const under = ({ id }: RunRecord): RunRecord[] => nested.get(id) ?? [];
  return {
    total: outermost.length,
    runs: page.flatMap((run) => [run, ...under(run)]),
    parentIds: Object.fromEntries(page.flatMap((run) => under(run).map(({ id }) => [id, run.id]))),
  };
}
