/** What a reader must know of the figures. A doubt could change the answer, and stands beside it. */
import {
  formatBytes,
  formatCount,
  formatList,
  formatNumber,
  formatPercent,
  isAllExact,
} from '@engine/analysis/format';
import { isDecided, isOom, mostTelling, runsOutOften, type Rivalry } from '@engine/analysis/standing';
import type { Analysis, Caveat, CellAnalysis, UnpairedReason } from '@engine/analysis/types';
import { COUNTERS } from '@engine/experiment/metrics';
import { type Block, note } from './document';

const UNPAIRED_REASONS: Record<UnpairedReason, string> = {
  workloads: 'their workloads differ',
  seeds: 'they share no seed',
};

function caveatText(caveat: Caveat): string {
  if (caveat.kind === 'partial') {
    const run = caveat.run === undefined ? 'This run' : `The run "${caveat.run}"`;
    return `${run} has ${formatNumber(caveat.trials)} of its ${formatCount(caveat.planned, 'trial')}, so its figures are provisional.`;
  }
  if (caveat.kind === 'engines')
    return `Different engines made these runs (${formatList(caveat.engines)}), so a difference may come from the engine.`;
  const runs = `The runs "${caveat.runs[0]}" and "${caveat.runs[1]}"`;
  switch (caveat.kind) {
    case 'no-common-variant':
      return `${runs} have no variant in common, so ${caveat.baseline} serves as the baseline.`;
    case 'points-left-out':
      return `${runs} are compared where their sweeps meet, which leaves out ${formatCount(caveat.count, 'point')}.`;
    case 'unpaired': {
      const which = caveat.count < caveat.of ? ` in ${caveat.count} of ${caveat.of} comparisons` : '';
      return `${runs} were not paired by seed${which}, because ${formatList(caveat.reasons.map((reason) => UNPAIRED_REASONS[reason]))}; unpaired tests need more seeds.`;
    }
    case 'seeds-left-out':
      return `${runs} are paired on the seeds that both have; their other seeds are in no test.`;
    case 'durations-differ':
      return `${runs} differ in duration, and the longer has more time to run out of memory.`;
  }
}

const DOUBTS: Caveat['kind'][] = ['partial', 'engines', 'durations-differ'];

const caveatTexts = ({ caveats }: Analysis, areDoubts: boolean): string[] =>
  caveats.filter(({ kind }) => DOUBTS.includes(kind) === areDoubts).map(caveatText);

/** Whether no trial came near a watermark. An interval on OOM likelihood would then suggest a risk that none ran. */
const isCalm = (cells: CellAnalysis[]): boolean =>
  cells.every(
    ({ totals, metrics }) =>
      metrics.minFreeBytes.min > 0 &&
      totals.warningMs.max + totals.criticalMs.max + totals.imminentOomMs.max + totals.oomRescues.max === 0,
  );

/** An answer that passes over OOM says so if a likelihood this high is not ruled out. */
const LEAST_DOUBTFUL_LIKELIHOOD = 0.2;

function seedDoubts({ cells, caveats }: Analysis, [leading]: Rivalry[]): string[] {
  if (isAllExact(cells) || caveats.some(({ kind }) => kind === 'partial')) return [];
  if (cells.every(({ trials }) => trials === 1)) return ['One seed cannot tell a difference from chance.'];
  const restsOnOom = leading && isOom(mostTelling(leading.points).by);
  const unseen = cells.filter(
    ({ oom }) => oom.count === 0 && !oom.exact && oom.high > LEAST_DOUBTFUL_LIKELIHOOD,
  );
  if (restsOnOom || cells.some(runsOutOften) || unseen.length === 0 || isCalm(cells)) return [];
  const [{ trials, oom }] = unseen;
  return [
    `With ${formatCount(trials, 'seed')}, an OOM likelihood of up to ${formatPercent(oom.high)} could go unseen.`,
  ];
}

function spanDoubts([leading]: Rivalry[]): string[] {
  const partial = leading?.points.filter(isDecided).find(({ by }) => by?.leftOut)?.by;
  return partial ? [`“${partial.metric}” is timed only in the trials that finished it.`] : [];
}

export const doubtNotes = (analysis: Analysis, rivalries: Rivalry[]): Block[] =>
  note('doubts', 'doubt', [
    ...caveatTexts(analysis, true),
    // A replay's answer is about its device, and not about differences between variants.
    ...(analysis.agreement ? [] : [...seedDoubts(analysis, rivalries), ...spanDoubts(rivalries)]),
  ]);

export function smallPrint({ cells }: Analysis): Block[] {
  const seeds = [...new Set(cells.map(({ trials }) => trials))].sort((a, b) => a - b);
  const count =
    (seeds.length > 1 ? `${formatNumber(seeds[0])} to ` : '') + formatCount(seeds.at(-1)!, 'seed');
  return note('small-print', 'small', [
    `Simulated on an assumed workload, ${isAllExact(cells) ? 'with nothing left to chance' : `over ${count}`}.`,
  ]);
}

/** Those that do not change the answer. */
export function furtherCaveats(analysis: Analysis): Block[] {
  const { cells, contrasts, caveats } = analysis;
  const total = (count: (cell: CellAnalysis) => number): number =>
    cells.reduce((sum, cell) => sum + count(cell), 0);
  const cutShort = total(({ cutShortTrials }) => cutShortTrials);
  const lost = caveats.flatMap((caveat) => (caveat.kind === 'engines' ? caveat.lost : []));
  const killed = new Set(
    cells.filter(({ totals }) => totals.stallKills?.max > 0).map(({ variant }) => variant),
  );
  const leastFreeBytes = Math.min(...cells.map(({ metrics }) => metrics.minFreeBytes.min));
  const texts = [
    lost.length > 0 &&
      `Not recorded by every engine, and so not compared: ${formatList(lost.map((name) => COUNTERS[name].label))}.`,
    cutShort > 0 &&
      `An OOM cut short ${formatNumber(cutShort)} of ${formatCount(
        total(({ trials }) => trials),
        'trial',
      )}; they had less time to evict and read.`,
    killed.size > 0 &&
      `The low-memory killer ended processes under ${formatList([...killed])}. Such kills are not counted as OOMs.`,
    isCalm(cells) &&
      `No trial reached the Warning level: at least ${formatBytes(leastFreeBytes)} stayed free.`,
    contrasts.some(({ metrics }) => metrics.oom.provisional) &&
      'While trials are missing, a direction is claimed only with 8 seeds or more and p < 0.001.',
  ];
  return note('caveats', 'small', [...caveatTexts(analysis, false), ...texts.flatMap((text) => text || [])]);
}
