/** The one test of a variant against its baseline on the same seeds. */
import type { MetricUnit } from '../../experiment/metrics';
import { PAGE_BYTES } from '../../sim/units';
import type { Estimate } from './estimate';
import { pairedT } from './means';
import { mcnemar, pairCounts } from './proportions';

/** The least by which two values of a metric can differ. */
export const RESOLUTION: Record<MetricUnit, number> = {
  boolean: 1,
  count: 1,
  pages: 1,
  bytes: PAGE_BYTES,
  ms: 0.001,
};

/** Each side has a value for each seed, in the same order. An event, such as an OOM, is 1 or 0. */
export const pairedTest = (baseline: number[], variant: number[], unit: MetricUnit): Estimate =>
  unit === 'boolean'
    ? mcnemar(pairCounts(baseline.map(Boolean), variant.map(Boolean)))
    : pairedT(baseline, variant, RESOLUTION[unit]);
