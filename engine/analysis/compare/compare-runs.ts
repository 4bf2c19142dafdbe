/** Saved runs side by side, as one analysis whose variants are the runs' variants. */
import type { Cell, Experiment } from '../../experiment/experiment';
import { InputError } from '../../input/input-error';
import { oomCaseAt } from '../typical-oom';
import { analyseGrid, partialRunCaveat } from '../analyse';
import { gridBands } from '../bands';
import { durationMsOf } from '../common-lifetime';
import { formatList, formatWritten, pointKey } from '../format';
import { type Grid, gridOf, type Group, type Match, type Row } from '../groups';
import { rivalriesOf } from '../standing';
import type { BaselineChoice, Caveat, Comparison, RunData, TimeBands } from '../types';
import { engineCaveats } from '../unrecorded';
import { alignPoints, sweptAxes } from './align-points';
import { whatDiffers } from './differences';
import { whyUnpaired } from './pairing';
import { runLabels } from './run-labels';

const subjectLabel = (variant: string, runLabel: string): string => `${variant} (${runLabel})`;

export function baselineFirst<Run extends RunData>(runs: Run[], { runId }: BaselineChoice = {}): Run[] {
  const index = runId === undefined ? 0 : runs.findIndex(({ id }) => id === runId);
  if (!runs[index]) throw new InputError({ message: 'The baseline must be one of the runs compared.' });
  return [runs[index], ...runs.toSpliced(index, 1)];
}

function sweepOf({ id, name, experiment }: RunData): string {
  const swept = sweptAxes(experiment);
  const axes = experiment.axes
    .filter((axis) => swept.includes(axis.name))
    .map((axis) => `${axis.name} over ${formatList(axis.values.map(formatWritten))}`);
  return `Run ${id} ("${name}") ${axes.length > 0 ? `sweeps ${axes.join(', and ')}` : 'has no sweep'}.`;
}

const nothingInCommon = (runs: RunData[]): InputError =>
  new InputError({
    message: `These runs share no sweep point, so they have nothing in common to compare. ${runs.map(sweepOf).join(' ')}`,
    suggestion: 'Run one of them again at values that the other has.',
  });

const cellsOf = (rows: Row[]): Cell[] =>
  [...new Set(rows)].flatMap(({ groups }) => groups.map(({ cell }) => cell));

function axesOf(rows: Row[]): Experiment['axes'] {
  const names = new Set(rows.flatMap(({ point }) => Object.keys(point)));
  return [...names].map((name) => {
    const values = rows.filter(({ point }) => Object.hasOwn(point, name)).map(({ point }) => point[name]);
    return { name, values: [...new Map(values.map((value) => [JSON.stringify(value), value])).values()] };
  });
}

/** `runs` has the baseline first. */
function comparisonGrid(
  runs: RunData[],
  chosenVariant?: string,
): { grid: Grid; labels: string[]; caveats: Caveat[] } {
  const grids = runs.map((run, index) => gridOf(run, index === 0 ? chosenVariant : undefined));
  const [first, ...others] = grids;
  const alignments = others.map((other, index) => {
    const aligned = alignPoints(first, other);
    if (aligned.length === 0) throw nothingInCommon([runs[0], runs[index + 1]]);
    return aligned;
  });
  const labels = runLabels(runs, [
    cellsOf(others.length === 0 ? first.rows : alignments.flat().map(({ baseline }) => baseline)),
    ...alignments.map((aligned) => cellsOf(aligned.map(({ other }) => other))),
  ]);
  grids.forEach((grid, index) => {
    for (const group of grid.rows.flatMap(({ groups }) => groups))
      group.label = subjectLabel(group.label, labels[index]);
  });
  const withinBaseline = chosenVariant !== undefined || others.length === 0;
  const rows = new Map<string, Row>();
  const caveats: Caveat[] = [];

  others.forEach((other, index) => {
    const aligned = alignments[index];
    const both: [string, string] = [labels[0], labels[index + 1]];
    if (chosenVariant === undefined && !other.variants.some((name) => first.variants.includes(name)))
      caveats.push({ kind: 'no-common-variant', runs: both, baseline: first.variants[0] });
    const used = new Set(aligned.flatMap(({ baseline, other }) => [baseline, other]));
    const leftOut = first.rows.length + other.rows.length - used.size;
    if (leftOut > 0) caveats.push({ kind: 'points-left-out', runs: both, count: leftOut });

    for (const { baseline, other: own, point } of aligned) {
      const key = pointKey(point) + pointKey(baseline.point);
      const row = rows.get(key) ?? {
        point,
        groups: [...baseline.groups],
        matches: withinBaseline ? [...baseline.matches] : [],
      };
      const named = (name: string): Group | undefined =>
        baseline.groups.find(({ cell }) => cell.variant === name);
      for (const variant of own.groups) {
        const reference = named(chosenVariant ?? variant.cell.variant) ?? baseline.groups[0];
        row.groups.push(variant);
        row.matches.push({ baseline: reference, variant, paired: whyUnpaired(reference, variant) === null });
      }
      rows.set(key, row);
    }
  });

  const all = others.length === 0 ? first.rows : [...rows.values()];
  const variants = runs.flatMap(({ experiment }, index) =>
    experiment.variants.map((name) => subjectLabel(name, labels[index])),
  );
  return {
    grid: { variants, baseline: subjectLabel(first.baseline, labels[0]), axes: axesOf(all), rows: all },
    labels,
    caveats,
  };
}

