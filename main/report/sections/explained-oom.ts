/** One OOM, explained beside what the other variants of its seed did. */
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
import type { Group, Row } from '@engine/analysis/groups';
import { type ChartSpec, freeMemoryChart } from '@main/charts';
import { type Block, charts, paragraph, type Section, subheading, table } from '../document';
import type { Study } from '../study';
import type { ReportRun } from '../types';

const MOST_EVENTS = 12;
const MOST_OTHERS = 3;

/** The trials of one seed, each as a group of its own; the first ran out of memory. */
interface Case {
  row: Row;
  groups: Group[];
}

function casesOf(row: Row): Case[] {
  const bySeed = row.groups.map(({ trials }) => new Map(trials.map((trial) => [trial.seed, trial])));
  const unpaired = new Set(row.matches.filter(({ paired }) => !paired).map(({ variant }) => variant.run));
  return row.groups.flatMap((own) =>
    own.trials
      .filter(({ metrics }) => metrics.oom)
      .map((trial) => {
        const rivals = row.groups.flatMap((group, index) => {
          const rival = bySeed[index].get(trial.seed);
          const sameWorkload = group.run === own.run || !(unpaired.has(group.run) || unpaired.has(own.run));
          return rival && group !== own && sameWorkload ? [{ ...group, trials: [rival] }] : [];
        });
        return { row, groups: [{ ...own, trials: [trial] }, ...rivals.slice(0, MOST_OTHERS)] };
      }),
  );
}

const trialOf = ({ trials }: Group): TrialRecord => trials[0];

/** The median by time of OOM, among those that another variant survived if there are any. */
function typicalCase({ grid, point }: Study): Case | undefined {
  const row = [grid.rows[point], ...grid.rows].find(({ groups }) =>
    groups.some(({ trials }) => trials.some(({ metrics }) => metrics.oom)),
  );
  const cases = row ? casesOf(row) : [];
  const telling = cases.filter(({ groups }) => groups.some((group) => !trialOf(group).metrics.oom));
  const timeOf = ({ groups }: Case): number => trialOf(groups[0]).metrics.oomTimeMs ?? 0;
  const ordered = (telling.length > 0 ? telling : cases).sort((a, b) => timeOf(a) - timeOf(b));
  return ordered[ordered.length >> 1];
}

function seedChart(
  { grid, analysis }: Study,
  { row, groups }: Case,
  { seed, headline }: OomAccount,
): ChartSpec {
  const ordered = groups.toSorted((a, b) => grid.variants.indexOf(a.label) - grid.variants.indexOf(b.label));
  const bands = gridBands({ ...grid, rows: [{ ...row, groups: ordered }] }, 0);
  return {
    ...freeMemoryChart(analysis, bands, true),
    id: 'explained-oom',
    title: `Free memory near the watermarks, seed ${seed}`,
    caption: 'The least free memory between samples. A line ends where its trial did.',
    alt: headline,
  };
}

function lastEvents(account: VariantAccount): Block[] {
  const { timeline } = account;
  const notes =
    timeline.length > MOST_EVENTS ? [`The last ${MOST_EVENTS} of ${timeline.length} entries.`] : [];
  return table({ ...timelineTable({ ...account, timeline: timeline.slice(-MOST_EVENTS) }), notes });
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
