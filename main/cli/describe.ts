/** A run's record, as lines for a terminal. */
import { formatCount, formatNumber } from '@engine/analysis/format';
import { engineName } from '@engine/version';
import type { RunSummary } from '../lab/contract';
import { COLUMNS, paragraph } from './layout';

export function describeProgress({ trialsDone, trialsPlanned, shard }: RunSummary): string {
  const done = trialsDone < trialsPlanned ? `${formatNumber(trialsDone)} of ` : '';
  return `${done}${formatCount(trialsPlanned, 'trial')}${shard ? ` (shard ${shard.index}/${shard.count})` : ''}`;
}

export function describeRun(run: RunSummary): string {
  const { id, name, question, status, tags, notes, error } = run;
  const lines = [
    name,
    question,
    `Run ${id}: ${status}, ${describeProgress(run)}, engine ${engineName(run)}`,
    error && `Failure: ${error.message}`,
    tags.length > 0 && `Tags: ${tags.join(', ')}`,
    notes && `Notes: ${notes}`,
  ];
  return lines
    .flatMap((line) => (line ? paragraph(line, '', process.stdout.columns || COLUMNS) : []))
    .join('\n');
}
