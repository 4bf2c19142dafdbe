/** Turns what was asked into a spec, or refuses it. */
import type { Experiment } from '@engine/experiment/experiment';
import { settingText } from '@engine/experiment/format';
import { everyStep } from '@engine/experiment/format/step-walk';
import { InputError } from '@engine/input/input-error';
import { suggest } from '@engine/input/suggest';
import { fold, quote } from '@engine/input/text';
import { hasChance } from '@engine/analysis/chance';
import { COMPARED_METRICS } from '@engine/analysis/contrasts';
import type { AdviceSpec, RobustnessSpec, SettingTexts } from './inquiry-types';

/** The most seeds for one check or one remedy, unless the run names its own. */
const DEFAULT_SEEDS = { robustness: 24, advice: 48 };

export interface InquiryOptions {
  metric?: string;
  baseline?: string;
  variant?: string;
  /** Whether the experiment's seeds were given for this run. */
  hasOwnSeeds: boolean;
}

export const settingTexts = (values: Experiment['cells'][number]['point'] = {}): SettingTexts =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, settingText(value)]));

function choose(noun: string, written: string, names: string[]): string {
  const name = names.find((each) => each === written) ?? names.find((each) => fold(each) === fold(written));
  if (name !== undefined) return name;
  throw new InputError({
    message: `There is no ${noun} ${quote(written)}.`,
    suggestion: suggest(written, names),
  });
}

function shared(
  experiment: Experiment,
  defaultSeeds: number,
  hasOwnSeeds: boolean,
): Pick<AdviceSpec, 'points' | 'seeds' | 'exact' | 'fit'> {
  const { cells, variants } = experiment;
  const exact = !cells.some(({ scenario }) => hasChance(scenario));
  const seeds = hasOwnSeeds
    ? experiment.seeds
    : Array.from({ length: defaultSeeds }, (_, index) => index + 1);
  const points = cells
    .filter(({ variant }) => variant === variants[0])
    .map(({ point }) => settingTexts(point));
  const fit = experiment.observed && cells.length > 1 && { fit: { variants } };
  return { points, exact, seeds: exact ? seeds.slice(0, 1) : seeds, ...fit };
}

export function robustnessSpec(experiment: Experiment, options: InquiryOptions): RobustnessSpec {
  const { variants, cells } = experiment;
  const asked = options.variant === undefined ? undefined : choose('variant', options.variant, variants);
  const baseline = choose(
    'variant',
    options.baseline ?? variants.find((name) => name !== asked) ?? variants[0],
    variants,
  );
  const variant = asked ?? variants.find((name) => name !== baseline);
  if (variant === undefined || variant === baseline) {
    throw new InputError({
      message: 'Robustness checks the difference between two variants, and has only one.',
      suggestion:
        variants.length > 1 ? 'Name two different variants.' : 'Add a second variant to the experiment.',
    });
  }
  const spans = cells
    .flatMap(({ scenario }) => scenario.processes.flatMap((process) => [...everyStep(process)]))
    .flatMap(([step]) => (step.kind === 'measure' ? [step.label] : []));
  const metric = choose('metric or span', options.metric ?? 'oom', [...COMPARED_METRICS, ...new Set(spans)]);
  return {
    kind: 'robustness',
    metric,
    baseline,
    variant,
    otherVariants: variants.filter((name) => name !== baseline && name !== variant),
    ...shared(experiment, DEFAULT_SEEDS.robustness, options.hasOwnSeeds),
  };
}

export function adviceSpec(experiment: Experiment, { variant, hasOwnSeeds }: InquiryOptions): AdviceSpec {
  const base = shared(experiment, DEFAULT_SEEDS.advice, hasOwnSeeds);
  const highest = base.seeds.reduce((a, b) => Math.max(a, b));
  return {
    kind: 'advice',
    ...base,
    variants: variant === undefined ? experiment.variants : [choose('variant', variant, experiment.variants)],
    freshSeeds: base.seeds.map((_, index) => highest + 1 + index),
  };
}
