/** The files that a scenario gives ALWAYS_NEED, in few enough groups to try each. */
import type { Amount } from '@engine/sim/distribution';
import { PAGE_BYTES } from '@engine/sim/units';
import { everyStep } from '@engine/experiment/format/step-walk';
import { type Capture, nameMatcher, type ScenarioInputs } from '@engine/workload/inputs';
import { hintOn } from '@engine/workload/ops';
import type { ProcessSpec, Scenario, Step, Target, VmoSpec } from '@engine/workload/scenario';
import { groupBy } from '@engine/analysis/groups';
import type { HintedGroup } from '../shared/inquiry-types';

const MOST_GROUPS = 20;

type File = [name: string, bytes: number];

function typical(amount: Amount): number {
  if (typeof amount === 'number') return amount;
  if (amount.kind === 'uniform') return (amount.low + amount.high) / 2;
  if (amount.kind === 'choice') return amount.values[0];
  return amount.kind === 'lognormal' ? amount.median : amount.mean;
}

/** The pager VMO behind a declared name. Undefined if nothing has that name. */
function declaredFiles(name: string, vmos: VmoSpec[], process?: ProcessSpec): File[] | undefined {
  const own = process?.vmos.findIndex((each) => each.name === name) ?? -1;
  const spec = process?.vmos[own] ?? vmos.find((each) => each.name === name);
  if (!spec) return undefined;
  const owner = own >= 0 ? process : undefined;
  // A clone sees only the VMOs that are declared before it.
  if (spec.kind === 'clone')
    return declaredFiles(spec.cloneOf, vmos, owner && { ...owner, vmos: owner.vmos.slice(0, own) });
  const bytes = typical(spec.sizeBytes) * spec.count * (owner?.count ?? 1);
  return spec.kind === 'pager' ? [[owner ? `${owner.name}/${name}` : name, bytes]] : [];
}

function capturedFiles({ vmo, process }: Target, { vmos, processes }: Capture): File[] {
  const matches = nameMatcher(vmo);
  const held =
    process === undefined
      ? [...vmos.keys()]
      : processes.filter(({ name }) => nameMatcher(process)(name)).flatMap((each) => each.vmos);
  const rootOf = (index: number): number => (vmos[index].parent < 0 ? index : rootOf(vmos[index].parent));
  const roots = new Set(held.filter((index) => matches(vmos[index].name)).map(rootOf));
  return [...roots]
    .map((index) => vmos[index])
    .filter(({ kind }) => kind === 'pager')
    .map(({ name, sizePages }) => [name || '(unnamed)', sizePages * PAGE_BYTES]);
}

function filesHintedBy(step: Step, process: ProcessSpec, scenario: Scenario, inputs: ScenarioInputs): File[] {
  if (step.kind === 'replay' && [step.hint, step.prefetchAs].includes('always_need')) {
    return inputs.traces[step.trace].vmos
      .filter(({ kind }) => kind === 'pager')
      .map(({ name, sizePages }) => [step.share ? name : `${process.name}/${name}`, sizePages * PAGE_BYTES]);
  }
  if (step.kind !== 'op' || step.op !== 'always_need') return [];
  const capture =
    scenario.system.capture === undefined ? undefined : inputs.captures[scenario.system.capture];
  const declared =
    step.target.process === undefined ? declaredFiles(step.target.vmo, scenario.vmos, process) : undefined;
  return declared ?? (capture ? capturedFiles(step.target, capture) : []);
}

const bytesOf = (files: File[]): number => files.reduce((sum, [, bytes]) => sum + bytes, 0);

/** Names that differ only from a hash or a number on are a family. One that holds most of the memory is split further. */
function families(files: File[]): [pattern: string, File[]][] {
  const stemOf = (name: string): string => name.replace(/(?<=[-_:. ])[0-9a-f]{4,}.*|\d.*/s, '');
  return [...groupBy(files, ([name]) => stemOf(name))].flatMap(([stem, members]): [string, File[]][] => {
    if (members.length === 1) return [[members[0][0], members]];
    if (2 * bytesOf(members) <= bytesOf(files)) return [[`${stem}*`, members]];
    return [...groupBy(members, ([name]) => (name === stem ? name : `${name.slice(0, stem.length + 1)}*`))];
  });
}

export function hintedGroups(scenario: Scenario, inputs: ScenarioInputs): HintedGroup[] {
  const named = new Map<string, number>();
  for (const process of scenario.processes.filter(({ count }) => count > 0)) {
    for (const [step] of everyStep(process)) {
      const byName = groupBy(filesHintedBy(step, process, scenario, inputs), ([name]) => name);
      for (const [name, files] of byName) named.set(name, Math.max(bytesOf(files), named.get(name) ?? 0));
    }
  }
  const files = [...named].filter(
    ([name, bytes]) => bytes > 0 && hintOn(name, scenario.system) === 'always_need',
  );
  const groups = (
    files.length > MOST_GROUPS ? families(files) : files.map((file): [string, File[]] => [file[0], [file]])
  )
    .map(([pattern, members]) => ({ pattern, bytes: bytesOf(members) }))
    .sort((a, b) => b.bytes - a.bytes);
  const restBytes = groups.splice(MOST_GROUPS).reduce((sum, { bytes }) => sum + bytes, 0);
  // The first pattern to match decides, so the longer go first.
  groups.sort(
    (a, b) =>
      Number(a.pattern.endsWith('*')) - Number(b.pattern.endsWith('*')) ||
      b.pattern.length - a.pattern.length,
  );
  return restBytes > 0 ? [...groups, { pattern: '*', bytes: restBytes }] : groups;
}
