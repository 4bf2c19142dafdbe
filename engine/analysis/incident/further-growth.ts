/** No file tells how far a device's demand would have grown after its last reading, and survival turns on that. */
import type { Cell, Experiment } from '../../experiment/experiment';
import { demandEndNs, FURTHER } from '../../experiment/format/replay-duration';
import { formatBytes, formatSearchValue, pointKey } from '../format';
import { meaningOf } from '../settings';
import type { Agreement, FurtherGrowth } from './agreement-types';

/** Undefined unless the cell has the parameter `further`. */
export function furtherGrowthOf(cell: Cell, { observed }: Experiment): FurtherGrowth | undefined {
  const assumedBytes = FURTHER in cell.parameters ? meaningOf(cell.parameters[FURTHER]) : undefined;
  if (typeof assumedBytes !== 'number') return undefined;
  const limit = observed?.furtherLimits?.find(
    ({ variant, point }) => variant === cell.variant && pointKey(point) === pointKey(cell.point),
  );
  return {
    assumedBytes,
    isMade: demandEndNs(cell.scenario) <= cell.scenario.durationNs,
    ...(limit && { limitBytes: limit.bytes }),
  };
}

/** The other variants at the point of `best`, if it fits and runs out. */
export const rivalsOf = (best: Agreement, rows: Agreement[]): Agreement[] =>
  best.fit === 'does not fit' || best.oomTimeMs === null
    ? []
    : rows.filter((row) => row !== best && pointKey(row.point) === pointKey(best.point));

/** What a variant's survival turns on, to follow "survives". Undefined if it turns on no growth. */
export function survivalCondition({ further }: Agreement): string | undefined {
  if (!further) return undefined;
  const { assumedBytes, isMade, limitBytes } = further;
  if (limitBytes !== undefined)
    return `if demand grows by no more than ${formatSearchValue(limitBytes, 'bytes')} after the last reading`;
  return isMade
    ? `if demand grows by the assumed ${formatBytes(assumedBytes)} after the last reading`
    : 'until the trial ends, which is before all of its demand is made';
}
