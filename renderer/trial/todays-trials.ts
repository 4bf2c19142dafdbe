import type { TrialDetail } from '@main/lab/contract';

/** The trials as this engine simulates them. `todaysResult` stays on those that are then not the saved ones. */
export const asSimulatedToday = (trials: TrialDetail[]): TrialDetail[] =>
  trials.map((trial) =>
    trial.todaysResult ? { ...trial, result: trial.todaysResult, recomputed: true } : trial,
  );
