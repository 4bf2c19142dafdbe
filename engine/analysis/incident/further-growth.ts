/** No file tells how far a device's demand would have grown after its last reading, and survival turns on that. */
import type { Cell, Experiment } from '../../experiment/experiment';
import { demandEndNs, FURTHER } from '../../experiment/format/replay-duration';
import { pointKey } from '../format';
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
