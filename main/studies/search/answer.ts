/** The one sentence that says where a search found the edge. */
import { formatList, formatPercent, formatSearchInterval, formatSearchValue } from '@engine/analysis/format';
import type { Figures } from '../presenter';
import { atPoint } from '../shared/phrases';
import type { Crossing, SearchResult, SearchSpec, ThresholdDifference, VariantThreshold } from './types';

type Searched = Figures<SearchResult>;

const nounOf = ({ parameter, unit }: SearchSpec): string =>
  unit === 'bytes' && /^(system\.)?(memory|ram)$/i.test(parameter) ? 'RAM' : parameter;

const verbOf = ({ safeSide }: Crossing): string => (safeSide === 'above' ? 'needs' : 'tolerates');

/** Follows "to". */
export const goalOf = ({ spec, exact }: Searched): string =>
  exact ? 'avoid an OOM' : `keep OOM likelihood within ${formatPercent(spec.target)}`;

export const isDetected = ({ low, high }: ThresholdDifference): boolean => low > 0 || high < 0;

/** "needs at least 1,364 MiB of RAM", "tolerates growth of up to 16 MiB/s". */
function limitOf(spec: SearchSpec, crossing: Crossing): string {
  const limit = `${crossing.safeSide === 'above' ? 'at least' : 'up to'} ${formatSearchValue(crossing.value, spec.unit)}`;
  return `${verbOf(crossing)} ${nounOf(spec) === 'RAM' ? `${limit} of RAM` : `${spec.parameter} of ${limit}`}`;
}

const aimOf = (figures: Searched, { safeSide }: Crossing): string =>
  safeSide === 'above'
    ? ` to ${goalOf(figures)}`
    : figures.exact
      ? ' without an OOM'
      : ` with OOM likelihood within ${formatPercent(figures.spec.target)}`;

/** For variants that share an outcome other than a crossing. */
function withoutEdge(figures: Searched, who: string, outcome: VariantThreshold['outcome']): string {
  const { spec } = figures;
  if (outcome === 'not-monotonic')
    return `there is no single edge in ${nounOf(spec)} for ${who}: OOM likelihood rises and falls`;
  const extent = outcome === 'always-below' ? 'any' : 'no';
  return `${extent} ${nounOf(spec)} tried, from ${formatSearchInterval(spec, spec.unit)}, lets ${who} ${goalOf(figures)}`;
}

function compared(figures: Searched, gap: ThresholdDifference, crossing: Crossing): string[] {
  const { spec, thresholds } = figures;
  const aim = aimOf(figures, crossing);
  if (isDetected(gap)) {
    const amount = `${formatSearchValue(Math.abs(gap.difference), spec.unit)} ${gap.difference > 0 ? 'more' : 'less'}`;
    const claim = `${gap.variant} ${verbOf(crossing)} ${amount} ${nounOf(spec)} than ${gap.baseline}`;
    return [claim + aim, claim];
  }
  const claim = `${thresholds[0].variant} ${limitOf(spec, crossing)}`;
  const alike = `, and ${thresholds.length > 2 ? 'no other variant detectably differs' : `${gap.variant} does not detectably differ`}`;
  return [claim + aim + alike, claim + alike];
}

const BESIDE_AN_EDGE: Partial<Record<VariantThreshold['outcome'], string>> = {
  'always-below': 'any value tried will do',
  'always-above': 'no value tried will do',
  'not-monotonic': 'there is no single edge',
};

/** What was found, the most telling first. Each follows the place, so has no capital of its own. */
function claims(figures: Searched): string[] {
  const { spec, thresholds, differences } = figures;
  const [first] = thresholds;
  const named = (some: VariantThreshold[]): string => formatList(some.map(({ variant }) => variant));
  const sharing = (outcome: string): VariantThreshold[] =>
    thresholds.filter((each) => each.outcome === outcome);
  const [widest] = differences
    .filter(isDetected)
    .toSorted((a, b) => Math.abs(b.difference) - Math.abs(a.difference));
  const gap = widest ?? (differences.length === thresholds.length - 1 ? differences[0] : undefined);
  if (gap && first.crossing) return compared(figures, gap, first.crossing);
  if (sharing(first.outcome).length === thresholds.length && !first.crossing) {
    const everyone = first.outcome === 'always-below' ? 'every variant' : 'any variant';
    return [named(thresholds), everyone].map((who) => withoutEdge(figures, who, first.outcome));
  }
  const edged = thresholds.find(({ crossing }) => crossing);
  const other = thresholds.find(({ crossing, outcome }) => !crossing && outcome !== (edged ?? first).outcome);
  const briefly = ({ outcome }: VariantThreshold): string =>
    `for ${named(sharing(outcome))}, ${BESIDE_AN_EDGE[outcome]}`;
  const rest = other ? `; ${briefly(other)}` : '';
  if (!edged?.crossing) {
    const claim = withoutEdge(figures, named(sharing(first.outcome)), first.outcome);
    return [claim + rest, briefly(first) + rest, claim];
  }
  const claim = `${edged.variant} ${limitOf(spec, edged.crossing)}`;
  const aim = aimOf(figures, edged.crossing);
  return [claim + aim + rest, claim + rest, claim + aim, claim];
}

/** Ways to say the answer, the most telling first. */
export function answerSentences(figures: Searched): string[] {
  const { spec, done, point } = figures;
  if (!done) return [`The search for the edge in ${nounOf(spec)} is not finished.`];
  // Too few seeds can show no value to be safe, so the edge is only an estimate.
  const all = claims(figures).map((claim) =>
    figures.seedsToBeSure > 0 ? `by a rough estimate, ${claim}` : claim,
  );
  const capitalised = (claim: string): string =>
    spec.variants.some((name) => claim.startsWith(`${name} `) || claim.startsWith(`${name},`))
      ? claim
      : claim[0].toUpperCase() + claim.slice(1);
  const place = atPoint(point).replace(' at', 'At');
  return [
    ...(place ? all.map((claim) => `${place}, ${claim}.`) : []),
    ...all.map((claim) => `${capitalised(claim)}.`),
    `The table gives each variant's edge in ${nounOf(spec)}.`,
  ];
}
