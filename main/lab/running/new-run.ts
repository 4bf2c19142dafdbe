import { randomBytes } from 'node:crypto';
import type { Overrides } from '@engine/experiment/experiment';
import { thisEngine } from '@engine/version';
import type { NewRun, PackedInput, RunDefinition, RunRecord } from '../../store/records';
import type { PackedTrial } from '../../store/trial-packing';
import type { LabContext } from '../context';
import { findRun, runningElsewhere } from '../saved-runs';
import { RunQueue, type Work } from './run-queue';

export const ID_DIGITS = 12;

export interface RunToSave extends Pick<NewRun, 'name' | 'experimentFile' | 'trialsPlanned' | 'shard'> {
  definition: RunDefinition;
  /** Those not stored yet. */
  inputs: PackedInput[];
  tags?: string[];
  reusedTrials?: PackedTrial[];
}

/** What every way of starting a run may be given. */
export interface Launch extends Partial<Pick<RunToSave, 'name' | 'shard' | 'tags' | 'reusedTrials'>> {
  text: string;
  overrides?: Overrides;
  checkInvariants?: boolean;
  shortcuts?: boolean;
  libraryId?: RunDefinition['libraryId'];
}

/** Takes the run for this process, together with whatever `prepare` writes, and queues its work. */
export function enqueue(lab: LabContext, id: string, work: Work, prepare?: () => void): RunRecord {
  lab.ensureOpen();
  const lease = lab.store.writer.claim(id, prepare);
  const run = findRun(lab, id);
  if (!lease) throw runningElsewhere(run);
  lab.part(RunQueue).add(run, lease, work);
  return run;
}

export function saveAndEnqueue(lab: LabContext, toSave: RunToSave, workFor: (id: string) => Work): RunRecord {
  const { definition, inputs, tags = [], reusedTrials = [], ...given } = toSave;
  // Random, so that a run keeps its id in a colleague's database.
  const id = randomBytes(ID_DIGITS / 2).toString('hex');
  const createdAt = new Date().toISOString();
  const run = enqueue(lab, id, workFor(id), () => {
    const state = { status: 'running', createdAt, finishedAt: null, error: null } as const;
    lab.store.writer.create({ ...given, ...state, id, tags, notes: '', ...thisEngine() }, definition, inputs);
    lab.store.trials.add(id, reusedTrials);
  });
  lab.emit('runs', null);
  return run;
}
