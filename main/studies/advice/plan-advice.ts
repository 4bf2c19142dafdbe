/** Searches for what saves a variant that runs out of memory, and confirms it on seeds that the search did not use. */
import { countOoms } from '@engine/analysis/groups';
import type {
  Advice,
  AdviceSpec,
  InquiryPlan,
  InquirySource,
  InquiryTrial,
  Remedy,
  SettingTexts,
} from '../shared/inquiry-types';
import { wilson } from '@engine/analysis/statistics/proportions';
import type { Likelihood } from '@engine/analysis/types';
import type { Measured } from '../presenter';
import { scopeOf } from '../shared/plan-fit';
import { allKnown, type Evidence, largestOf, untilDecided } from '../shared/evidence';
import { gapOf, sideOf } from '../shared/gap';
import { type Confirmed, priced } from './remedy-prices';
import { type Candidate, searchRemedies } from './remedy-search';
import { remedyText } from './remedy-text';

const FIRST_SCAN_SEEDS = 6;
/** A change must save this many seeds that ran out, if the scan finds so many. */
const SEARCH_SEEDS = 4;
const FIRST_FRESH_SEEDS = 12;
/** Typical counts, for estimating how many trials the advice will take. */
const USUAL_TRIES = 35;
const USUAL_REMEDIES = 10;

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

/** What can be done today comes before what cannot, and a cure before one with a drawback; then the fewest OOMs, the smallest kind of change, the least read. */
const byMerit = (a: Remedy, b: Remedy): number =>
  Number(a.kind === 'hypothetical') - Number(b.kind === 'hypothetical') ||
  Number(a.drawback !== undefined) - Number(b.drawback !== undefined) ||
  a.oom.probability - b.oom.probability ||
  KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind) ||
  (a.prices[0].value ?? 0) - (b.prices[0].value ?? 0);

export function planAdvice(spec: AdviceSpec, evidence: Evidence, source: InquirySource): InquiryPlan {
  const { exact, freshSeeds, levers } = spec;
  const patient = choosePatient(spec, evidence);
  const failing = patient?.trials.filter(({ metrics }) => metrics.oom).map(({ seed }) => seed) ?? [];
  const confirmed: Confirmed[] = [];
  const [unconfirmed, failed, byKilling]: string[][] = [[], [], []];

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
    const remedy = {
      ...{ label, kind, bootArguments, seeds },
      set: { ...source.set, ...set },
      text: remedyText(source, { variant, label, point, set: candidate.set, seeds }),
      oom: likelihoodOf(changed, exact),
      originalOom: likelihoodOf(original, exact),
    };
    confirmed.push({ remedy, original, changed });
  }

  if (patient && levers) {
    const { point, variant } = patient;
    const killsBefore = new Map(patient.trials.map(({ seed, metrics }) => [seed, metrics.stallKills]));
    const isLost = ({ seed, metrics }: InquiryTrial): boolean =>
      metrics.oom || metrics.stallKills > (killsBefore.get(seed) ?? 0);
    const killing = new Set<string>();
    // One seed first, since most changes that fail do so at once.
    const saves = (set: SettingTexts): boolean | undefined => {
      const run = (some: number[]): InquiryTrial[] | undefined =>
        evidence.of({ ...point, ...set }, variant, some);
      const trials = untilDecided(failing.slice(0, SEARCH_SEEDS), 1, run, (each) => each.some(isLost));
      if (trials?.some(isLost) && countOoms(trials) === 0) killing.add(JSON.stringify(set));
      return trials && !trials.some(isLost);
    };
    for (const candidate of searchRemedies(levers, saves)) {
      if (candidate?.saves) confirm(patient, candidate);
      else if (candidate)
        (killing.has(JSON.stringify(candidate.set)) ? byKilling : failed).push(candidate.label);
    }
  }

  const next = evidence.missing;
  const needsLevers = patient !== undefined && failing.length > 0 && !levers;
  const figures: Measured<Advice> = {
    ...{ exact, unconfirmed, failed, byKilling },
    remedies: confirmed.map(priced).sort(byMerit),
    done: next.length === 0 && !needsLevers,
    scope: scopeOf(spec),
    variants: spec.variants,
    variant: patient?.variant ?? null,
    scannedSeeds: patient?.trials.length ?? 0,
    savedSeeds: Math.min(failing.length, SEARCH_SEEDS),
    freshSeeds: freshSeeds.length,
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
  return { next, focus, result: { advice: figures } };
}
