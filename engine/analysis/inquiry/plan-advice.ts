/** Searches for what saves a variant that runs out of memory, and confirms it on seeds that the search did not use. */
import { countOoms } from '../groups';
import type {
  Advice,
  AdviceSpec,
  InquiryPlan,
  InquirySource,
  InquiryTrial,
  Price,
  Remedy,
  SettingTexts,
} from '../inquiry-types';
import { wilson } from '../statistics/proportions';
import type { Likelihood } from '../types';
import { adviceVerdicts } from './advice-verdicts';
import { allKnown, type Evidence, largestOf, untilDecided } from './evidence';
import { describeMetric, gapOf, sideOf, valueOf } from './gap';
import { type Candidate, searchRemedies } from './remedy-search';
import { remedyText } from './remedy-text';

const FIRST_SCAN_SEEDS = 6;
/** A change must save this many seeds that ran out, if the scan finds so many. */
const SEARCH_SEEDS = 4;
const FIRST_FRESH_SEEDS = 12;
/** For the estimate. */
const USUAL_TRIES = 35;
const USUAL_REMEDIES = 10;

const PRICED_METRICS = ['pagerBytes', 'stallSomeMs', 'compressedPages'];
const KIND_ORDER = ['hint', 'configuration', 'memory', 'hypothetical'];

interface Patient {
  point: SettingTexts;
  variant: string;
  trials: InquiryTrial[];
}

const likelihoodOf = (trials: InquiryTrial[], exact: boolean): Likelihood => ({
  ...wilson(countOoms(trials), trials.length),
  ...(exact && { exact }),
});

/** The variant and sweep point that run out most often. */
function choosePatient({ points, variants, seeds }: AdviceSpec, evidence: Evidence): Patient | undefined {
  const worst = (some: number[]): Patient | undefined => {
    const byVariant = variants.map((variant) =>
      allKnown(
        points.map((point) => {
          const trials = evidence.of(point, variant, some);
          return trials && { point, variant, trials };
        }),
      ),
    );
    const total = (patients: Patient[]): number =>
      patients.reduce((sum, { trials }) => sum + countOoms(trials), 0);
    const all = allKnown(byVariant);
    return all && largestOf(largestOf(all, total), ({ trials }) => countOoms(trials));
  };
  return untilDecided(seeds, FIRST_SCAN_SEEDS, worst, ({ trials }) => countOoms(trials) >= SEARCH_SEEDS);
}

function meanOf(trials: InquiryTrial[], name: string): number | null {
  const values = trials.flatMap((trial) => valueOf(trial, name) ?? []);
  return values.length > 0 ? values.reduce((sum, value) => sum + value) / values.length : null;
}

function pricesOf(original: InquiryTrial[], changed: InquiryTrial[]): Price[] {
  const spans = new Set(changed.flatMap((trial) => trial.spans.map(({ label }) => label)));
  return [...PRICED_METRICS, ...spans].map((name) => ({
    ...describeMetric(name),
    value: meanOf(changed, name),
    original: meanOf(original, name),
  }));
}

/** What can be done today comes before what cannot; then the fewest OOMs, the smallest kind of change, the least read. */
const byMerit = (a: Remedy, b: Remedy): number =>
  Number(a.kind === 'hypothetical') - Number(b.kind === 'hypothetical') ||
  a.oom.probability - b.oom.probability ||
  KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind) ||
  (a.prices[0].value ?? 0) - (b.prices[0].value ?? 0);

export function planAdvice(spec: AdviceSpec, evidence: Evidence, source: InquirySource): InquiryPlan {
  const { exact, freshSeeds, levers } = spec;
  const patient = choosePatient(spec, evidence);
  const failing = patient?.trials.filter(({ metrics }) => metrics.oom).map(({ seed }) => seed) ?? [];
  const [remedies, unconfirmed, failed]: [Remedy[], string[], string[]] = [[], [], []];

  function confirm(
    { point, variant }: Patient,
    { label, kind, bootArguments, ...candidate }: Candidate,
  ): void {
    const set = { ...point, ...candidate.set };
    const isGain = ([original, changed]: InquiryTrial[][]): boolean =>
      sideOf(gapOf(original, changed, 'oom', exact)) < 0;
    const both = (some: number[]): InquiryTrial[][] | undefined =>
      allKnown([point, set].map((each) => evidence.of(each, variant, some)));
    const sides = untilDecided(freshSeeds, FIRST_FRESH_SEEDS, both, isGain);
    if (!sides) return;
    if (!isGain(sides)) return void unconfirmed.push(label);
    const [original, changed] = sides;
    const seeds = changed.map(({ seed }) => seed);
    remedies.push({
      ...{ label, kind, bootArguments, seeds },
      set: { ...source.set, ...set },
      text: remedyText(source, { variant, label, point, set: candidate.set, seeds }),
      oom: likelihoodOf(changed, exact),
      originalOom: likelihoodOf(original, exact),
      prices: pricesOf(original, changed),
    });
  }

  if (patient && levers) {
    const { point, variant } = patient;
    // One seed first, since most changes that fail do so at once.
    const saves = (set: SettingTexts): boolean | undefined => {
      const run = (some: number[]): InquiryTrial[] | undefined =>
        evidence.of({ ...point, ...set }, variant, some);
      const trials = untilDecided(failing.slice(0, SEARCH_SEEDS), 1, run, (each) => countOoms(each) > 0);
      return trials && countOoms(trials) === 0;
    };
    for (const candidate of searchRemedies(levers, saves)) {
      if (candidate?.saves) confirm(patient, candidate);
      else if (candidate) failed.push(candidate.label);
    }
  }

  const next = evidence.missing;
  const needsLevers = patient !== undefined && failing.length > 0 && !levers;
  const figures: Omit<Advice, 'verdicts'> = {
    ...{ exact, unconfirmed, failed },
    remedies: remedies.sort(byMerit),
    done: next.length === 0 && !needsLevers,
    variant: patient?.variant ?? null,
    point: patient?.point ?? null,
    original: patient
      ? { set: { ...source.set, ...patient.point }, oom: likelihoodOf(patient.trials, exact) }
      : null,
    estimatedTrials:
      spec.points.length * spec.variants.length * Math.min(spec.seeds.length, FIRST_SCAN_SEEDS) +
      USUAL_TRIES * Math.min(spec.seeds.length, SEARCH_SEEDS - 1) +
      (USUAL_REMEDIES + 1) * Math.min(freshSeeds.length, FIRST_FRESH_SEEDS),
  };
  const focus = needsLevers
    ? { point: patient.point, variants: [patient.variant], trials: patient.trials }
    : undefined;
  const searchedSeeds = {
    scanned: patient?.trials.length ?? 0,
    saved: Math.min(failing.length, SEARCH_SEEDS),
  };
  return {
    next,
    focus,
    result: { advice: { ...figures, verdicts: adviceVerdicts(figures, spec, searchedSeeds) } },
  };
}
