/** Chooses and orders the sentences that sum up an analysis. */
import { formatCount, formatList, formatNumber, isAllExact, isTie } from '../format';
import { groupBy } from '../groups';
import type { Verdict } from '../types';
import { isFatal, isStriking } from './findings';
import { otherStatements, reclaimStatements, spanStatements, type Statement } from './metric-verdicts';
import { briefOomSentences, differsInOom, loneSentence, oomSentences } from './oom-verdicts';
import { type Figures, largestBy, type Rivalry } from './phrases';
import { survivalSentences } from './survival-cost';
import { mapHeadline } from './sweep-map';

/** Further comparisons are left to the tables. */
const MOST_RIVALRIES = 4;

const verdict = (kind: Verdict['kind'], sentences: string[]): Verdict[] =>
  sentences.length > 0 ? [{ kind, text: sentences.join(' ') }] : [];

const isIdentical = ({ contrasts }: Rivalry): boolean =>
  contrasts.every(({ metrics, spans }) => [...Object.values(metrics), ...spans].every(isTie));

function identicalSentence({ variant, baseline, contrasts }: Rivalry): string {
  const tests = contrasts.map(({ metrics }) => metrics.oom);
  const trials = tests.reduce((sum, { count }) => sum + count, 0);
  const ooms = Math.round(tests.reduce((sum, { count, variantMean }) => sum + count * variantMean, 0));
  return `${variant} and ${baseline} gave identical figures in every seed${tests[0].provisional ? ' so far' : ''}, and ran out of memory in ${formatNumber(ooms)} of ${formatCount(trials, 'trial')} each.`;
}

/** Counters flatter the side that dies, so at the points where OOM differs they are told as the cost of surviving. */
function statementsOn(rivalry: Rivalry): Statement[][] {
  const level = { ...rivalry, contrasts: rivalry.contrasts.filter((contrast) => !isFatal(contrast)) };
  if (level.contrasts.length === 0) return [spanStatements(rivalry)];
  return [reclaimStatements(level), spanStatements(rivalry), otherStatements(level)];
}

const survivalVerdict = (rivalry: Rivalry): Verdict[] =>
  verdict('metric', survivalSentences(rivalry, rivalry.contrasts.filter(isFatal)));

/** Whether there is anything to report: a gap in OOM likelihood, however unsure, or a finding on something else. */
const isEventful = (rivalry: Rivalry): boolean =>
  rivalry.contrasts.some(({ metrics }) => metrics.oom.difference !== 0) ||
  statementsOn(rivalry)
    .flat()
    .some(({ weight }) => weight > 0);

/** The widest gap in OOM likelihood that must lead although it is unproven; zero without one. */
const strikingGap = ({ contrasts }: Rivalry): number =>
  Math.max(0, ...contrasts.filter(isStriking).map(({ metrics }) => Math.abs(metrics.oom.difference)));

/** Orders rivalries by how much they matter: the lowest rank gets the headline. */
function rank(rivalry: Rivalry): number {
  if (differsInOom(rivalry)) return -2;
  if (strikingGap(rivalry) > 0) return -strikingGap(rivalry);
  if (isEventful(rivalry)) return 0;
  return isIdentical(rivalry) ? 2 : 1;
}

/** In the experiment's order, but those that differ in OOM likelihood first, and those with nothing to tell last. */
export function rivalriesOf(figures: Figures): Rivalry[] {
  const byPair = groupBy(figures.contrasts, ({ variant, baseline }) => JSON.stringify([variant, baseline]));
  const rivalries = [...byPair.values()].map((contrasts) => {
    const [{ variant, baseline }] = contrasts;
    return { variant, baseline, contrasts, figures };
  });
  const ranks = new Map(rivalries.map((rivalry) => [rivalry, rank(rivalry)]));
  return rivalries.sort((a, b) => ranks.get(a)! - ranks.get(b)!);
}

const texts = (statements: Statement[]): string[] =>
  statements.map(({ text, sequel }, index) => (index === 0 ? text : sequel));

/** The comparison that leads gets a headline, and the most room. */
function leadingVerdicts(rivalry: Rivalry): Verdict[] {
  if (isIdentical(rivalry)) return verdict('headline', [identicalSentence(rivalry)]);
  const [claim, ...detail] = oomSentences(rivalry);
  const topics = statementsOn(rivalry);
  // Where OOM does not tell the variants apart, the headline says what does.
  const weighty = topics.flat().filter(({ weight }) => weight > 0);
  const promoted =
    !differsInOom(rivalry) && strikingGap(rivalry) === 0 && weighty.length > 0
      ? [largestBy(weighty, ({ weight }) => weight)]
      : [];
  const map = mapHeadline(rivalry);

  return [
    ...verdict('headline', map ? [map] : [claim, ...promoted.map(({ brief }) => brief)]),
    ...verdict('oom', map ? [claim, ...detail] : detail),
    ...survivalVerdict(rivalry),
    ...topics.flatMap((statements) => verdict('metric', texts(statements))),
  ];
}

