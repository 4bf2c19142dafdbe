/** Finds the least of each kind of change that saves every one of some seeds that ran out. */
import { formatQuantity } from '../../experiment/format/quantity';
import { LIMITS } from '../../input/limits';
import { MIB } from '../../sim/units';
import { nameMatcher } from '../../workload/inputs';
import { formatBytes, formatList } from '../format';
import type { Change, HintedGroup, Levers, RemedyKind, SettingTexts } from '../inquiry-types';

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

function climb(ladder: Change[], saves: Saves): Candidate | undefined {
  for (const [index, { reason, ...change }] of ladder.entries()) {
    const isSaved = saves(change.set);
    if (isSaved === undefined) return undefined;
    const kind = reason === 'hypothetical' ? reason : 'configuration';
    if (isSaved || index === ladder.length - 1) return { ...change, kind, saves: isSaved };
  }
  return undefined;
}

function replacing(all: HintedGroup[], replaced: HintedGroup[], op: string): SettingTexts {
  const isOverlapped = ({ pattern }: HintedGroup): boolean =>
    replaced.some((other) => nameMatcher(other.pattern)(pattern));
  const entries = all
    .filter(isOverlapped)
    .map((group) => [group.pattern, replaced.includes(group) ? op : 'always_need']);
  return { 'system.replaceHints': JSON.stringify(Object.fromEntries(entries)) };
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
function fewestHintsReplaced(all: HintedGroup[], saves: Saves): Candidate | undefined {
  const candidate = (groups: HintedGroup[], op: string, isSaved: boolean): Candidate => ({
    kind: 'hint',
    label: hintLabel(all, groups, op),
    set: replacing(all, groups, op),
    saves: isSaved,
  });
  for (const op of ['prefetch', 'none']) {
    const isSaved = saves(replacing(all, all, op));
    if (isSaved === undefined) return undefined;
    if (!isSaved) continue;
    let replaced = all;
    for (const group of all.toSorted((a, b) => a.bytes - b.bytes)) {
      const fewer = replaced.filter((other) => other !== group);
      const isStillSaved = fewer.length > 0 && saves(replacing(all, fewer, op));
      if (isStillSaved === undefined) return undefined;
      if (isStillSaved) replaced = fewer;
    }
    return candidate(replaced, op, true);
  }
  return candidate(all, 'none', false);
}

/** Doubles what it adds until that is enough, and then bisects. */
function leastMemoryAdded(memoryBytes: number, saves: Saves): Candidate | undefined {
  const stepBytes = Math.max(MIB, 2 ** Math.round(Math.log2(memoryBytes / MEMORY_STEPS)));
  const mostSteps = Math.floor(
    Math.min(MOST_MEMORY_ADDED * memoryBytes, LIMITS.memoryBytes - memoryBytes) / stepBytes,
  );
  const adding = (steps: number): Pick<Candidate, 'kind' | 'label' | 'set'> => ({
    kind: 'memory',
    label: `${formatBytes(steps * stepBytes)} more RAM (${formatBytes(memoryBytes + steps * stepBytes)} in all)`,
    set: { 'system.memory': formatQuantity({ dimension: 'bytes', value: memoryBytes + steps * stepBytes }) },
  });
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

/** One for each lever: the least that saves, or else the most that was tried. */
export const searchRemedies = (
  { hinted, ladders, memoryBytes }: Levers,
  saves: Saves,
): (Candidate | undefined)[] => [
  ...(hinted.length > 0 ? [fewestHintsReplaced(hinted, saves)] : []),
  leastMemoryAdded(memoryBytes, saves),
  ...ladders.map((ladder) => climb(ladder, saves)),
];
