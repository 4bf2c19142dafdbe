/** Saved runs side by side, as one analysis whose variants are the runs' variants. */
import type { Experiment } from '../../experiment/experiment';
import { InputError } from '../../input/input-error';
import { analyseGrid, partialRunCaveat } from '../analyse';
import { gridBands } from '../bands';
import { durationMsOf } from '../common-lifetime';
import { formatCount, formatList, pointKey } from '../format';
import { type Grid, gridOf, type Group, type Match, type Row } from '../groups';
import type { BaselineChoice, Comparison, RunData, TimeBands } from '../types';
import { alignPoints } from './align-points';
import { settingDifferences } from './differences';
import { whyUnpaired } from './pairing';

/** Runs often share a name, so each gets a letter: A for the baseline. */
const runLabel = (index: number): string =>
  (index >= 26 ? runLabel(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));

const subjectLabel = (variant: string, runIndex: number): string => `${variant} (${runLabel(runIndex)})`;

export function baselineFirst<Run extends RunData>(runs: Run[], { runId }: BaselineChoice = {}): Run[] {
  const index = runId === undefined ? 0 : runs.findIndex(({ id }) => id === runId);
  if (!runs[index]) throw new InputError({ message: 'The baseline must be one of the runs compared.' });
  return [runs[index], ...runs.toSpliced(index, 1)];
}

function labelledGrid(run: RunData, index: number, baselineVariant?: string): Grid {
  const grid = gridOf(run, baselineVariant);
  for (const { groups } of grid.rows)
    for (const group of groups) group.label = subjectLabel(group.label, index);
  return grid;
}

function axesOf(rows: Row[]): Experiment['axes'] {
  const names = new Set(rows.flatMap(({ point }) => Object.keys(point)));
  return [...names].map((name) => {
    const values = rows.filter(({ point }) => Object.hasOwn(point, name)).map(({ point }) => point[name]);
    return { name, values: [...new Map(values.map((value) => [JSON.stringify(value), value])).values()] };
  });
}

/** `runs` has the baseline first. */
function comparisonGrid(runs: RunData[], chosenVariant?: string): { grid: Grid; caveats: string[] } {
  const [first, ...others] = runs.map((run, index) =>
    labelledGrid(run, index, index === 0 ? chosenVariant : undefined),
  );
  const withinBaseline = chosenVariant !== undefined || others.length === 0;
  const rows = new Map<string, Row>();
  const caveats: string[] = [];

  others.forEach((other, index) => {
    const aligned = alignPoints(first, other);
    const names = `Runs A and ${runLabel(index + 1)}`;
    if (aligned.length === 0) {
      throw new InputError({
        message: `"${runs[0].name}" and "${runs[index + 1].name}" share no sweep point, so nothing can be compared.`,
        suggestion: 'Run one of them again at values that the other has.',
      });
    }
    const used = new Set(aligned.flatMap(({ baseline, other }) => [baseline, other]));
    const leftOut = first.rows.length + other.rows.length - used.size;
    if (leftOut > 0)
      caveats.push(
        `${names} are compared where their sweeps meet, which leaves out ${formatCount(leftOut, 'point')}.`,
      );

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
    experiment.variants.map((name) => subjectLabel(name, index)),
  );
  return {
    grid: { variants, baseline: subjectLabel(first.baseline, 0), axes: axesOf(all), rows: all },
    caveats,
  };
}

/** How each run's trials were matched with the baseline's. */
function pairingCaveats(run: RunData, label: string, matches: Match[]): string[] {
  const own = matches.filter(({ baseline, variant }) => variant.run === run && baseline.run !== run);
  const unpaired = own.filter(({ paired }) => !paired);
  const caveats: string[] = [];
  if (unpaired.length > 0) {
    const reasons = new Set(
      unpaired.flatMap(({ baseline, variant }) => whyUnpaired(baseline, variant) ?? []),
    );
    const which = unpaired.length < own.length ? ` in ${unpaired.length} of ${own.length} comparisons` : '';
    caveats.push(
      `Runs A and ${label} were not paired by seed${which}, because ${formatList([...reasons])}; unpaired tests need more seeds.`,
    );
  }
  const seedsOf = ({ run }: Group): string => run.experiment.seeds.join();
  if (own.some(({ paired, baseline, variant }) => paired && seedsOf(baseline) !== seedsOf(variant))) {
    caveats.push(
      `Runs A and ${label} are paired on the seeds that both have; their other seeds are in no test.`,
    );
  }
  if (own.some(({ baseline, variant }) => durationMsOf(baseline) !== durationMsOf(variant))) {
    caveats.push(
      `Runs A and ${label} differ in duration, and the longer has more time to run out of memory.`,
    );
  }
  return caveats;
}

export function compareRuns(given: RunData[], baseline: BaselineChoice = {}): Comparison {
  const runs = baselineFirst(given, baseline);
  const { grid, caveats } = comparisonGrid(runs, baseline.variant);
  const matches = grid.rows.flatMap((row) => row.matches);
  const analysis = analyseGrid(grid, [
    ...runs.flatMap((run, index) => pairingCaveats(run, runLabel(index), matches)),
    ...caveats,
    ...runs.flatMap((run, index) => partialRunCaveat(run, `Run ${runLabel(index)}`)),
  ]);
  return {
    runs: runs.map(({ id, name, engineVersion }, index) => ({
      id,
      name,
      label: runLabel(index),
      engineVersion,
    })),
    differences: settingDifferences(runs),
    subjects: runs.flatMap(({ id, experiment }, index) =>
      experiment.variants.map((variant) => ({ label: subjectLabel(variant, index), runId: id, variant })),
    ),
    ...analysis,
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
