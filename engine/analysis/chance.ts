/** Tells results that are exact from those that are a sample. */
import { COUNTER_NAMES } from '../experiment/metrics';
import type { Group } from './groups';
import type { TrialRecord } from './types';

const DISTRIBUTIONS: unknown[] = ['uniform', 'normal', 'lognormal', 'exponential', 'choice'];

function drawsAt(key: string, value: unknown): boolean {
  switch (key) {
    case 'kind':
      return DISTRIBUTIONS.includes(value);
    case 'pick':
    case 'pattern':
      return value === 'uniform';
    case 'incompressibleShare':
    case 'zeroShare':
      return value !== 0 && value !== 1;
    // The VMOs of a capture are not in the scenario, and may draw their content.
    case 'capture':
    case 'zipf':
      return value !== undefined;
    default:
      return false;
  }
}

/** Whether a scenario, or any part of one, leaves something to the seed. */
export const hasChance = (part: unknown): boolean =>
  typeof part === 'object' &&
  part !== null &&
  Object.entries(part).some(([key, value]) => drawsAt(key, value) || hasChance(value));

const FIGURES = [...COUNTER_NAMES, 'oom', 'endTimeMs', 'minFreeBytes'] as const;

const agree = (a: TrialRecord, b: TrialRecord): boolean =>
  FIGURES.every((name) => a.metrics[name] === b.metrics[name]) &&
  a.spans.every(({ meanMs }, index) => meanMs === b.spans[index]?.meanMs);

/** Seeds that agree are not enough, since a rare draw may be yet to come: nothing must be drawn at all. */
export const isExact = ({ cell, trials }: Group): boolean =>
  !hasChance(cell.scenario) && trials.every((trial) => agree(trial, trials[0]));