function furtherVerdicts(rivalry: Rivalry): Verdict[] {
  if (isIdentical(rivalry)) return verdict('metric', [identicalSentence(rivalry)]);
  const findings = statementsOn(rivalry)
    .flat()
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight);
  return [
    ...verdict('oom', briefOomSentences(rivalry)),
    ...survivalVerdict(rivalry),
    ...verdict('metric', texts(findings.slice(0, 2))),
  ];
}

function truncationCaveats({ contrasts }: Figures): string[] {
  const paired = contrasts.filter((contrast) => contrast.paired);
  const cut = paired.reduce((sum, { truncatedCount }) => sum + truncatedCount, 0);
  const pairs = paired.reduce((sum, { metrics }) => sum + metrics.oom.count, 0);
  const caveats: string[] = [];
  if (cut > 0) {
    caveats.push(
      `In ${formatNumber(cut)} of ${formatCount(pairs, 'pair')} a trial ended early, and so had less time to evict and read. Counters are given both over whole trials and while both were alive.`,
    );
  }
  if (contrasts.some((contrast) => !contrast.paired && contrast.truncatedCount > 0)) {
    caveats.push(
      'Unpaired trials ended at different times, so to count while both were alive they were matched in order.',
    );
  }
  return caveats;
}

/** Names the variants that lose processes to the killer, which a comparison hides if both sides lose alike. */
function killerCaveats({ cells }: Figures): string[] {
  const variants = new Set(
    cells.filter(({ totals }) => totals.stallKills?.max > 0).map(({ variant }) => variant),
  );
  return variants.size > 0
    ? [
        `The low-memory killer ended processes under ${formatList([...variants])}. Such kills are not counted as OOMs.`,
      ]
    : [];
}

function seedCaveats({ cells, contrasts }: Figures, exact: boolean): string[] {
  if (exact)
    return [
      'Nothing here is left to chance: the results are exact for the model, and more seeds would only repeat them.',
    ];
  if (contrasts.some(({ metrics }) => metrics.oom.provisional))
    return ['While trials are missing, a direction is claimed only with 8 seeds or more and p < 0.001.'];
  if (cells.every(({ trials }) => trials === 1)) {
    return [
      'One seed cannot tell a difference from chance: run at least 6 for a test of OOM likelihood, and 32 for a useful interval.',
    ];
  }
  const isConstant = ({ min, max }: { min: number; max: number }): boolean => min === max;
  const repeats = cells.every(({ totals, metrics, oomTimeMs }) =>
    [
      ...Object.values(totals),
      metrics.minFreeBytes,
      metrics.endTimeMs,
      ...(oomTimeMs ? [oomTimeMs] : []),
    ].every(isConstant),
  );
  return repeats ? ['Every seed gave the same figures.'] : [];
}

function findings(figures: Figures, exact: boolean): Verdict[] {
  const [leading, ...further] = rivalriesOf(figures);
  if (!leading) {
    const [first, ...rest] = [...groupBy(figures.summaries, ({ variant }) => variant).values()].map(
      (summaries) => loneSentence(figures, summaries, exact),
    );
    return [...verdict('headline', [first]), ...verdict('oom', rest.slice(0, MOST_RIVALRIES))];
  }
  const untold = further.splice(MOST_RIVALRIES - 1).length;
  return [
    ...leadingVerdicts(leading),
    ...further.flatMap(furtherVerdicts),
    ...verdict('caveat', untold > 0 ? [`The tables hold ${formatCount(untold, 'more comparison')}.`] : []),
  ];
}

export function verdictsOf(figures: Figures, caveats: string[]): Verdict[] {
  const exact = isAllExact(figures.cells);
  const noted = (sentences: string[]): Verdict[] => sentences.map((text) => ({ kind: 'caveat', text }));
  if (figures.cells.length === 0)
    return [{ kind: 'headline', text: 'No trial has finished yet.' }, ...noted(caveats)];
  return [
    ...findings(figures, exact),
    ...noted([
      ...caveats,
      ...killerCaveats(figures),
      ...truncationCaveats(figures),
      ...seedCaveats(figures, exact),
    ]),
  ];
}
