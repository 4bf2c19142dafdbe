/** The part that every imported experiment shares: two variants, a burst, and a sweep of RAM and of the burst's rate. */
import { stringify } from 'yaml';
import { LIMITS } from '@engine/input/limits';
import { grouped } from '@engine/input/text';
import { DEFAULT_BOOT_OPTIONS, type BootOptions } from '@engine/kernel/options/boot-options';
import { PRESETS, type PresetName } from '@engine/kernel/options/boot-options-presets';
import { MIB, NS_PER_S } from '@engine/sim/units';
import type { Account } from '../account';
import { planPressure, type Demand } from './pressure-plan';

/** The part that depends on what was imported. Lines are YAML, indented as if their section were the file. */
export interface Workload {
  question: string;
  demand: Demand;
  /** The imported system's own RAM. */
  memoryBytes?: number;
  preset?: PresetName;
  parameters?: string[];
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
  const { preset, memoryBytes } = workload;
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
  account.assumed.push(
    `Pressure comes from an added burst of ${plan.burstMib.map(grouped).join(' to ')} MiB, run at ${plan.growthMibPerS.join(' and at ')} MiB/s. The answer depends on that rate, so set "growth" to your product's.`,
    `RAM is swept from ${grouped(plan.memoryMib[0])} to ${grouped(plan.memoryMib.at(-1)!)} MiB, with ${plan.seeds} seeds.`,
  );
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
        `burst: { uniform: [${plan.burstMib.map((mib) => `${mib}MiB`).join(', ')}] }`,
        `growth: ${rates.at(-1)}`,
        ...(workload.parameters ?? []),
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
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}
