import { isDeepStrictEqual } from 'node:util';
import { formatList, pointKey } from '@engine/analysis/format';
import { InputError } from '@engine/input/input-error';
import { studyIn } from '@main/studies/kinds';
import type { RunRecord } from '../../store/records';
import { unpackTrial, type PackedTrial } from '../../store/trial-packing';
import type { LabContext } from '../context';
import type { ImportedRun } from '../contract';
import { cellOf, pointsOf } from '../running/trial-plan';
import { findRun, runningElsewhere } from '../saved-runs';
import type { IncomingRun } from './run-file-reader';
import { differingAspects } from './run-identity';
import { joinedDefinition } from './study-merge';

/** Equal data may pack differently, under another zlib. */
const isSameTrial = (a: PackedTrial, b: PackedTrial): boolean =>
  (Buffer.compare(a.summary, b.summary) === 0 && Buffer.compare(a.detail, b.detail) === 0) ||
  isDeepStrictEqual(unpackTrial(a), unpackTrial(b));

/**
 * Refuses anything that contradicts the saved run, which never changes. Answers with the trials that it lacks, and a
 * definition that has room for them.
 */
function additionsTo(
  { store }: LabContext,
  existing: RunRecord,
  incoming: IncomingRun,
): Pick<IncomingRun, 'definition' | 'trials'> {
  const conflict = (what: string): InputError =>
    new InputError({
      file: incoming.file,
      message: `Run ${existing.id} is already saved, and this file differs from it in ${what}`,
      suggestion: 'Nothing was imported. To keep both, import the file into another database with --db.',
    });
  const saved = store.runs.definition(existing.id);
  const differing = differingAspects(incoming, { run: existing, definition: saved });
  if (existing.shard) differing.push('its share of the trials');
  if (differing.length > 0) throw conflict(formatList(differing));
  const definition = joinedDefinition(saved, incoming.definition);
  if (!definition) throw conflict('settings');

  // Two copies of a study may have come to the same points in another order.
  const places = new Map(pointsOf(definition.experiment).map((point, index) => [pointKey(point), index]));
  const placeOf = pointsOf(incoming.definition.experiment).map(
    (point) => places.get(pointKey(point)) as number,
  );
  const trials = incoming.trials
    .map((trial) => ({ ...trial, point: placeOf[trial.point] }))
    .filter((trial) => {
      const { point, variant, seed } = trial;
      const [twin] = store.trials.whole(existing.id, { point, variant, seed });
      if (!twin || isSameTrial(twin, trial)) return !twin;
      throw conflict(`the result of ${cellOf(definition.experiment, trial).variant}, seed ${seed}`);
    });
  return { definition, trials };
}

/** Saves a run, or adds to its saved self the trials that it lacks. Call it within a transaction. */
export function saveIncoming(lab: LabContext, incoming: IncomingRun): ImportedRun['outcome'] {
  const { run } = incoming;
  const { runs, writer, trials } = lab.store;
  const existing = runs.get(run.id);
  const { definition, trials: added } = existing ? additionsTo(lab, existing, incoming) : incoming;
  const isNew = !existing || writer.restore(run.id);
  // A run can be stopped after its last trial, and then lacks nothing but its end.
  const bringsEnd = run.status === 'completed' && !['completed', 'running'].includes(existing?.status ?? '');
  if (!existing) writer.create(run, definition, incoming.inputs);
  else if (added.length === 0 && !bringsEnd) return isNew ? 'added' : 'duplicate';
  else if (existing.status === 'running') throw runningElsewhere(existing);
  else if (studyIn(definition)) {
    // What a study plans is an estimate, and may fall. The copy with more trials has the later one.
    const isLater = bringsEnd || incoming.trials.length > existing.trialsDone;
    const { trialsPlanned } = isLater ? run : existing;
    writer.replan(run.id, definition, Math.max(trialsPlanned, existing.trialsDone + added.length));
  } else writer.replan(run.id, definition, existing.trialsPlanned);

  trials.add(run.id, added);
  const { trialsDone, trialsPlanned } = findRun(lab, run.id);
  if (studyIn(definition) ? run.status === 'completed' : trialsDone === trialsPlanned) {
    writer.finish(run.id, { status: 'completed', error: null }, run.finishedAt);
  }
  return isNew ? 'added' : 'extended';
}
