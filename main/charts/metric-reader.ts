/** Reads a metric on the page's basis, so that every chart agrees with the tables. */
import { BASIS_LABELS, basesDiffer } from '@engine/analysis/basis';
import { pointKey } from '@engine/analysis/format';
import type { Analysis, Basis, Contrast } from '@engine/analysis/types';
import { METRICS } from '@engine/experiment/metrics';
import { cellFinder, likelihoodReading, spreadReading, type ChartedMetric, type Reading } from './readings';

export const CUT_SHORT_MEANING = 'an OOM cut trials short';

export interface ShownAnalysis extends Analysis {
  /**
   * Counters are of whole trials, unless this names a variant: then of it and its baseline, while both were alive.
   * That is one pair at a time, because the baseline is stopped at another moment by each rival.
   */
  aliveWith?: string;
}

interface MetricReader {
  basis: Basis;
  /** Those that have a reading on this basis. */
  variants: string[];
  contrasts: Contrast[];
  /** By the point's index; absent until there is a trial. */
  read(variant: string, point: number): Reading | undefined;
  /** Sentences to add to the caption of these readings; empty where the basis makes no difference. */
  basisNote(readings: Pick<Reading, 'cutShortTrials'>[], cutShortLook: string): string;
}

export function metricReader(analysis: ShownAnalysis, metric: ChartedMetric): MetricReader {
  const findCell = cellFinder(analysis);
  const { unit } = METRICS[metric];
  const isCounter = metric !== 'oom' && metric !== 'minFreeBytes';
  const pair = analysis.contrasts.filter(({ variant }) => variant === analysis.aliveWith);

  if (isCounter && pair.length > 0) {
    const byPoint = new Map(pair.map((contrast) => [pointKey(contrast.point), contrast]));
    return {
      basis: 'alive',
      variants: analysis.variants.filter((name) => name === pair[0].baseline || name === pair[0].variant),
      contrasts: pair,
      read(variant, point) {
        const contrast = byPoint.get(pointKey(analysis.points[point] ?? {}));
        const side = variant === analysis.aliveWith ? 'variant' : 'baseline';
        const spreads = contrast && (contrast.whileAlive?.[side] ?? findCell(variant, point)?.totals);
        return spreads && spreadReading(spreads[metric], unit);
      },
      basisNote: () => ` ${BASIS_LABELS.alive}.`,
    };
  }
  return {
    basis: 'whole',
    variants: analysis.variants,
    contrasts: analysis.contrasts,
    read(variant, point) {
      const cell = findCell(variant, point);
      if (!cell) return undefined;
      if (metric === 'oom') return likelihoodReading(cell.oom, cell.trials);
      if (metric === 'minFreeBytes') return spreadReading(cell.metrics.minFreeBytes, unit);
      return spreadReading(cell.totals[metric], unit, cell.cutShortTrials);
    },
    basisNote(readings, cutShortLook) {
      if (readings.some(({ cutShortTrials }) => cutShortTrials))
        return ` ${BASIS_LABELS.whole}. ${cutShortLook}: ${CUT_SHORT_MEANING}.`;
      return isCounter && basesDiffer(analysis.contrasts) ? ` ${BASIS_LABELS.whole}.` : '';
    },
  };
}
