/** Trials sorted into the groups that an analysis compares. */
import type { Cell, Experiment, Point } from '../experiment/experiment';
import { InputError } from '../input/input-error';
import { suggest } from '../input/suggest';
import { pointKey } from './format';
import { groupBy } from './group-by';
import { wilson } from './statistics/proportions';
import type { RunData, Summary, TrialRecord } from './types';

/** The trials of one cell, by ascending seed, under the name that the analysis gives them. */
export interface Group {
  label: string;
  run: RunData;
  cell: Cell;
  trials: TrialRecord[];
}

export interface Match {
  baseline: Group;
  variant: Group;
  paired: boolean;
}

/** Everything shown side by side at one point. */
export interface Row {
  point: Point;
  groups: Group[];
  matches: Match[];
}

export interface Grid {
  variants: string[];
  baseline: string;
  axes: Experiment['axes'];
  rows: Row[];
}

const cellKey = ({ variant, point }: Pick<Cell, 'variant' | 'point'>): string => pointKey(point) + variant;

/** Lists in the order of their first members. */
export { groupBy };

/** One group for each cell, in the experiment's order; some may have no trials yet. */
export function groupsOf(run: RunData): Group[] {
  const byCell = groupBy(run.trials, cellKey);
  return run.experiment.cells.map((cell) => ({
    label: cell.variant,
    run,
    cell,
    trials: (byCell.get(cellKey(cell)) ?? []).sort((a, b) => a.seed - b.seed),
  }));
}

function checkVariant({ name, experiment }: RunData, variant: string): void {
  if (experiment.variants.includes(variant)) return;
  throw new InputError({
    message: `The run "${name}" has no variant "${variant}".`,
    suggestion: suggest(variant, experiment.variants),
  });
}

/** A run's variants against one of them, at each sweep point. */
export function gridOf(run: RunData, baseline = run.experiment.variants[0]): Grid {
  checkVariant(run, baseline);
  const rows = [...groupBy(groupsOf(run), ({ cell }) => pointKey(cell.point)).values()].map((groups) => {
    const reference = groups.find(({ label }) => label === baseline);
    const matches = groups.flatMap((variant) =>
      reference && variant !== reference ? [{ baseline: reference, variant, paired: true }] : [],
    );
    return { point: groups[0].cell.point, groups, matches };
  });
  return { variants: run.experiment.variants, baseline, axes: run.experiment.axes, rows };
}

/** For each list, its trials of the seeds that all the lists have. */
export function onSharedSeeds(lists: TrialRecord[][]): TrialRecord[][] {
  const holders = new Map<number, number>();
  for (const trials of lists) for (const { seed } of trials) holders.set(seed, (holders.get(seed) ?? 0) + 1);
  return lists.map((trials) => trials.filter(({ seed }) => holders.get(seed) === lists.length));
}

type Outcome = Pick<TrialRecord, 'variant' | 'point'> & { metrics: { oom: boolean } };

export const countOoms = (trials: Pick<Outcome, 'metrics'>[]): number =>
  trials.filter(({ metrics }) => metrics.oom).length;

export const summaryOf = (variant: string, point: Point, trials: Outcome[]): Summary => ({
  variant,
  point,
  trials: trials.length,
  oom: wilson(countOoms(trials), trials.length),
});

/** OOM likelihood of each cell that has trials, without the rest of an analysis. */
export function summarise(experiment: Pick<Experiment, 'cells'>, trials: Outcome[]): Summary[] {
  const byCell = groupBy(trials, cellKey);
  return experiment.cells.flatMap((cell) => {
    const own = byCell.get(cellKey(cell));
    return own ? [summaryOf(cell.variant, cell.point, own)] : [];
  });
}
