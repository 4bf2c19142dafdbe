/** Which OOM at a sweep point is most worth explaining. */
import type { OomCase } from './account-types';
import { type Group, onSharedSeeds, type Row } from './groups';
import type { TrialRecord } from './types';
import { largestBy } from './group-by';

const MOST_OTHERS = 3;

/** The trials of one seed, each as a group of its own; the first ran out of memory. */
export interface TypicalOom {
  groups: Group[];
  /** False if the others ran another workload. */
  paired: boolean;
}

interface Candidate {
  own: Group;
  rival?: Group;
  paired: boolean;
  ooms: TrialRecord[];
  /** Of the seeds considered. */
  share: number;
}

function candidate(own: Group, rival: Group | undefined, paired: boolean, mustSurvive: boolean): Candidate {
  const [trials, rivals] = rival ? onSharedSeeds([own.trials, rival.trials]) : [own.trials, []];
  const ooms = trials.filter(({ metrics }, at) => metrics.oom && !(mustSurvive && rivals[at].metrics.oom));
  return { own, rival, paired, ooms, share: ooms.length / Math.max(1, trials.length) };
}

/** Best of all is a seed that both sides of a comparison ran and one survived; next, any that both ran. */
function bestCandidate({ groups, matches }: Row): Candidate | undefined {
  const ofMatches = (mustSurvive: boolean): Candidate[] =>
    matches.flatMap(({ baseline, variant, paired }) => [
      candidate(baseline, variant, paired, mustSurvive),
      candidate(variant, baseline, paired, mustSurvive),
    ]);
  const telling = ofMatches(true);
  const tiers = [
    telling.filter(({ own, rival }) => own.run !== rival?.run),
    telling,
    ofMatches(false),
    groups.map((group) => candidate(group, undefined, true, false)),
  ];
  const tier = tiers.find((candidates) => candidates.some(({ share }) => share > 0));
  return tier && largestBy(tier, ({ share }) => share);
}

/** The median by time of OOM. */
export function typicalOom(row: Row): TypicalOom | undefined {
  const best = bestCandidate(row);
  if (!best) return undefined;
  const { own, rival, paired, ooms } = best;
  const timeOf = ({ metrics }: TrialRecord): number => metrics.oomTimeMs ?? 0;
  const { seed } = ooms.toSorted((a, b) => timeOf(a) - timeOf(b))[ooms.length >> 1];
  const siblings = rival && rival.run !== own.run ? [] : row.groups.filter(({ run }) => run === own.run);
  const groups = [...new Set([own, rival ?? own, ...siblings])]
    .map((group) => ({ ...group, trials: group.trials.filter((trial) => trial.seed === seed) }))
    .filter(({ trials }) => trials.length > 0);
  return { groups: groups.slice(0, 1 + MOST_OTHERS), paired };
}

/** Where to find the trials of the typical OOM among saved runs. */
export function oomCaseAt(row: Row): OomCase | null {
  const typical = typicalOom(row);
  if (!typical) return null;
  const trials = typical.groups.map(({ label, run: { id, experiment }, cell }) => ({
    label,
    runId: id,
    variant: cell.variant,
    point: Math.floor(experiment.cells.indexOf(cell) / experiment.variants.length),
  }));
  return { seed: typical.groups[0].trials[0].seed, paired: typical.paired, trials };
}
