/** One OOM, explained beside what the other variants of its seed did. */
import type { ChartConfiguration } from 'chart.js';
import { formatPoint, type OomAccount, type TrialRecord } from '@engine/analysis';
import { type TypicalOom, typicalOom } from '@engine/analysis/typical-oom';
import { gridBands } from '@engine/analysis/bands';
import type { Group, Row } from '@engine/analysis/groups';
import { type ChartSpec, freeMemoryChart } from '@main/charts';
import { accountTables, type Block, charts, note, section } from '@main/present';
import { explainOom } from '@main/present/account/explain-oom';
import type { ReportFigures } from '../figures';
import type { ReportRun } from '../types';

/** How much of the trial the chart shows on each side of the OOM. */
const ZOOM = { before: 0.15, after: 0.05 };

interface Case extends TypicalOom {
  row: Row;
}

const trialOf = ({ trials }: Group): TrialRecord => trials[0];

/** At the point shown in detail, or else the first that has an OOM. */
function typicalCase({ grid, point }: ReportFigures): Case | undefined {
  for (const row of [grid.rows[point], ...grid.rows]) {
    const typical = typicalOom(row);
    if (typical) return { ...typical, row };
  }
  return undefined;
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
  { grid, analysis }: ReportFigures,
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

export async function explainedOom(figures: ReportFigures): Promise<Block[]> {
  const chosen = typicalCase(figures);
  if (!chosen) return [];

  const runOf = ({ run }: Group): ReportRun => figures.runs.find((each) => each === run)!;
  const [own, ...others] = chosen.groups.map((group) => ({
    variant: group.label,
    result: runOf(group).loadResult(trialOf(group)),
    system: group.cell.scenario.system,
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
  const where = figures.analysis.points.length > 1 ? `At ${formatPoint(chosen.row.point)}, ` : '';
  return section('explained-oom', 'One OOM explained', [
    ...note('causes', 'plain', [where + [account.headline, ...account.sentences].join(' ')]),
    ...note(
      'unpaired',
      'doubt',
      chosen.paired ? [] : ['The workloads differ, so the same seed need not mean the same demand.'],
    ),
    ...charts('oom-chart', [seedChart(figures, chosen, account)]),
    ...account.others.flatMap(({ sentences }, index) =>
      note(`meanwhile-${index + 1}`, 'small', sentences, 'Meanwhile'),
    ),
    ...accountTables(account),
  ]);
}
