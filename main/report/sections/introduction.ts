/** What a report's first page says before and after the result: the question, the workload, and the state of the runs. */
import { formatBytes, formatCount, formatList, formatMs, formatNumber } from '@engine/analysis';
import type { Cell } from '@engine/experiment/experiment';
import type { FilesystemName } from '@engine/filesystem/filesystem';
import type { Amount } from '@engine/sim/distribution';
import { msFromNs } from '@engine/sim/units';
import type { Scenario, SystemSpec } from '@engine/workload/scenario';
import { type Block, note } from '@main/present';
import { studyBlocks } from '@main/studies/blocks';
import { traitsOf } from '@main/studies/kinds';
import type { ReportFigures } from '../figures';
import type { ReportRun } from '../types';
import { cellsShown } from './settings';

/** What was simulated in runs saved before `system` had these keys. */
const BEFORE_THESE_KEYS: Partial<SystemSpec> = { arch: 'arm64', filesystem: 'none' };

const FILESYSTEM_LABELS: Record<FilesystemName, string> = {
  fxfs: 'Fxfs',
  blobfs: 'Blobfs',
  none: 'no filesystem',
};

const MOST_NAMED_PROCESSES = 4;

const either = (texts: string[]): string => [...new Set(texts)].join(' or ');

/** "1,024 MiB", or over a sweep "512 MiB to 1,024 MiB". */
const range = (values: number[], format: (value: number) => string): string =>
  [...new Set([Math.min(...values), Math.max(...values)].map(format))].join(' to ');

const compresses = ({ bootOptions }: SystemSpec): boolean =>
  bootOptions['kernel.compression.strategy'] !== 'none' &&
  bootOptions['kernel.compression.storage-strategy'] !== 'none';

function deviceText(scenarios: Scenario[]): string {
  const systems = scenarios.map(({ system }) => ({ ...BEFORE_THESE_KEYS, ...system }));
  const memories = systems.flatMap(({ memoryBytes }) => memoryBytes ?? []);
  const parts = [
    either(systems.map(({ arch }) => arch)),
    memories.length > 0 ? `${range(memories, formatBytes)} of RAM` : 'RAM as captured',
    either(systems.map(({ filesystem }) => FILESYSTEM_LABELS[filesystem])),
    either(systems.map((system) => (compresses(system) ? 'compression' : 'no compression'))),
    ...(systems.some(({ killer }) => killer) ? ['a low-memory killer'] : []),
  ];
  return parts.join(', ');
}

/** NaN if some size is left to chance. */
function declaredBytes({ vmos, processes }: Scenario, kind: 'pager' | 'anonymous'): number {
  const fixed = (size: Amount): number => (typeof size === 'number' ? size : NaN);
  return [{ vmos, count: 1 }, ...processes]
    .flatMap((owner) =>
      owner.vmos.map((vmo) => (vmo.kind === kind ? owner.count * vmo.count * fixed(vmo.sizeBytes) : 0)),
    )
    .reduce((sum, bytes) => sum + bytes, 0);
}

function workloadText(scenarios: Scenario[]): string {
  const names = [...new Set(scenarios.flatMap(({ processes }) => processes.map(({ name }) => name)))];
  const counts = scenarios.map(({ processes }) => processes.reduce((sum, { count }) => sum + count, 0));
  const held = (
    [
      ['pager', 'files'],
      ['anonymous', 'anonymous memory'],
    ] as const
  ).flatMap(([kind, noun]) => {
    const sizes = scenarios.map((scenario) => declaredBytes(scenario, kind));
    if (sizes.some(Number.isNaN)) return `${noun} of random size`;
    return sizes.some(Boolean) ? `${range(sizes, formatBytes)} of ${noun}` : [];
  });
  const processes =
    new Set(counts).size > 1
      ? `${range(counts, formatNumber)} processes`
      : formatCount(counts[0], 'process', 'processes');
  return [
    scenarios.some(({ system }) => system.capture !== undefined) ? 'A captured system and ' : '',
    processes,
    names.length > 0 && names.length <= MOST_NAMED_PROCESSES ? ` (${names.join(', ')})` : '',
    held.length > 0 ? ` with ${formatList(held)}` : '',
    `, for ${range(
      scenarios.map(({ durationNs }) => msFromNs(durationNs)),
      formatMs,
    )}`,
  ].join('');
}

export function introduction(figures: ReportFigures): Block[] {
  const questions = new Set(figures.runs.map(({ experiment }) => experiment.question).filter(Boolean));
  const scenarios = figures.runs
    .flatMap((run) => cellsShown(run, figures))
    .map(({ scenario }: Cell) => scenario);
  return [
    ...note('question', 'plain', [...questions]),
    ...note('workload', 'small', [`${workloadText(scenarios)}, on ${deviceText(scenarios)}.`], 'Workload'),
  ];
}

/** Of a study that is reported as a plain run. */
function studyNotes({ id, found }: ReportRun, isOneOfSeveral: boolean): Block[] {
  const blocks = found && traitsOf(found).hasWholeGrid ? studyBlocks(found) : [];
  return blocks.map((block) =>
    isOneOfSeveral && block.kind === 'note' ? { ...block, title: `Run ${id}` } : block,
  );
}

export function runDoubts(runs: ReportRun[]): Block[] {
  const texts = runs.flatMap(({ id, shard, unfinished }) => [
    ...(shard ? [`Run ${id} is only shard ${shard.index} of ${shard.count}.`] : []),
    ...(unfinished ? [`Run ${id} is unfinished.`] : []),
  ]);
  return [...runs.flatMap((run) => studyNotes(run, runs.length > 1)), ...note('run-state', 'small', texts)];
}
