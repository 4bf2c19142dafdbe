import { formatBytes, formatNumber, formatPoint, formatSearchValue, pointKey } from '@engine/analysis/format';
import type { Agreement } from '@engine/analysis/incident/agreement-types';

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

/** Whether `variant` survives at the sweep point of `closest`, the assumption there that best follows the device. */
export function survivalAnswer(rows: Agreement[], closest: Agreement, variant: string): string | undefined {
  const isHere = ({ point }: Agreement): boolean => pointKey(point) === pointKey(closest.point);
  const own = rows.find((row) => row.variant === variant && isHere(row));
  if (!own) return undefined;
  const { trials, oomTrials } = own;
  const every = trials > 1 ? ` in all ${formatNumber(trials)} seeds` : '';
  const condition = survivalCondition(own);
  const [word, fate] =
    oomTrials === 0
      ? [condition ? `Yes, ${condition}` : 'Yes', `it survives the replay${every}`]
      : oomTrials < trials
        ? ['Sometimes', `it survives ${formatNumber(trials - oomTrials)} of ${formatNumber(trials)} seeds`]
        : [
            own.further?.limitBytes ? `Only ${condition}` : 'No',
            `it runs out of memory in the replay${every}`,
          ];
  const place = formatPoint(closest.point);
  const at = place && `at ${place} `;
  if (closest.fit === 'does not fit')
    return `Unknown: ${at}${fate}, but nothing ${place && 'there '}fits the device.`;
  // Surviving says nothing for a variant if its rival does too.
  const rival = rows.find((row) => row !== own && isHere(row) && row.oomTrials === 0);
  return `${word}: ${at}${fate}${rival && oomTrials === 0 ? `, but so does ${rival.variant}` : ''}.`;
}
