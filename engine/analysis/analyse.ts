import { analyseCells } from './cells';
import { analyseContrasts } from './contrasts';
import { largestBy } from './group-by';
import { type Grid, gridOf } from './groups';
import { hypotheticalsIn } from './hypothetical';
import { withAgreement } from './incident/with-agreement';
import { mostTelling, rivalriesOf } from './standing';
import { premisesOf } from './stated-assumptions';
import type { Analysis, Caveat, RunData } from './types';
import { unrecordedIn, withoutUnrecorded } from './unrecorded';

/** The point that the answer speaks of. For a lone variant, the one whose outcome is most open. */
function focusOf({ points, cells, contrasts }: Pick<Analysis, 'points' | 'cells' | 'contrasts'>): number {
  const [leading] = rivalriesOf({ contrasts });
  if (leading) return points.indexOf(mostTelling(leading.points).contrast.point);
  if (cells.length === 0) return 0;
  return points.indexOf(largestBy(cells, ({ oom }) => oom.high - oom.low).point);
}

export function analyseGrid(grid: Grid, runs: RunData[], caveats: Caveat[]): Analysis {
  const { variants, baseline, axes, rows } = grid;
  const points = rows.map(({ point }) => point);
  const cells = rows.flatMap(analyseCells);
  const contrasts = analyseContrasts(rows, unrecordedIn(runs));
  const groups = rows.flatMap((row) => row.groups);
  const compared = new Set(groups.map(({ cell }) => cell));
  const experiments = runs.map(({ experiment }) => ({
    ...experiment,
    cells: experiment.cells.filter((cell) => compared.has(cell)),
  }));
  const hypothetical = variants.filter(
    (name) =>
      hypotheticalsIn(groups.filter(({ label }) => label === name).map(({ cell }) => cell)).length > 0,
  );
  const isPartly = hypothetical.length > 0 && hypothetical.length < variants.length;
  const analysis = {
    variants,
    baseline,
    axes,
    points,
    focus: focusOf({ points, cells, contrasts }),
    summaries: cells.map(({ variant, point, trials, oom }) => ({ variant, point, trials, oom })),
    cells,
    contrasts,
    premises: { ...premisesOf(experiments), ...(isPartly && { hypotheticalVariants: hypothetical }) },
    caveats,
  };
  return withoutUnrecorded(analysis, runs);
}

/** A caveat if the run lacks some of its trials. `label` names it in a comparison. */
export function partialRunCaveat({ experiment, trials }: RunData, label?: string): Caveat[] {
  const planned = experiment.cells.length * experiment.seeds.length;
  if (trials.length === 0 || trials.length >= planned) return [];
  return [{ kind: 'partial', run: label, trials: trials.length, planned }];
}

/** Each variant against the baseline, by default the experiment's first variant, at each sweep point. */
export const analyseRun = (run: RunData, baselineVariant?: string): Analysis =>
  withAgreement(analyseGrid(gridOf(run, baselineVariant), [run], partialRunCaveat(run)), run);
