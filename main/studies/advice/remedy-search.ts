/** Finds the least of each kind of change that saves every one of some seeds that ran out. */
import { formatQuantity } from '@engine/experiment/format/quantity';
import { LIMITS } from '@engine/input/limits';
import { MIB } from '@engine/sim/units';
import { nameMatcher } from '@engine/workload/inputs';
import { formatBytes, formatList } from '@engine/analysis/format';
import type { Change, HintedGroup, Levers, RemedyKind, SettingTexts } from '../shared/inquiry-types';

export interface Candidate extends Pick<Change, 'label' | 'set' | 'bootArguments'> {
  kind: RemedyKind;
  saves: boolean;
}

/** Undefined until its trials have run, as is everything here that depends on it. */
type Saves = (set: SettingTexts) => boolean | undefined;

const MOST_PATTERNS_NAMED = 4;
/** More RAM is found to about this share of what there is, and up to this many times as much again. */
const MEMORY_STEPS = 64;
const MOST_MEMORY_ADDED = 4;

/** The first rung that saves, or else every rung. */
function climb(ladder: Change[], saves: Saves): Candidate[] {
  const failures: Candidate[] = [];
  for (const { reason, ...change } of ladder) {
    const isSaved = saves(change.set);
    if (isSaved === undefined) return [];
    const candidate: Candidate = {
      ...change,
      kind: reason === 'hypothetical' ? reason : 'configuration',
      saves: isSaved,
    };
    if (isSaved) return [candidate];
    failures.push(candidate);
  }
  return failures;
}

function replacing(
  { hinted: all, replacedHints = {} }: Levers,
  replaced: HintedGroup[],
  op: string,
): SettingTexts {
  const isOverlapped = ({ pattern }: HintedGroup): boolean =>
    replaced.some((other) => nameMatcher(other.pattern)(pattern));
  const entries = all
    .filter(isOverlapped)
    .map((group) => [group.pattern, replaced.includes(group) ? op : 'always_need']);
  const earlier = Object.entries(replacedHints).filter(
    ([pattern]) => !entries.some(([each]) => each === pattern),
  );
  return { 'system.replaceHints': JSON.stringify(Object.fromEntries([...entries, ...earlier])) };
}

function hintLabel(all: HintedGroup[], replaced: HintedGroup[], op: string): string {
  const kept = all.filter((group) => !replaced.includes(group));
  const describe = (groups: HintedGroup[]): string =>
    groups.length > MOST_PATTERNS_NAMED
      ? `${groups.length} groups (about ${formatBytes(groups.reduce((sum, { bytes }) => sum + bytes, 0))})`
      : formatList(groups.map(({ pattern }) => (pattern === '*' ? 'all other files' : pattern)));
  const where = kept.length === 0 && all.length > 1 ? 'everywhere' : `on ${describe(replaced)}`;
  return `${op === 'none' ? 'no hint' : 'PREFETCH'} in place of ALWAYS_NEED ${where}${kept.length > 0 ? `, keeping it on ${describe(kept)}` : ''}`;
}

/** Replaces every hint, and then gives it back to each group, smallest first, that can have it without harm. */
function fewestHintsReplaced(levers: Levers, saves: Saves): Candidate | undefined {
  const all = levers.hinted;
  const candidate = (groups: HintedGroup[], op: string, isSaved: boolean): Candidate => ({
    kind: 'hint',
    label: hintLabel(all, groups, op),
    set: replacing(levers, groups, op),
    saves: isSaved,
  });
  for (const op of ['prefetch', 'none']) {
    const isSaved = saves(replacing(levers, all, op));
    if (isSaved === undefined) return undefined;
    if (!isSaved) continue;
    let replaced = all;
    for (const group of all.toSorted((a, b) => a.bytes - b.bytes)) {
      const fewer = replaced.filter((other) => other !== group);
      const isStillSaved = fewer.length > 0 && saves(replacing(levers, fewer, op));
      if (isStillSaved === undefined) return undefined;
      if (isStillSaved) replaced = fewer;
    }
    return candidate(replaced, op, true);
  }
  return candidate(all, 'none', false);
}

/** Doubles what it adds until that is enough, and then bisects. */
function leastMemoryAdded({ memoryBytes, withMemory }: Levers, saves: Saves): Candidate | undefined {
  const stepBytes = Math.max(MIB, 2 ** Math.round(Math.log2(memoryBytes / MEMORY_STEPS)));
  const mostSteps = Math.floor(
    Math.min(MOST_MEMORY_ADDED * memoryBytes, LIMITS.memoryBytes - memoryBytes) / stepBytes,
  );
  const adding = (steps: number): Pick<Candidate, 'kind' | 'label' | 'set'> => ({
    kind: 'memory',
    label: `${formatBytes(steps * stepBytes)} more RAM (${formatBytes(memoryBytes + steps * stepBytes)} in all)`,
    set: {
      'system.memory': formatQuantity({ dimension: 'bytes', value: memoryBytes + steps * stepBytes }),
      ...withMemory,
    },
  });
  if (mostSteps < 1) return undefined;
  let [tooFew, enough] = [0, Infinity];
  while (enough - tooFew > 1 && tooFew < mostSteps) {
    const steps = enough < Infinity ? (tooFew + enough) >> 1 : Math.min(mostSteps, Math.max(8, 2 * tooFew));
    const isSaved = saves(adding(steps).set);
    if (isSaved === undefined) return undefined;
    if (isSaved) enough = steps;
    else tooFew = steps;
  }
  return { ...adding(Math.min(enough, mostSteps)), saves: enough < Infinity };
}

/** For each lever, the least that saves, or else what was tried in vain. */
export const searchRemedies = (levers: Levers, saves: Saves): (Candidate | undefined)[] => [
  ...(levers.hinted.length > 0 ? [fewestHintsReplaced(levers, saves)] : []),
  leastMemoryAdded(levers, saves),
  ...levers.ladders.flatMap((ladder) => climb(ladder, saves)),
];
