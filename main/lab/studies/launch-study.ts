/** The one way in which a study starts. */
import { studyNamed } from '@main/studies/kinds';
import { formatOf, methodOf } from '@main/studies/parts';
import type { Study } from '@main/studies/study';
import type { RunRecord } from '../../store/records';
import { parseRequest } from '../check-request';
import type { LabContext } from '../context';
import { LabError } from '../contract/errors';
import type { Origin } from '../experiments/input-finder';
import { Preparer } from '../experiments/preparer';
import { saveAndEnqueue, type Launch } from '../running/new-run';
import { hostFor } from './host';
import { studyWork } from './loop';
import { nextRound } from './next-round';

export interface Question {
  study: Study;
  request: unknown;
}

/** Checks what was asked against the study's own schema. */
export function questionOf(kind: string, request: unknown): Question {
  const study = studyNamed(kind);
  if (!study) throw new LabError('input', `There is no study "${kind}".`);
  return { study, request: parseRequest(formatOf(study).request, request, 'request') };
}

export async function launchStudy(
  lab: LabContext,
  origin: Origin,
  launch: Launch,
  { study, request }: Question,
): Promise<RunRecord> {
  const { text, overrides = {}, checkInvariants, libraryId, tags, reusedTrials } = launch;
  const host = hostFor(lab, origin, text);
  const { spec, experiment, name } = await (await methodOf(study)).begin(request, { text, overrides }, host);
  const preparer = lab.part(Preparer);
  const { records, packed } = await preparer.pack({ files: preparer.locate(experiment, origin) });
  const { axis } = formatOf(study);
  const unplanned = {
    ...experiment,
    seeds: [],
    ...(axis && { cells: [], axes: [{ name: axis.nameOf(spec), values: [] }] }),
  };
  const empty = { text, overrides, experiment: unplanned, inputs: records, checkInvariants, libraryId };
  const { definition, keys } = await nextRound(empty, { study, spec }, [], host);
  const run = {
    name: launch.name ?? name ?? experiment.name,
    experimentFile: origin.fileName,
    trialsPlanned: keys.length,
    definition,
    inputs: packed,
    shard: null,
    tags,
    reusedTrials,
  };
  return saveAndEnqueue(lab, run, (id) => studyWork(lab, id, launch.shortcuts));
}
