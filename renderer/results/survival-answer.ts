import { formatNumber, formatPoint, pointKey, type Agreement } from '@main/lab/contract';

/** Whether `variant` survives at the sweep point of `closest`, the assumption there that best follows the device. */
export function survivalAnswer(rows: Agreement[], closest: Agreement, variant: string): string | undefined {
  const own = rows.find((row) => row.variant === variant && pointKey(row.point) === pointKey(closest.point));
  if (!own) return undefined;
  const { trials, oomTrials } = own;
  const every = trials > 1 ? ` in all ${formatNumber(trials)} seeds` : '';
  const [word, fate] =
    oomTrials === 0
      ? ['Yes', `it survives the replay${every}`]
      : oomTrials === trials
        ? ['No', `it runs out of memory${every}`]
        : ['Sometimes', `it survives ${formatNumber(trials - oomTrials)} of ${formatNumber(trials)} seeds`];
  const place = formatPoint(closest.point);
  const at = place && `at ${place} `;
  return closest.fit === 'does not fit'
    ? `Unknown: ${at}${fate}, but nothing ${place && 'there '}fits the device.`
    : `${word}: ${at}${fate}.`;
}
