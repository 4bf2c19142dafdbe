/** Finds a saved run by what was asked of it, whatever it has been named since. */
import { isDeepStrictEqual } from 'node:util';
import type { InquirySpec } from '@main/studies/shared/inquiry-types';
import { isThisEngine } from '@engine/version';
import type { RunDefinition, RunRecord } from '../../store/records';
import { unlessDamaged } from '../../store/storage-error';
import { unpackSummary } from '../../store/trial-packing';
import type { LabContext } from '../context';
import type { Request } from '../contract';
import { openRun } from '../saved-runs';

type Wanted = Request<'findSameRun'>;

function asksTheSame(spec: InquirySpec | undefined, asked: Wanted['inquiry']): boolean {
  if (!spec || !asked) return !spec && !asked;
  if (spec.kind === 'advice') return isDeepStrictEqual(spec.variants, [asked.variant]);
  return spec.metric === 'oom' && spec.baseline === asked.baseline && spec.variant === asked.variant;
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
  { text, base, overrides = {}, inquiry }: Wanted,
): RunRecord | null {
  const { runs, trials } = lab.store;
  const parent = openRun(lab, base.run);
  const { experimentFile } = parent.record;
  const identity = identityOf({ text, overrides, inputs: parent.definition.inputs });
  const isSame = ({ id }: RunRecord): boolean => {
    const saved = runs.definition(id);
    if (saved.precision || !asksTheSame(saved.inquiry, inquiry)) return false;
    return isDeepStrictEqual(identityOf(saved), identity) && trials.summaries(id).every(unpackSummary);
  };
  const found = runs
    .list({ kind: inquiry?.kind ?? 'experiment' })
    // An inquiry is rare enough to be looked for under any file name.
    .runs.filter(
      (run) => isThisEngine(run) && !run.shard && (inquiry || run.experimentFile === experimentFile),
    )
    .find((run) => unlessDamaged(() => isSame(run)));
  return found ?? null;
}
