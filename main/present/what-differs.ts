/** How the runs of a comparison were set differently. */
import { formatCount, formatList } from '@engine/analysis/format';
import { markedSetting } from '@engine/analysis/hypothetical';
import type { Comparison, SettingDifference } from '@engine/analysis/types';
import { engineName } from '@engine/version';
import { type Block, type Cell, detail, note, table } from './document';

const MOST_NAMED = 2;
/** Longer values are left to the table. */
const MOST_VALUE_LETTERS = 40;

const valuesOf = ({ values }: SettingDifference): string[] => values.map((value) => value ?? 'not set');

export function whatDiffersNote({ runs, differences, textDiffs = [] }: Comparison): Block[] {
  if (runs.length < 2) return [];
  const named = differences
    .slice(0, differences.length > MOST_NAMED + 1 ? MOST_NAMED : undefined)
    .map((row) => {
      const values = valuesOf(row).join(' → ');
      return markedSetting(row) + (values.length > MOST_VALUE_LETTERS ? '' : ` (${values})`);
    });
  const parts = [
    ...named,
    ...(differences.length > named.length
      ? [formatCount(differences.length - named.length, 'other setting')]
      : []),
    ...(textDiffs.length > 0 && differences.length === 0 ? ['the text of the workload'] : []),
  ];
  const text =
    parts.length > 0
      ? `The runs differ in ${formatList(parts)}.`
      : 'The runs have the same settings, seeds and engine.';
  return note('what-differs-note', 'plain', [text]);
}

export function whatDiffersDetail({ runs, differences, textDiffs = [] }: Comparison): Block[] {
  const runRows = runs.map((run, index): Cell[] => [
    { text: index === 0 ? `${run.label} (baseline)` : run.label, action: { kind: 'run', id: run.id } },
    run.name,
    run.id,
    engineName(run),
  ]);
  return detail('what-differs', 'What differs', [
    ...table('differing-settings', {
      head: ['Setting', ...runs.map(({ label }) => label)],
      rows: differences.map((row) => [markedSetting(row), ...valuesOf(row)]),
    }),
    ...textDiffs.flatMap(({ runId, lines }, index) =>
      note(
        `text-diff-${index + 1}`,
        'code',
        [lines.join('\n')],
        `From ${runs[0].label} to ${runs.find(({ id }) => id === runId)!.label}`,
      ),
    ),
    ...table('runs', { head: ['Run', 'Name', 'Id', 'Engine'], rows: runRows }),
  ]);
}
