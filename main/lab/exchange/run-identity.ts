/** When two runs are the same work, so that the trials of one may join the other. */
import { createHash } from 'node:crypto';
import { engineName } from '@engine/version';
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

/**
 * What two copies of a run must share, keyed by the words that messages use. The cells and seeds of a search or an
 * inquiry grow, so its text is compared instead, and `study-merge.ts` compares what has grown. Likewise a run's precision
 * is compared in place of its seeds.
 */
function aspects({ run, definition }: Described): Record<string, string> {
  const { experiment, search, inquiry, precision, inputs, text, overrides, shardCount } = definition;
  const asked = search ?? inquiry?.kind;
  return {
    'engine version': engineName(run),
    'number of shards': String(run.shard?.count ?? shardCount),
    seeds: asked ? '' : canonical(precision ?? experiment.seeds),
    'input files': canonical(inputs.map(({ path, sha256 }) => [path, sha256])),
    settings: canonical(asked ? [asked, text, overrides] : experiment.cells),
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
