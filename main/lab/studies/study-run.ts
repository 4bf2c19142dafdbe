/** A saved run as its study sees it. */
import { studyIn } from '@main/studies/kinds';
import { formatOf, methodOf } from '@main/studies/parts';
import type { StudyCommand, StudyNote, StudyRun } from '@main/studies/study';
import type { RunDefinition } from '../../store/records';
import type { PackedTrial } from '../../store/trial-packing';
import type { StudyAnswer } from '../contract';
import type { LentRun } from '../results/lent-runs';
import { trialRecord } from '../results/trial-record';

export function studyRunOf(
  { text, overrides, experiment }: RunDefinition,
  spec: unknown,
  saved: Omit<PackedTrial, 'detail'>[],
  isComplete = false,
): StudyRun {
  const outcomes = saved.map(({ point, variant, seed, oomTimeMs }) => ({
    cell: point * experiment.variants.length + variant,
    seed,
    oom: oomTimeMs !== null,
  }));
  const trials: StudyRun['trials'] = () => saved.map((trial) => trialRecord(experiment, trial));
  return { text, overrides, experiment, spec, isComplete, outcomes, trials };
}

export async function answerOf({ record, definition, trials }: LentRun): Promise<StudyAnswer | null> {
  const stored = studyIn(definition);
  if (!stored) return null;
  const run = studyRunOf(definition, stored.spec, trials, record.status === 'completed');
  return { kind: stored.study.kind, result: (await methodOf(stored.study)).resultOf(run) };
}

export async function noteOn({ record, definition, trials }: LentRun): Promise<StudyNote | null> {
  const stored = studyIn(definition);
  if (!stored) return null;
  const run = studyRunOf(definition, stored.spec, trials, record.status === 'completed');
  return (await methodOf(stored.study)).noteOn?.(run) ?? null;
}

/** Undefined if `run`, with the seeds that it came to, makes the same trials. */
export function commandOf(definition: RunDefinition): StudyCommand | undefined {
  const stored = studyIn(definition);
  if (!stored?.study.command) return undefined;
  return { name: stored.study.command.name, flags: formatOf(stored.study).flagsOf?.(stored.spec) ?? [] };
}
