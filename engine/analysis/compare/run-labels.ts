/** Calls runs by what differs between them: "with compression", "memory 900MiB". */
import type { Cell } from '../../experiment/experiment';
import { formatSeeds } from '../settings';
import type { RunData } from '../types';
import { type Distinction, distinctionsOf, type Traits, traitsOf } from './distinctions';

/** A label is part of every legend and sentence. */
const LONGEST_LABEL = 44;

function phraseOf({ name, values }: Distinction, run: number): string {
  const value = values[run];
  if (value === 'on' || value === 'true') return `with ${name}`;
  if (value === 'off' || value === 'false' || value === null) return `without ${name}`;
  return `${name} ${value}`;
}

/** Every difference is named, or one would take the credit for another; but what most runs share goes unsaid. */
function describe(distinctions: Distinction[], run: number): string {
  const unusual = distinctions.filter(
    ({ values }) => 2 * values.filter((value) => value === values[run]).length <= values.length,
  );
  const text = (unusual.length > 0 ? unusual : distinctions).map((each) => phraseOf(each, run)).join(', ');
  return unusual.length === 0 && text.length > LONGEST_LABEL ? 'common settings' : text;
}

/** A variant that takes a value which another variant had already leaves the run's pooled values as they were. */
function hiddenByPooling(ofVariant: Traits[], pooled: Traits[]): Distinction[] {
  const looksAlike = (setting: string): boolean =>
    pooled.every((traits) => traits.get(setting) === pooled[0].get(setting));
  return distinctionsOf(
    ofVariant.map((traits) => new Map([...traits].filter(([setting]) => looksAlike(setting)))),
  );
}

const shortened = (name: string): string =>
  name.length > LONGEST_LABEL
    ? `${[...name]
        .slice(0, LONGEST_LABEL / 2)
        .join('')
        .trimEnd()}…`
    : name;

/** Short and unique. `compared` holds the cells of each run that the comparison uses. */
export function runLabels(runs: RunData[], compared: Cell[][]): string[] {
  const shared = runs[0].experiment.variants.filter((variant) =>
    runs.every(({ experiment }) => experiment.variants.includes(variant)),
  );
  const isShared = ({ variant }: Cell): boolean => shared.length === 0 || shared.includes(variant);
  const traitsWhere = (isWanted: (cell: Cell) => boolean): Traits[] =>
    runs.map((run, index) => traitsOf(run, compared[index].filter(isWanted)));
  const pooled = traitsWhere(isShared);
  const distinctions = [
    ...distinctionsOf(pooled),
    ...shared.flatMap((variant) =>
      hiddenByPooling(
        traitsWhere((cell) => cell.variant === variant),
        pooled,
      ).map((each) => ({ ...each, name: `${each.name} in ${variant}` })),
    ),
  ];
  const bySettings = runs.map((_, index) => describe(distinctions, index));
  const tiesBrokenBy = (detail: (run: RunData) => string): string[] =>
    bySettings.map((label, index) =>
      label && bySettings.indexOf(label) === bySettings.lastIndexOf(label)
        ? label
        : [label, detail(runs[index])].filter(Boolean).join(', '),
    );
  const choices = [
    bySettings,
    runs.map(({ name }) => shortened(name)),
    tiesBrokenBy(({ experiment: { seeds } }) => `seed${seeds.length > 1 ? 's' : ''} ${formatSeeds(seeds)}`),
    tiesBrokenBy(({ id }) => id),
    runs.map(({ id }) => id),
  ];
  const serves = (labels: string[]): boolean =>
    new Set(labels).size === labels.length &&
    labels.every((label) => label !== '' && label.length <= LONGEST_LABEL);
  return choices.find(serves) ?? runs.map((_, index) => `#${index + 1}`);
}
