/** Every method of the contract, and what only hosts may call. */
import type { Handler } from './context';
import type { MethodName } from './contract';
import { EXPORT_HANDLERS } from './exchange/exports';
import { IMPORT_HANDLERS } from './exchange/imports';
import { exportTrace } from './exchange/trace-export';
import { EXPERIMENT_HANDLERS } from './experiments/editing';
import { ANALYSIS_HANDLERS } from './results/analyses';
import { lastRunOf } from './results/card-runs';
import { TRIAL_HANDLERS } from './results/trials';
import { LAUNCH_HANDLERS } from './running/launch';
import { verifyRun } from './running/verify';
import { warmUp } from './running/warm-up';
import { SAVED_RUN_HANDLERS } from './saved-runs';
import { SCRIPT_HANDLERS } from './scripts/scripts';
import { NAMED_STUDY_HANDLERS } from './studies/named-methods';

export { importPaths } from './exchange/imports';
export { readText } from './experiments/experiment-text';
export { locate } from './experiments/library';

export const HANDLERS: { [Method in MethodName]: Handler<Method> } = {
  ...EXPERIMENT_HANDLERS,
  ...LAUNCH_HANDLERS,
  ...NAMED_STUDY_HANDLERS,
  ...SAVED_RUN_HANDLERS,
  ...ANALYSIS_HANDLERS,
  ...TRIAL_HANDLERS,
  ...EXPORT_HANDLERS,
  ...IMPORT_HANDLERS,
  ...SCRIPT_HANDLERS,
  exportTrace,
  getLastRun: (lab, { experiment }) => lastRunOf(lab, experiment),
  verifyRun,
  warmUp,
};
