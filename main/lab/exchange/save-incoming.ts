import { isDeepStrictEqual } from 'node:util';
import { formatList } from '@engine/analysis/format';
import { InputError } from '@engine/input/input-error';
import { isStudy, type RunRecord } from '../../store/records';
import { unpackTrial, type PackedTrial } from '../../store/trial-packing';
import type { LabContext } from '../context';
import type { ImportedRun } from '../contract';
import { cellOf } from '../running/trial-plan';
import { findRun, runningElsewhere } from '../saved-runs';
import type { IncomingRun } from './run-file-reader';
import { differingAspects } from './run-identity';

/** Equal data may pack differently, under another zlib. */
const isSameTrial = (a: PackedTrial, b: PackedTrial): boolean =>
  (Buffer.compare(a.summary, b.summary) === 0 && Buffer.compare(a.detail, b.detail) === 0) ||
  isDeepStrictEqual(unpackTrial(a), unpackTrial(b));

/** Refuses anything that contradicts the saved run, which never changes. Answers with the trials that it lacks. */
function newTrials({ store }: LabContext, existing: RunRecord, incoming: IncomingRun): PackedTrial[] {
  const conflict = (what: string): InputError =>
    new InputError({
      file: incoming.file,
      message: `Run ${existing.id} is already saved, and this file differs from it in ${what}`,
      suggestion: 'Nothing was imported. To keep both, import the file into another database with --db.',
    });
  const differing = differingAspects(incoming, {
    run: existing,
    definition: store.runs.definition(existing.id),
  });
  if (existing.shard) differing.push('its share of the trials');
  if (differing.length > 0) throw conflict(formatList(differing));
  return incoming.trials.filter((trial) => {
    const [saved] = store.trials.whole(existing.id, {
      point: trial.point,
      variant: trial.variant,
      seed: trial.seed,
    });
    if (!saved || isSameTrial(saved, trial)) return !saved;
    throw conflict(
      `the result of ${cellOf(incoming.definition.experiment, trial).variant}, seed ${trial.seed}`,
    );
  });
}

/** Saves a run, or adds to its saved self the trials that it lacks. Call it within a transaction. */
export function saveIncoming(lab: LabContext, incoming: IncomingRun): ImportedRun['outcome'] {
  const { run, definition } = incoming;
  const { runs, writer, trials } = lab.store;
  const existing = runs.get(run.id);
  const added = existing ? newTrials(lab, existing, incoming) : incoming.trials;
  const isNew = !existing || writer.restore(run.id);
  if (!existing) writer.create(run, definition, incoming.inputs);
  else if (added.length === 0) return isNew ? 'added' : 'duplicate';
  else if (existing.status === 'running') throw runningElsewhere(existing);
  // What a study plans is an estimate, and may fall. The copy with more trials has the later definition.
  else if (isStudy(definition) && incoming.trials.length > existing.trialsDone)
    writer.replan(run.id, definition, run.trialsPlanned);

  trials.add(run.id, added);
  const { trialsDone, trialsPlanned } = findRun(lab, run.id);
  if (isStudy(definition) ? run.status === 'completed' : trialsDone === trialsPlanned) {
    writer.finish(run.id, { status: 'completed', error: null }, run.finishedAt);
  }
  return isNew ? 'added' : 'extended';
}
