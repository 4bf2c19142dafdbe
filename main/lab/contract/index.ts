/** All that the window knows of the lab. Every request, answer and event is plain JSON. */
export * from './errors';
export type * from './events';
export type * from './experiments';
export * from './exports';
export type * from './imports';
// Types alone: the request schemas stay out of the window's bundle.
export type { Call, ExperimentSource, MethodName, Request, Response } from './methods';
export * from './runs';
export type * from './scripts';

export type * from '@engine/analysis/account-types';
export * from '@engine/analysis/basis';
export { reclaimedPagesAt } from '@engine/analysis/incident/trial-errors';
export * from '@engine/analysis/format';
export { HYPOTHETICAL, isHypothetical, restsOnText } from '@engine/analysis/hypothetical';
export { bestFirst } from '@engine/analysis/incident/agreement';
export type { Agreement } from '@engine/analysis/incident/agreement-types';
export type * from '@main/studies/shared/inquiry-types';
export type * from '@main/studies/search/types';
export { rivalriesOf } from '@engine/analysis/standing';
export type * from '@engine/analysis/types';
export type * from '@engine/experiment/experiment';
export { formatQuantity, readQuantity } from '@engine/experiment/format/quantity';
export * from '@engine/experiment/metrics';
export type * from '@engine/experiment/trial-result';
export { describeProblem, type Problem } from '@engine/input/input-error';
export * from '@engine/input/limits';
export { fold, NAME_REFERENCE } from '@engine/input/text';
export * from '@engine/kernel/options/boot-options';
export { parseKernelCommandLine } from '@engine/kernel/options/boot-options-parse';
export * from '@engine/kernel/options/boot-options-presets';
export * from '@engine/kernel/base/events';
export * from '@engine/kernel/observe/memory-states';
export * from '@engine/kernel/options/settings';
export * from '@engine/sim/units';
export * from '@engine/version';
export type { SystemSpec } from '@engine/workload/scenario';
