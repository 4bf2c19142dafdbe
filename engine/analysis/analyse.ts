import { analyseCells } from './cells';
import { analyseContrasts } from './contrasts';
import { formatCount, formatNumber } from './format';
import { type Grid, gridOf } from './groups';
import { withHypotheticalCaveat } from './hypothetical';
import { withAgreement } from './incident/with-agreement';
import { withAssumptions } from './stated-assumptions';
import type { Analysis, Contrast, RunData } from './types';
import { unrecordedIn, withoutUnrecorded } from './unrecorded';
import { type Figures, largestBy } from './verdicts/phrases';
import { rivalriesOf, verdictsOf } from './verdicts/verdicts';

/** Any gap in OOM likelihood outweighs other differences; without one, the most findings win. */
function interest({ metrics, spans }: Contrast): number {
  const findings = [...Object.values(metrics), ...spans].filter(({ judgement }) => judgement !== null);
  return Math.abs(metrics.oom.difference) + Number(metrics.oom.judgement !== null) || findings.length / 1e6;
}

/** The point that the headline speaks of. For a lone variant, the one whose outcome is most open. */
function focusOf(figures: Figures): number {
  const [leading] = rivalriesOf(figures);
  if (leading) return figures.points.indexOf(largestBy(leading.contrasts, interest).point);
  if (figures.cells.length === 0) return 0;
  return figures.points.indexOf(largestBy(figures.cells, ({ oom }) => oom.high - oom.low).point);
}

/** `caveats` are sentences to add to the verdicts. The caller ends with `finished`. */
export function analyseGrid(grid: Grid, caveats: string[]): Analysis {
  const { variants, baseline, axes, rows } = grid;
  const cells = rows.flatMap(analyseCells);
  const unrecorded = unrecordedIn([...new Set(rows.flatMap(({ groups }) => groups.map(({ run }) => run)))]);
  const contrasts = analyseContrasts(rows, unrecorded);
  const figures = {
    variants,
    baseline,
    axes,
    points: rows.map(({ point }) => point),
    focus: 0,
    summaries: cells.map(({ variant, point, trials, oom }) => ({ variant, point, trials, oom })),
    cells,
    contrasts,
  };
  const compared = rows.flatMap(({ groups }) => groups.map(({ cell }) => cell));
  const verdicts = withHypotheticalCaveat(verdictsOf(figures, caveats), compared);
  return { ...figures, focus: focusOf(figures), verdicts };
}

/** The last step of an analysis: until then, every counter can be read by name. */
export function finished(analysis: Analysis, runs: RunData[]): Analysis {
  const experiments = analysis.cells.length > 0 ? runs.map(({ experiment }) => experiment) : [];
  return withoutUnrecorded({ ...analysis, verdicts: withAssumptions(analysis.verdicts, experiments) }, runs);
}

/** A sentence if the run lacks some of its trials. */
export function partialRunCaveat({ experiment, trials }: RunData, name: string): string[] {
  const planned = experiment.cells.length * experiment.seeds.length;
  if (trials.length === 0 || trials.length >= planned) return [];
  return [
    `${name} has ${formatNumber(trials.length)} of its ${formatCount(planned, 'trial')}, so its figures are provisional.`,
  ];
}

/** Each variant against the baseline, by default the experiment's first variant, at each sweep point. */
export function analyseRun(run: RunData, baselineVariant?: string): Analysis {
  const analysis = analyseGrid(gridOf(run, baselineVariant), partialRunCaveat(run, 'This run'));
  return finished(withAgreement(analysis, run), [run]);
}
