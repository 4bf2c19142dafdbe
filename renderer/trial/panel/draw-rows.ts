import {
  formatBytes,
  formatCount,
  formatMoment,
  formatMs,
  formatNumber,
  formatPercent,
  NS_PER_MS,
  NS_PER_S,
  type TrialDetail,
  type TrialResult,
} from '@main/lab/contract';

type Draw = NonNullable<TrialResult['draws']>[number];

interface Reading {
  /** Empty when every variant drew the same. */
  variants: string[];
  value: string;
  /** For more than one draw: how many, and their mean. */
  detail: string;
}

export interface OwnerDraws {
  owner: string;
  rows: { quantity: string; readings: Reading[] }[];
}

const FORMATS: Record<Draw['unit'], (value: number) => string> = {
  bytes: formatBytes,
  bytesPerS: (value) => `${formatBytes(value)}/s`,
  ns: (value) => (value < NS_PER_S ? formatMs : formatMoment)(value / NS_PER_MS),
  fraction: formatPercent,
  number: formatNumber,
};

function describe(draw: Draw | undefined): Omit<Reading, 'variants'> {
  if (!draw) return { value: 'not drawn', detail: '' };
  const [least, mean, most] = [draw.least, draw.mean, draw.most].map((value) => FORMATS[draw.unit](value));
  return {
    value: least === most ? least : `${least} to ${most}`,
    detail: draw.count > 1 ? `${formatCount(draw.count, 'draw')}, mean ${mean}` : '',
  };
}

const keyOf = ({ owner, quantity }: Draw): string => JSON.stringify([owner, quantity]);

/** One row for each quantity that any variant drew. Variants that agree share a reading. */
export function drawRows(trials: Pick<TrialDetail, 'variant' | 'result'>[]): OwnerDraws[] {
  const drawsByTrial = trials.map(({ result }) => new Map(result.draws?.map((draw) => [keyOf(draw), draw])));
  const owners = new Map<string, OwnerDraws>();
  for (const [key, { owner, quantity }] of new Map(drawsByTrial.flatMap((draws) => [...draws]))) {
    const readings: Reading[] = [];
    trials.forEach(({ variant }, index) => {
      const { value, detail } = describe(drawsByTrial[index].get(key));
      const same = readings.find((reading) => reading.value === value && reading.detail === detail);
      if (same) same.variants.push(variant);
      else readings.push({ variants: [variant], value, detail });
    });
    if (readings.length === 1) readings[0].variants = [];
    const group = owners.get(owner) ?? { owner, rows: [] };
    owners.set(owner, group);
    group.rows.push({ quantity, readings });
  }
  return [...owners.values()];
}
