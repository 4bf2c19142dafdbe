import { engineName } from '@engine/version';
import type { Handler } from '../context';
import { FileBroker } from '../file-broker';
import { safeFileName } from '../file-writing';
import { taskFor, trialOfVariant, trialsOfSeed } from '../results/trials';
import { replayIfPossible } from '../running/replay';
import { cellOf } from '../running/trial-plan';
import { openRun } from '../saved-runs';
import { Pools } from '../workers/pools';

export const exportTrace: Handler<'exportTrace'> = async (lab, { id, point, seed, variant }) => {
  const run = openRun(lab, id);
  const { record, definition } = run;
  const finished = trialsOfSeed(lab, run, point, seed);
  const chosen = variant === undefined ? finished : [trialOfVariant(run, finished, variant)];
  const replay = await replayIfPossible(lab, run, [point]);
  const trials = chosen.map((saved) => ({
    cell: cellOf(definition.experiment, saved),
    saved,
    replay: replay && taskFor(replay, saved),
  }));
  const broker = lab.part(FileBroker);
  const stem = safeFileName(record.name.slice(0, 30)).toLowerCase();
  const path = broker.scratchPath(`${stem}-seed-${seed}-trace.json`);
  const heading = { run: record.id, name: record.name, engine: engineName(record), seed };
  const notes = await lab.part(Pools).run('chores', ['traces', 'writeTrace'], { path, heading, trials });
  return { file: broker.offer(path), variants: trials.map(({ cell }) => cell.variant), notes };
};
