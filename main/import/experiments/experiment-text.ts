/** The part that every imported experiment shares: two variants, a burst, and a sweep of RAM and of the burst's rate. */
import { stringify } from 'yaml';
import { formatBytes } from '@engine/analysis/format';
import { LIMITS } from '@engine/input/limits';
import { DEFAULT_BOOT_OPTIONS, type BootOptions } from '@engine/kernel/options/boot-options';
import { PRESETS, type PresetName } from '@engine/kernel/options/boot-options-presets';
import { MIB, NS_PER_S } from '@engine/sim/units';
import type { Account } from '../account';
import type { Platform } from '../captures/platform';
import { keepAssumptions, type Premise } from './kept-assumptions';
import { planPressure, type Demand } from './pressure-plan';

/** The part that depends on what was imported. Lines are YAML, indented as if their section were the file. */
export interface Workload extends Platform {
  question: string;
  demand: Demand;
  /** The imported system's own RAM. */
  memoryBytes?: number;
  preset?: PresetName;
  /** One whose value is assumed. `phrase` is as in a `Premise`. */
  parameter?: { name: string; value: string; remark: string; phrase: string };
  system: string[];
  vmos?: string[];
  /** How long the workload runs before it rests, and again when it comes back. */
  busyS: number;
  /** `returnS` is a time by which the burst is over. */
  processes(returnS: number): string[];
}

/** Past the 90 s in which an untouched page grows old enough for background eviction. */
const REST_S: [number, number] = [120, 135];
const SETTLE_S = 15;
const RETURN_S = 30;

/** Text as a YAML value that is safe inside braces too. */
export const scalar = (text: string): string =>
  /^[\w./ -]+$/.test(text) ? stringify(text, { lineWidth: 0 }).trim() : JSON.stringify(text);

const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
const section = (key: string, lines: string[] = []): string[] =>
  lines.length > 0 ? [`${key}:`, ...indented(lines)] : [];

function premisesOf({ memoryBytes, parameter }: Workload): Premise[] {
  const own = memoryBytes && `the device has ${formatBytes(memoryBytes)}`;
  return [
    {
      phrase: 'an invented burst',
      sentence:
        'The burst is invented: a heap of $burst that grows at $growth. The answer depends on that rate.',
    },
    {
      phrase: own ? `$memory of RAM (${own})` : undefined,
      sentence: `RAM is set to $memory, to bring pressure; ${own || "no file gives the device's"}.`,
    },
    { phrase: parameter?.phrase },
  ];
}

/** For what no file tells. */
export const platformAssumptions = ({ arch, filesystem }: Platform): string[] => [
  ...(arch ? [] : ['No file gives the architecture, so it is taken to be ${system.arch}.']),
  ...(filesystem
    ? []
    : ['No file says which filesystem is in use, so it is taken to be ${system.filesystem}.']),
];

export const DEFAULT_PLATFORM = { 'system.arch': ['arm64'], 'system.filesystem': ['fxfs'] };

export function experimentText(
  name: string,
  workload: Workload,
  { 'kernel.memory-limit-mb': limitMib, ...boot }: Partial<BootOptions>,
  account: Account,
): string {
  if (limitMib) {
    account.skipped.push(
      `kernel.memory-limit-mb=${limitMib} would cap the sweep of RAM. To try that size, set "memory" to ${limitMib}MiB.`,
    );
  }
  const { preset, memoryBytes, parameter, arch, filesystem } = workload;
  const plan = planPressure(workload.demand, {
    ...DEFAULT_BOOT_OPTIONS,
    ...(preset && PRESETS[preset].options),
    ...boot,
  });
  const busyS = Math.ceil(workload.busyS);
  const [earliestS, latestS] = REST_S.map((restS) => busyS + restS);
  const returnS = latestS + plan.longestBurstS + SETTLE_S;
  const durationS = Math.min(returnS + busyS + RETURN_S, LIMITS.durationNs / NS_PER_S);
  const memories = plan.memoryMib.map((mib) => `${mib}MiB`);
  const rates = plan.growthMibPerS.map((rate) => `${rate}MiB/s`);
  const ownMemory = memoryBytes && (memoryBytes % MIB === 0 ? `${memoryBytes / MIB}MiB` : memoryBytes);
  const bursts = plan.burstMib.map((mib) => `${mib}MiB`);
  account.assumed.push(...platformAssumptions(workload));
  const assumptions = keepAssumptions(premisesOf(workload), account, {
    ...DEFAULT_PLATFORM,
    memory: memories,
    burst: [{ uniform: bursts }],
    growth: rates,
    ...(parameter && { [parameter.name]: [parameter.value] }),
  });
  const paragraphs = [
    [
      'format: 1',
      `name: ${scalar(name)}`,
      `question: ${scalar(workload.question)}`,
      `duration: ${durationS}s`,
      `seeds: ${plan.seeds} # Enough for a first look; more narrow the intervals.`,
    ],
    [
      ...section('parameters', [
        'hint: prefetch',
        `memory: ${ownMemory ? `${ownMemory} # As captured; the sweep overrides it.` : memories.at(-1)}`,
        `burst: { uniform: [${bursts.join(', ')}] }`,
        `growth: ${rates.at(-1)}`,
        ...(parameter ? [`${parameter.name}: ${parameter.value} # Assumed: ${parameter.remark}.`] : []),
      ]),
      ...section('variants', ['PREFETCH: { hint: prefetch }', 'ALWAYS_NEED: { hint: always_need }']),
      ...section('sweep', [
        '# From too little RAM for the burst to enough for no pressure.',
        `memory: [${memories.join(', ')}]`,
        "# A slow burst and a fast one. Put your product's rate here.",
        `growth: [${rates.join(', ')}]`,
      ]),
    ],
    section('system', [
      ...workload.system,
      'memory: $memory',
      ...(arch ? [`arch: ${arch}`] : []),
      ...(filesystem ? [`filesystem: ${filesystem}`] : []),
      ...(preset ? [`presets: [${preset}]`] : []),
      ...section(
        'bootOptions',
        Object.entries(boot).map(([option, value]) => `${option}: ${value}`),
      ),
    ]),
    section('vmos', workload.vmos),
    section('processes', [
      ...workload.processes(returnS),
      '# Once unused pages have grown old, a heap grows quickly, stays a moment and is freed.',
      'burst:',
      `  start: { uniform: [${earliestS}s, ${latestS}s] }`,
      '  vmos:',
      '    heap: { kind: anonymous, size: $burst }',
      '  steps:',
      '    - { write: heap, rate: $growth }',
      '    - { sleep: 10s }',
      '    - { exit: true }',
    ]),
    assumptions,
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}
