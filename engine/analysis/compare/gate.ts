/** Fails a change that makes one metric worse. */
import { METRICS } from '../../experiment/metrics';
import { InputError } from '../../input/input-error';
import { suggest } from '../../input/suggest';
import { COMPARED_METRICS, judged, wasTested } from '../contrasts';
import { formatCount, formatDifference, formatValue } from '../format';
import { isNegligible } from '../qualify';
import type { Analysis, ComparedMetric, Contrast, Difference, GateResult } from '../types';
import { atPoints, largestBy, pPhrase, toNarrow } from '../verdicts/phrases';
import { type LostSpan, lostSpans } from './lost-spans';

const MOST_FINDINGS = 8;

interface Finding extends Difference {
  contrast: Contrast;
}

const metricNamed = (name: string): ComparedMetric | undefined =>
  COMPARED_METRICS.find((known) => known.toLowerCase() === name.toLowerCase());

/** A metric's name in any letter case, or else the label of a span. */
function findingsOf({ contrasts, unrecorded }: Analysis, name: string, spansLost: LostSpan[]): Finding[] {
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

function describe(analysis: Analysis, finding: Finding): string {
  const { contrast, variantMean, baselineMean, unit, adjustedP, truncated, count, judgement } = finding;
  const notes = [
    formatDifference(finding),
    finding.exact
      ? 'no chance involved'
      : adjustedP === null || (fails(finding) && !judgement)
        ? `only ${formatCount(count, 'seed')}`
        : pPhrase(adjustedP),
    ...(truncated ? ['while both were alive'] : []),
  ];
  const values = `${formatValue(variantMean, unit)} against ${formatValue(baselineMean, unit)}`;
  return `${contrast.variant} has ${values} for ${contrast.baseline}${atPoints(analysis, [contrast])}: ${notes.join(', ')}`;
}

/** The metric is named beforehand, so only its own tests are corrected for. */
export function gate(analysis: Analysis, name: string): GateResult {
  const metric = metricNamed(name) ?? name;
  const lost = metricNamed(name) ? [] : lostSpans(analysis, name);
  const all = findingsOf(analysis, name, lost);
  const findings = [...judged(all.filter(wasTested)), ...all.filter((finding) => !wasTested(finding))];
  const failures = [
    // With no finding at all, nothing was compared that could pass.
    ...lost.filter(({ certain }) => certain || findings.length === 0),
    ...findings
      .filter(fails)
      .sort((a, b) => harm(b) - harm(a))
      .map((finding) => ({ contrast: finding.contrast, text: describe(analysis, finding) })),
  ];
  const countOf = (items: { contrast: Contrast }[]): number =>
    new Set(items.map(({ contrast }) => contrast)).size;
  const comparisons = formatCount(countOf([...findings, ...failures]), 'comparison');
  if (failures.length > 0) {
    const details = failures.slice(0, MOST_FINDINGS).map(({ text }) => `${text}.`);
    const outcome = `Failed: ${metric} is worse in ${countOf(failures)} of ${comparisons}.`;
    return { metric, passed: false, sentences: [outcome, ...details] };
  }
  const worst = largestBy(findings, harm);
  const isTrifle = isNegligible(worst) && worst.outcome !== 'undetected';
  const remark = isTrifle ? 'The largest change for the worse is negligible.' : 'It may still be worse.';
  return {
    metric,
    passed: true,
    sentences: [
      `Passed: ${metric} is not ${isTrifle ? 'materially' : 'detectably'} worse in ${comparisons}.`,
      ...(harm(worst) > 0 ? [`${remark} ${describe(analysis, worst)}${toNarrow(worst)}.`] : []),
      ...lost.slice(0, 1).map(({ text }) => `It may still be worse. ${text}.`),
    ],
  };
}
