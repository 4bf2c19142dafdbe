/** One OOM, explained beside what the other variants of its seed did. */
import type { ChartConfiguration } from 'chart.js';
import {
  explainOom,
  formatPoint,
  holdersTable,
  memoryTable,
  type OomAccount,
  timelineTable,
  type TrialRecord,
  type VariantAccount,
} from '@engine/analysis';
import { gridBands } from '@engine/analysis/bands';
import { countOoms, type Group, type Row } from '@engine/analysis/groups';
import { largestBy } from '@engine/analysis/verdicts/phrases';
import { type ChartSpec, freeMemoryChart } from '@main/charts';
import { type Block, charts, paragraph, type Section, subheading, table } from '../document';
import type { Study } from '../study';
import type { ReportRun } from '../types';

/** Level changes are counted apart, or they would crowd out the evictions. */
const MOST_LEVEL_CHANGES = 4;
const MOST_OTHER_EVENTS = 6;
const MOST_OTHERS = 3;

/** How much of the trial the chart shows on each side of the OOM. */
const ZOOM = { before: 0.15, after: 0.05 };

/** The trials of one seed, each as a group of its own; the first ran out of memory. */
interface Case {
  row: Row;
  groups: Group[];
}

/** Of the variant that ran out most often. */
function casesOf(row: Row): Case[] {
  const bySeed = row.groups.map(({ trials }) => new Map(trials.map((trial) => [trial.seed, trial])));
  const unpaired = new Set(row.matches.filter(({ paired }) => !paired).map(({ variant }) => variant.run));
  const own = largestBy(row.groups, ({ trials }) => countOoms(trials) / Math.max(1, trials.length));
  const sameWorkload = ({ run }: Group): boolean =>
    run === own.run || !(unpaired.has(run) || unpaired.has(own.run));
  return own.trials
    .filter(({ metrics }) => metrics.oom)
    .map((trial) => {
      const rivals = row.groups.flatMap((group, index) => {
        const rival = bySeed[index].get(trial.seed);
        return rival && group !== own && sameWorkload(group) ? [{ ...group, trials: [rival] }] : [];
      });
      return { row, groups: [{ ...own, trials: [trial] }, ...rivals.slice(0, MOST_OTHERS)] };
    });
}

const trialOf = ({ trials }: Group): TrialRecord => trials[0];

/** The median by time of OOM, among those that another variant survived if there are any. */
function typicalCase({ grid, point }: Study): Case | undefined {
  const row = [grid.rows[point], ...grid.rows].find(({ groups }) =>
    groups.some(({ trials }) => countOoms(trials) > 0),
  );
  const cases = row ? casesOf(row) : [];
  const telling = cases.filter(({ groups }) => groups.some((group) => !trialOf(group).metrics.oom));
  const timeOf = ({ groups }: Case): number => trialOf(groups[0]).metrics.oomTimeMs ?? 0;
  const ordered = (telling.length > 0 ? telling : cases).sort((a, b) => timeOf(a) - timeOf(b));
  return ordered[ordered.length >> 1];
}

/** Narrows a time axis to round figures about one moment, given as a share of the axis. */
function zoomed(config: ChartConfiguration, share: number): ChartConfiguration {
  const axis = config.options!.scales!.x!;
  const end = Number(axis.max);
  const step = 10 ** Math.floor(Math.log10(end / 10));
  axis.min = Math.max(0, Math.floor(((share - ZOOM.before) * end) / step) * step);
  axis.max = Math.min(end, Math.ceil(((share + ZOOM.after) * end) / step) * step);
  return config;
}

function seedChart(
  { grid, analysis }: Study,
  { row, groups }: Case,
  { seed, headline, timeMs }: OomAccount,
): ChartSpec {
  const ordered = groups.toSorted((a, b) => grid.variants.indexOf(a.label) - grid.variants.indexOf(b.label));
  const bands = gridBands({ ...grid, rows: [{ ...row, groups: ordered }] }, 0);
  const chart = freeMemoryChart(analysis, bands, true);
  const endMs = Math.max(...groups.map((group) => trialOf(group).metrics.endTimeMs));
  return {
    ...chart,
    config: (theme) => zoomed(chart.config(theme), timeMs / endMs),
    id: 'explained-oom',
    title: `Free memory around the OOM, seed ${seed}`,
    caption: 'The least free memory between samples. A line ends where its trial did.',
    alt: headline,
  };
}

function lastEvents(account: VariantAccount): Block[] {
  const all = account.timeline;
  const kept = new Set([
    ...all.filter(({ kind }) => kind === 'level').slice(-MOST_LEVEL_CHANGES),
    ...all.filter(({ kind }) => kind !== 'level').slice(-MOST_OTHER_EVENTS),
  ]);
  const notes =
    kept.size < all.length
      ? [`The last level changes and evictions: ${kept.size} of ${all.length} entries.`]
      : [];
  return table({ ...timelineTable({ ...account, timeline: all.filter((entry) => kept.has(entry)) }), notes });
}

export async function explainedOom(study: Study): Promise<Section> {
  const heading = 'One OOM explained';
  const chosen = typicalCase(study);
  if (!chosen) return { heading, blocks: [paragraph('No trial ran out of memory.')] };

  const runOf = ({ run }: Group): ReportRun => study.runs.find((each) => each === run)!;
  const [own, ...others] = chosen.groups.map((group) => ({
    variant: group.label,
    result: runOf(group).loadResult(trialOf(group)),
  }));
  const censuses = await Promise.all(
    chosen.groups
      .slice(1)
      .map((group) => runOf(group).loadCensus?.(trialOf(group), own.result.census.timeMs)),
  );
  const { seed } = trialOf(chosen.groups[0]);
  const account = explainOom(
    seed,
    own,
    others.map((other, index) => ({ ...other, census: censuses[index] })),
  );
  const where = study.analysis.points.length > 1 ? `At ${formatPoint(chosen.row.point)}, ` : '';
  return {
    heading,
    blocks: [
      paragraph(where + [account.headline, ...account.sentences].join(' ')),
      ...charts([seedChart(study, chosen, account)]),
      ...lastEvents(account),
      ...account.others.flatMap((other) => [
        subheading(`Meanwhile, ${other.variant}`),
        paragraph(other.sentences.join(' ')),
        ...lastEvents(other),
      ]),
      ...table(memoryTable(account), 'Where every page was'),
      ...table(holdersTable(account), `What held most in ${account.variant}`),
    ],
  };
}
