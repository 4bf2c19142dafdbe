/** When two runs are the same work, so that the trials of one may join the other. */
import { createHash } from 'node:crypto';
import { engineName } from '@engine/version';
import { hasWholeGrid, studyIn, type StoredStudy } from '@main/studies/kinds';
import { formatOf } from '@main/studies/parts';
import type { NewRun, RunDefinition } from '../../store/records';
import { ID_DIGITS } from '../running/new-run';

interface Described {
  run: Pick<NewRun, 'engineVersion' | 'engineFingerprint' | 'shard'>;
  definition: RunDefinition;
}

/** In the order of keys, whatever order a tool has left them in. */
const canonical = (value: unknown): string =>
  JSON.stringify(value, (_key, inner: unknown) =>
    inner === null || typeof inner !== 'object' || Array.isArray(inner)
      ? inner
      : Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1))),
  );

/** A spec that fills in as the study goes is compared when the two are joined. */
const identityOf = ({ study, spec }: StoredStudy): unknown =>
  formatOf(study).join ? study.kind : [study.kind, spec];

/**
 * What two copies of a run must share, keyed by the words that messages use. A study's seeds grow, so what it was asked is
 * compared in their place. Without a whole grid its cells grow too, and `study-merge.ts` compares what has grown.
 */
function aspects({ run, definition }: Described): Record<string, string> {
  const { experiment, inputs, text, overrides, shardCount } = definition;
  const stored = studyIn(definition);
  const asked = stored && identityOf(stored);
  const isGrid = hasWholeGrid(definition);
  return {
    'engine version': engineName(run),
    'number of shards': String(run.shard?.count ?? shardCount),
    seeds: isGrid ? canonical(asked ?? experiment.seeds) : '',
    'input files': canonical(inputs.map(({ path, sha256 }) => [path, sha256])),
    settings: canonical(isGrid ? experiment.cells : [asked, text, overrides]),
  };
}

export function differingAspects(a: Described, b: Described): string[] {
  const others = aspects(b);
  return Object.entries(aspects(a)).flatMap(([name, value]) => (value === others[name] ? [] : [name]));
}

/** The same for every shard of one run, on any machine, so that shards may be imported one at a time. */
export const mergedRunId = (shard: Described): string =>
  createHash('sha256')
    .update(canonical(aspects(shard)))
    .digest('hex')
    .slice(0, ID_DIGITS);