/** How each run's trials were matched with the baseline's. */
function pairingCaveats(run: RunData, runs: [string, string], matches: Match[]): Caveat[] {
  const own = matches.filter(({ baseline, variant }) => variant.run === run && baseline.run !== run);
  const unpaired = own.filter(({ paired }) => !paired);
  const reasons = [
    ...new Set(unpaired.flatMap(({ baseline, variant }) => whyUnpaired(baseline, variant) ?? [])),
  ];
  const seedsOf = ({ run }: Group): string => run.experiment.seeds.join();
  const caveats: Caveat[] = [];
  if (unpaired.length > 0)
    caveats.push({ kind: 'unpaired', runs, count: unpaired.length, of: own.length, reasons });
  if (own.some(({ paired, baseline, variant }) => paired && seedsOf(baseline) !== seedsOf(variant)))
    caveats.push({ kind: 'seeds-left-out', runs });
  if (own.some(({ baseline, variant }) => durationMsOf(baseline) !== durationMsOf(variant)))
    caveats.push({ kind: 'durations-differ', runs });
  return caveats;
}

export function compareRuns(given: RunData[], baseline: BaselineChoice = {}): Comparison {
  const runs = baselineFirst(given, baseline);
  const { grid, labels, caveats } = comparisonGrid(runs, baseline.variant);
  const matches = grid.rows.flatMap((row) => row.matches);
  const analysis = analyseGrid(grid, runs, [
    ...engineCaveats(runs),
    ...runs.flatMap((run, index) => pairingCaveats(run, [labels[0], labels[index]], matches)),
    ...caveats,
    ...runs.flatMap((run, index) => partialRunCaveat(run, labels[index])),
  ]);
  return {
    runs: runs.map(({ id, name, engineVersion, engineFingerprint }, index) => ({
      id,
      name,
      label: labels[index],
      engineVersion,
      engineFingerprint,
    })),
    ...whatDiffers(runs),
    subjects: runs.flatMap(({ id, experiment }, index) =>
      experiment.variants.map((variant) => ({
        label: subjectLabel(variant, labels[index]),
        runId: id,
        variant,
      })),
    ),
    ...analysis,
    leading: rivalriesOf(analysis).at(0)?.variant ?? null,
    oomCases: grid.rows.map(oomCaseAt),
  };
}

/** The grid behind a comparison, for whoever needs its trials. */
export const gridOfComparison = (runs: RunData[], baseline: BaselineChoice = {}): Grid =>
  comparisonGrid(baselineFirst(runs, baseline), baseline.variant).grid;

/** At one of `Comparison.points`. */
export const comparisonBands = (
  runs: RunData[],
  baseline: BaselineChoice | undefined,
  pointIndex: number,
): TimeBands => gridBands(gridOfComparison(runs, baseline), pointIndex);
