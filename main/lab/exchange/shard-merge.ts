import { formatCount, formatList } from '@engine/analysis/format';
import { InputError } from '@engine/input/input-error';
import { unlessDamaged } from '../../store/storage-error';
import { keyText } from '../../store/trial-packing';
import type { LabContext } from '../context';
import type { ImportedRun, Shard } from '../contract';
import { dealTrials } from '../running/trial-plan';
import { findRun } from '../saved-runs';
import type { IncomingRun } from './run-file-reader';
import { differingAspects, mergedRunId } from './run-identity';
import { saveIncoming } from './save-incoming';

const MOST_LISTED = 20;

const shardOf = ({ run }: IncomingRun): Shard => run.shard as Shard;
const describe = (shard: IncomingRun): string =>
  `shard ${shardOf(shard).index}/${shardOf(shard).count} in ${shard.file}`;

/** The shards that the merged run still lacks trials of. */
function missingShards(lab: LabContext, id: string, shard: IncomingRun): number[] {
  const saved = new Set(lab.store.trials.outcomes(id).map(keyText));
  const missing = new Set<number>();
  for (const [key, index] of dealTrials(shard.definition.experiment, shardOf(shard).count)) {
    if (!saved.has(keyText(key))) missing.add(index);
  }
  return [...missing].sort((a, b) => a - b);
}

function describeMissing(id: string, missing: number[], count: number): string {
  const listed = missing.slice(0, MOST_LISTED).map((index) => `${index}/${count}`);
  if (missing.length > MOST_LISTED) listed.push(`${missing.length - MOST_LISTED} more`);
  const which = `${missing.length > 1 ? 'Shards' : 'Shard'} ${formatList(listed)} ${missing.length > 1 ? 'are' : 'is'}`;
  return `${which} missing or unfinished. Import the rest, or resume run ${id} to simulate it here.`;
}

/** A shard imported on its own that fails to join the merge that it was probably meant for. */
function mismatchNotes(lab: LabContext, shard: IncomingRun): string[] {
  return lab.store.runs
    .list({ statuses: ['interrupted'] })
    .runs.filter(
      ({ name, experimentFile }) => name === shard.run.name || experimentFile === shard.run.experimentFile,
    )
    .flatMap((run) => unlessDamaged(() => ({ run, definition: lab.store.runs.definition(run.id) })) ?? [])
    .filter(({ definition }) => definition.shardCount !== undefined)
    .map((other) => {
      const aspects = formatList(differingAspects(shard, other));
      return `Mismatched: ${describe(shard)} differs in ${aspects} from the shards of run ${other.run.id}, so it starts a run of its own.`;
    });
}

/** Merges the shards of one run. Call it within a transaction. */
function mergeGroup(lab: LabContext, id: string, shards: IncomingRun[], account: string[]): ImportedRun {
  const [first] = shards;
  const { count } = shardOf(first);
  const { cells, seeds } = first.definition.experiment;
  if (!lab.store.runs.get(id)) account.push(...mismatchNotes(lab, first));
  let merged = false;
  for (const shard of shards) {
    const run = { ...shard.run, id, shard: null, trialsPlanned: cells.length * seeds.length };
    const outcome = saveIncoming(lab, {
      ...shard,
      run: { ...run, status: 'interrupted', error: null },
      definition: { ...shard.definition, shardCount: count },
    });
    if (outcome !== 'duplicate') merged = true;
    else if (shard.trials.length > 0)
      account.push(`Repeated: ${describe(shard)} was there already, and adds nothing.`);
  }
  const run = findRun(lab, id);
  const missing = missingShards(lab, id, first);
  account.push(
    missing.length > 0
      ? describeMissing(id, missing, count)
      : `Run ${id} has all ${formatCount(count, 'shard')}: ${formatCount(run.trialsDone, 'trial')}.`,
  );
  return { run, outcome: merged ? 'merged' : 'duplicate' };
}

/** Shards of several runs may come together only if each run is then whole; otherwise they are taken for a mix-up. */
export function mergeShards(lab: LabContext, shards: IncomingRun[], account: string[]): ImportedRun[] {
  const groups = new Map<string, IncomingRun[]>();
  for (const shard of shards) {
    const id = mergedRunId(shard);
    if (!groups.get(id)?.push(shard)) groups.set(id, [shard]);
  }
  const merged = [...groups].map(([id, group]) => mergeGroup(lab, id, group, account));
  if (merged.length < 2 || merged.every(({ run }) => run.status === 'completed')) return merged;
  const [[first], ...others] = groups.values();
  throw new InputError(
    others.map(([other]) => ({
      message: `Mismatched shards: ${describe(other)} differs in ${formatList(differingAspects(first, other))} from ${describe(first)}`,
      suggestion:
        'Nothing was imported. Run every shard with the same experiment, flags and build of the engine.',
    })),
  );
}
