import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatPoint } from '@engine/analysis/format';
import type { Cell } from '@engine/experiment/experiment';
import { estimateTrialBytes } from '@engine/experiment/run-trial';
import type { PackedTrial, TrialKey } from '../../store/trial-packing';
import type { LabContext } from '../context';
import { LabError, toErrorData } from '../contract/errors';
import { memoryBudgetBytes, Pools, workerCount } from '../workers/pools';
import { unshare, type SharedInputs } from '../workers/shared-inputs';

export interface Batch {
  keys: TrialKey[];
  cellOf(key: TrialKey): Cell;
  inputs: SharedInputs;
  checkInvariants?: boolean;
  shortcuts?: boolean;
  signal?: AbortSignal;
  /** Where the trials would take every core, one stays free until the first ends, or for this long. */
  spareCoreMs?: number;
  onTrial(trial: PackedTrial): void;
}

const OUT_OF_MEMORY_ADVICE =
  '. The lab itself ran out of memory. Resume the run with "vmolab resume" and a small --jobs.';

function blame(error: unknown, { variant, point }: Cell, seed: number): LabError {
  const { kind, message, problems } = toErrorData(error);
  const trial = [variant, formatPoint(point), `seed ${seed}`].filter(Boolean).join(', ');
  const advice = /buffer allocation failed$/i.test(message) ? OUT_OF_MEMORY_ADVICE : '';
  return new LabError(kind, `Trial failed (${trial}): ${message}${advice}`, problems);
}

/** Ends early when any of the signals aborts. */
const pause = (ms: number, signals: AbortSignal[]): Promise<void> =>
  sleep(ms, undefined, { signal: AbortSignal.any(signals) }).catch(() => {});

/** Simulates trials in order, as many at once as cores and RAM allow. The first failure stops the rest. */
export async function runBatch(lab: LabContext, batch: Batch): Promise<void> {
  const { keys, cellOf, inputs, checkInvariants, shortcuts, spareCoreMs, onTrial } = batch;
  const pools = lab.part(Pools);
  const parsed = unshare(inputs);
  let trialBytes = 0;
  for (const cell of new Set(keys.map(cellOf))) {
    trialBytes = Math.max(trialBytes, estimateTrialBytes(cell.scenario, parsed));
  }
  const lanes = Math.min(keys.length, workerCount(pools.jobs, trialBytes, memoryBudgetBytes()));

  const failure = new AbortController();
  const signal = batch.signal ? AbortSignal.any([batch.signal, failure.signal]) : failure.signal;
  setMaxListeners(0, signal);
  let next = 0;
  const firstTrialDone = new AbortController();
  async function lane(index: number): Promise<void> {
    const takesLastCore = index > 0 && index >= availableParallelism() - 1;
    if (takesLastCore && spareCoreMs) await pause(spareCoreMs, [signal, firstTrialDone.signal]);
    while (next < keys.length && !signal.aborted) {
      const key = keys[next++];
      const cell = cellOf(key);
      const task = { scenario: cell.scenario, inputs, key, options: { checkInvariants, shortcuts } };
      const trial = await pools
        .run('batch', ['trials', 'simulatePacked'], task, { signal })
        .catch((error: unknown) => {
          throw blame(error, cell, key.seed);
        });
      onTrial(trial);
      firstTrialDone.abort();
    }
  }
  await Promise.all(
    Array.from({ length: lanes }, (_, index) => lane(index).catch((error: unknown) => failure.abort(error))),
  );
  signal.throwIfAborted();
}
