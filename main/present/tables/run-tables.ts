/** Tables with a row for each variant at each sweep point. */
import { formatLikelihood, formatNumber, isAllExact, pointKey } from '@engine/analysis/format';
import type { Analysis, Contrast, Summary } from '@engine/analysis/types';
import type { Table } from '../document';
import {
  columnsFrom,
  findingsAmong,
  meanCells,
  pointColumns,
  testCells,
  testHeads,
  UNPAIRED_NOTE,
} from './cells';

const unpairedNotes = ({ contrasts }: Analysis): string[] =>
  contrasts.some(({ unpairedTrials }) => unpairedTrials > 0) ? [UNPAIRED_NOTE] : [];

/** OOM likelihood of every variant at every point, with its difference from the baseline. */
export function oomTable(analysis: Analysis): Table {
  const points = pointColumns(analysis);
  const keyOf = ({ variant, point }: Pick<Summary, 'variant' | 'point'>): string => pointKey(point) + variant;
  const differences = new Map(analysis.contrasts.map((contrast) => [keyOf(contrast), contrast.metrics.oom]));
  const exact = isAllExact(analysis.summaries);
  const heads = differences.size > 0 ? testHeads(exact) : [];
  return {
    head: [...points.names, 'Variant', 'OOMs', exact ? 'Likelihood' : 'Likelihood (95%)', ...heads],
    rows: analysis.summaries.map((summary) => {
      const oom = differences.get(keyOf(summary));
      return [
        ...points.of(summary),
        summary.variant,
        `${formatNumber(summary.oom.count)} of ${formatNumber(summary.trials)}`,
        formatLikelihood(summary.oom),
        ...(oom ? testCells(oom, exact) : heads.map(() => '')),
      ];
    }),
    numeric: columnsFrom(points.names.length + 1, Math.max(2, heads.length + 1)),
    findings: findingsAmong(analysis.summaries.map((summary) => differences.get(keyOf(summary)))),
    notes: unpairedNotes(analysis),
  };
}

/** One metric of every contrast, over whole trials. */
export function sweepTable(analysis: Analysis, metric: keyof Contrast['metrics']): Table {
  const points = pointColumns(analysis);
  const exact = isAllExact(analysis.summaries);
  const heads = testHeads(exact);
  return {
    head: [...points.names, 'Variant', 'Baseline mean', 'Mean', ...heads],
    rows: analysis.contrasts.map((contrast) => {
      const difference = contrast.wholeTrial[metric];
      return [
        ...points.of(contrast),
        contrast.variant,
        ...meanCells(difference),
        ...testCells(difference, exact),
      ];
    }),
    numeric: columnsFrom(points.names.length + 1, heads.length + 1),
    findings: findingsAmong(analysis.contrasts.map(({ wholeTrial }) => wholeTrial[metric])),
    notes: unpairedNotes(analysis),
  };
}
