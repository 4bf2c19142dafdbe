/** Fails a change that makes one metric worse. */
import { METRICS } from '../../experiment/metrics';
import { InputError } from '../../input/input-error';
import { suggest } from '../../input/suggest';
import { COMPARED_METRICS, judged, wasTested } from '../contrasts';
import { largestBy } from '../group-by';
import { isNegligible } from '../qualify';
import type { Analysis, ComparedMetric, Contrast, Difference } from '../types';
import { type LostSpan, lostSpans } from './lost-spans';

export interface GateFinding extends Difference {
  contrast: Contrast;
}

export interface GateOutcome {
  metric: string;
  passed: boolean;
  /** How many were made, and in how many the metric is worse. */
  comparisons: number;
  failedComparisons: number;
  /** What failed the gate, the worst first. If it passed, what came nearest: at most one of each. */
  findings: GateFinding[];
  lostSpans: LostSpan[];
}

const metricNamed = (name: string): ComparedMetric | undefined =>
  COMPARED_METRICS.find((known) => known.toLowerCase() === name.toLowerCase());

/** A metric's name in any letter case, or else the label of a span. */
function findingsOf({ contrasts, unrecorded }: Analysis, name: string, spansLost: LostSpan[]): GateFinding[] {
  const metric = metricNamed(name);
  const gateable = COMPARED_METRICS.filter((known) => METRICS[known].better !== 'neither');
  if (metric && !gateable.includes(metric)) {
    throw new InputError({
      message: `${metric} only describes a trial: neither more nor less of it is worse.`,
      suggestion: 'Gate on a metric such as oom, evictedPages or pagerBytes.',
    });
  }
  if (unrecorded?.some((each) => each === metric)) {
    throw new InputError({
      message: `The gate cannot judge ${metric}: one of the runs was made by an engine that did not record it.`,
      suggestion: 'Run that one again with "vmolab rerun", and gate on the new run.',
    });
  }
  if (contrasts.length === 0)
    throw new InputError({ message: 'The runs have no finished trials to compare.' });
  const findings = contrasts.flatMap((contrast) => {
    const difference = metric
      ? contrast.metrics[metric]
      : contrast.spans.find((span) => span.metric === name);
    return difference ? [{ ...difference, contrast }] : [];
  });
  if (findings.length > 0 || spansLost.length > 0) return findings;
  const labels = new Set(contrasts.flatMap(({ spans }) => spans.map((span) => span.metric)));
  throw new InputError({
    message: `"${name}" is neither a metric nor a span that both sides measured.`,
    suggestion: suggest(name, [...labels, ...gateable]),
  });
}

const harm = ({ difference, better }: Difference): number => (better === 'lower' ? difference : -difference);

/** Too few seeds must not open the gate: a worse single seed fails it, and so does OOM going from never to always. */
const fails = (finding: Difference): boolean =>
  !isNegligible(finding) &&
  (finding.judgement === 'worse' ||
    (finding.outcome === 'untested' && harm(finding) > 0) ||
    (finding.unit === 'boolean' && finding.difference === 1));

/** The metric is named beforehand, so only its own tests are corrected for. */
export function gate(analysis: Analysis, name: string): GateOutcome {
  const metric = metricNamed(name) ?? name;
  const lost = metricNamed(name) ? [] : lostSpans(analysis, name);
  const all = findingsOf(analysis, name, lost);
  const findings = [...judged(all.filter(wasTested)), ...all.filter((finding) => !wasTested(finding))];
  // With no finding at all, nothing was compared that could pass.
  const surelyLost = lost.filter(({ certain }) => certain || findings.length === 0);
  const failing = findings.filter(fails).sort((a, b) => harm(b) - harm(a));
  const countOf = (items: { contrast: Contrast }[]): number =>
    new Set(items.map(({ contrast }) => contrast)).size;
  const counts = {
    metric,
    comparisons: countOf([...findings, ...surelyLost]),
    failedComparisons: countOf([...failing, ...surelyLost]),
  };
  if (counts.failedComparisons > 0)
    return { ...counts, passed: false, findings: failing, lostSpans: surelyLost };
  const worst = largestBy(findings, harm);
  const negligible = isNegligible(worst) && worst.outcome !== 'undetected' ? true : undefined;
  return {
    ...counts,
    passed: true,
    findings: harm(worst) > 0 ? [{ ...worst, negligible }] : [],
    lostSpans: lost.slice(0, 1),
  };
}
