/** One figure for each variant of a run, over all its sweep points. */
import { formatBytes, formatPercent, type Analysis, type RunSummary } from '@main/lab/contract';

export interface Picture {
  caption: string;
  /** `length` is from 0 to 1. */
  bars: { variant: string; length: number; figure: string }[];
}

export const oomPicture = (variants: RunSummary['variants']): Picture => ({
  caption: 'trials that ran out of memory',
  bars: variants.map(({ name, ooms, trials }) => ({
    variant: name,
    length: trials > 0 ? ooms / trials : 0,
    figure: trials > 0 ? formatPercent(ooms / trials) : 'no trials',
  })),
});

/** For a finished run without an OOM, in which every cell has as many trials as any other. */
export function trafficPicture({ variants, cells }: Pick<Analysis, 'variants' | 'cells'>): Picture {
  const meansBytes = variants.map((name) => {
    const own = cells.filter(({ variant }) => variant === name);
    return own.reduce((sum, { totals }) => sum + totals.pagerBytes.mean, 0) / own.length;
  });
  const mostBytes = Math.max(1, ...meansBytes);
  return {
    caption: 'no OOM; mean pager traffic',
    bars: variants.map((variant, index) => ({
      variant,
      length: meansBytes[index] / mostBytes,
      figure: formatBytes(meansBytes[index]),
    })),
  };
}
