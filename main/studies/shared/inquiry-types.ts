/** Two studies of an experiment's answer: whether it holds (robustness), and what to change (advice). */
import type { MetricUnit } from '@engine/experiment/metrics';
import type { Likelihood, TrialRecord } from '@engine/analysis/types';
import type { Measured, Wording } from '../presenter';

export type InquiryKind = 'robustness' | 'advice';

/** Settings or parameters by name, each value as `--set` takes it. */
export type SettingTexts = Record<string, string>;

/** One thing that is done otherwise. */
export interface Change {
  /** Reads after "with", as in "with continuous eviction". */
  label: string;
  /** What we guessed, what differs between products, the experiment's own figures, or a policy that Zircon lacks. */
  reason: 'guess' | 'product' | 'workload' | 'hypothetical';
  set: SettingTexts;
  /** For a boot option or a preset: the kernel arguments that make this change in a product. */
  bootArguments?: string;
}

/** The variant and sweep point that are closest to an observed device. */
export interface BestFit {
  variant: string;
  point: SettingTexts;
  /** Whether it is within the tolerances. */
  fits: boolean;
}

interface InquiryBase {
  /** For an experiment that observes a device: the variants to set beside it and, once they have run, the best. */
  fit?: { variants: string[]; best?: BestFit };
  /** The experiment's sweep points; one that sets nothing if it has no sweep. */
  points: SettingTexts[];
  /** The seeds that it may use, in order. */
  seeds: number[];
  /** Nothing is left to chance, so one seed tells all. */
  exact: boolean;
  /** Labels of the changes with which the experiment cannot run. */
  refused?: string[];
}

/** Plain data, saved with the run. `changes` depend on the sweep point, and are added once that is chosen. */
export interface RobustnessSpec extends InquiryBase {
  kind: 'robustness';
  /** A metric's name, or a span's label. */
  metric: string;
  baseline: string;
  variant: string;
  /** The experiment's variants that are left out. */
  otherVariants?: string[];
  changes?: Change[];
}

export interface HintedGroup {
  /** A name or a pattern for `system.replaceHints`. */
  pattern: string;
  /** About how much its files hold. */
  bytes: number;
}

/** All that advice may change. */
export interface Levers {
  /** Each list holds the values of one setting, the mildest first. */
  ladders: Change[][];
  /** In the order in which their patterns are matched. */
  hinted: HintedGroup[];
  memoryBytes: number;
  /** What must be set beside `system.memory` for it to count. */
  withMemory?: SettingTexts;
  /** The experiment's own `system.replaceHints`, which a remedy adds to. */
  replacedHints?: SettingTexts;
}

export interface AdviceSpec extends InquiryBase {
  kind: 'advice';
  /** The variants that advice may be for. It chooses the one that runs out of memory most. */
  variants: string[];
  /** For confirming remedies, so none of them is among `seeds`. */
  freshSeeds: number[];
  /** The variant that was chosen. A remedy's settings override the variant's. */
  patient?: string;
  levers?: Levers;
}

export type InquirySpec = RobustnessSpec | AdviceSpec;

export interface InquiryRequest {
  set: SettingTexts;
  variant: string;
  seed: number;
}

export type InquiryTrial = InquiryRequest & Pick<TrialRecord, 'metrics' | 'spans'>;

export type CheckOutcome = 'holds' | 'vanishes' | 'reverses' | 'appears' | 'undecided';

/** The second variant less the first, over whole trials. Null where no pair finished the span, or one seed gives no interval. */
export interface Gap {
  baselineMean: number | null;
  variantMean: number | null;
  difference: number | null;
  low: number | null;
  high: number | null;
  seeds: number[];
}

export interface Check extends Gap, Pick<Change, 'label' | 'reason'> {
  /** All that must be passed to `--set` to repeat it: the run's own settings, the sweep point and the change. */
  set: SettingTexts;
  outcome: CheckOutcome;
}

/** How far an inquiry looked. */
export interface InquiryScope {
  /** How many it chose its own from. */
  sweepPoints: number;
  /** Labels of the changes with which the experiment cannot run. */
  refused: string[];
  bestFit?: BestFit;
}

interface InquiryResultBase extends Wording {
  done: boolean;
  exact: boolean;
  /** The sweep point that it looks at; null until that is chosen. */
  point: SettingTexts | null;
  /** About how many trials it takes in all. */
  estimatedTrials: number;
  scope: InquiryScope;
}

export interface Robustness extends InquiryResultBase {
  metric: string;
  metricLabel: string;
  unit: MetricUnit;
  baseline: string;
  variant: string;
  /** The experiment's variants that are left out. */
  otherVariants: string[];
  /** The finding that is put to the test. With few seeds, its interval may leave out zero though its test is not `significant`. */
  original: (Gap & { set: SettingTexts; detected: boolean; significant: boolean }) | null;
  /** A gap whose interval is within this of zero counts as none. */
  noGapMargin: number;
  plannedChecks: number;
  /** Those that are finished, the largest effect first. */
  checks: Check[];
}

export type RemedyKind = 'hint' | 'configuration' | 'memory' | 'hypothetical';

/** A mean over whole trials. The original's are cut short wherever it ran out of memory. */
export interface Price {
  label: string;
  unit: MetricUnit;
  value: number | null;
  original: number | null;
}

export interface Remedy {
  label: string;
  kind: RemedyKind;
  /** An experiment that runs it, with the advised variant alone, on the seeds that confirmed it. */
  text: string;
  /** As in `Check`, but a value that the variant sets itself would win over `--set`: only `text` always repeats it. */
  set: SettingTexts;
  bootArguments?: string;
  seeds: number[];
  oom: Likelihood;
  /** Without the remedy, on the same seeds. */
  originalOom: Likelihood;
  prices: Price[];
  /** Why it is no cure, as in "it completes 40% fewer page touches than another remedy". */
  drawback?: string;
}

export interface Advice extends InquiryResultBase {
  /** Those that it chose from. */
  variants: string[];
  /** Null until it is chosen. */
  variant: string | null;
  /** How many seeds it scanned for an OOM, how many of those a change had to save, and the most that confirm one. */
  scannedSeeds: number;
  savedSeeds: number;
  freshSeeds: number;
  /** On the seeds of the search. */
  original: { set: SettingTexts; oom: Likelihood } | null;
  /** Those that are confirmed, the best first. */
  remedies: Remedy[];
  /** Labels of changes that saved the search's seeds, and showed no clear gain on fresh ones. */
  unconfirmed: string[];
  /** Labels of changes that did not save the search's seeds. */
  failed: string[];
  /** Labels of changes under which a seed survived, but lost more processes to the low-memory killer. */
  byKilling?: string[];
}

/** An inquiry's result has only the key of its own kind. */
export interface InquiryResult {
  robustness?: Robustness;
  advice?: Advice;
}

/** What the run was started from. */
export interface InquirySource {
  text: string;
  name: string;
  set: SettingTexts;
}

export interface InquiryPlan {
  /** Trials to run before planning again. */
  next: InquiryRequest[];
  /** Set when the sweep point is chosen, and the spec needs its `changes` or `levers` to go on. */
  focus?: { point: SettingTexts; variants: string[]; trials: InquiryTrial[] };
  result: { robustness?: Measured<Robustness>; advice?: Measured<Advice> };
}
