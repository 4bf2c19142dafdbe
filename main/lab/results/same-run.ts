/** Finds a saved run by what was asked of it, whatever it has been named since. */
import { isDeepStrictEqual } from 'node:util';
import { isThisEngine } from '@engine/version';
import { PLAIN_KIND, studyIn } from '@main/studies/kinds';
import { formatOf } from '@main/studies/parts';
import type { RunDefinition, RunRecord } from '../../store/records';
import { unlessDamaged } from '../../store/storage-error';
import { unpackSummary } from '../../store/trial-packing';
import type { LabContext } from '../context';
import type { Request } from '../contract';
import { openRun } from '../saved-runs';
import type { Question } from '../studies/launch-study';

function asksTheSame(saved: RunDefinition, question?: Question): boolean {
  const stored = studyIn(saved);
  if (!stored || !question) return !stored && !question;
  return isDeepStrictEqual(formatOf(stored.study).requestOf(stored.spec), question.request);
}

const identityOf = ({
  text,
  overrides,
  inputs,
}: Pick<RunDefinition, 'text' | 'overrides' | 'inputs'>): unknown => [
  text,
  overrides.seeds,
  { ...overrides.set },
  inputs.map(({ sha256 }) => sha256),
];

/** The newest that today's engine made and that is not damaged. */
export function findSameRun(
  lab: LabContext,
  { text, base, overrides = {} }: Omit<Request<'findSameRun'>, 'inquiry'>,
  question?: Question,
): RunRecord | null {
  const { runs, trials } = lab.store;
  const parent = openRun(lab, base.run);
  const { experimentFile } = parent.record;
  const identity = identityOf({ text, overrides, inputs: parent.definition.inputs });
  const isSame = ({ id }: RunRecord): boolean => {
    const saved = runs.definition(id);
    if (!asksTheSame(saved, question)) return false;
    return isDeepStrictEqual(identityOf(saved), identity) && trials.summaries(id).every(unpackSummary);
  };
  const found = runs
    .list({ kind: question?.study.kind ?? PLAIN_KIND })
    // A study is rare enough to be looked for under any file name.
    .runs.filter(
      (run) => isThisEngine(run) && !run.shard && (question || run.experimentFile === experimentFile),
    )
    .find((run) => unlessDamaged(() => isSame(run)));
  return found ?? null;
}
