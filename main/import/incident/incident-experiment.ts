/** Writes the experiment that replays an incident. The device's files drive demand, never the outcome. */
import type { Observation } from '@engine/analysis/incident/observation';
import { InputError } from '@engine/input/input-error';
import { DEFAULT_BOOT_OPTIONS, type BootOptions } from '@engine/kernel/options/boot-options';
import { PRESETS, type PresetName } from '@engine/kernel/options/boot-options-presets';
import { MIB } from '@engine/sim/units';
import type { Account } from '../account';
import { scalar } from '../experiments/experiment-text';
import { readDemand, type DemandPoint, type ObservedDemand } from './demand';
import { simplify } from './simplify';
import { tellStory } from './story';

const MOST_POINTS = 10;
const TOLERANCE_BYTES = 4 * MIB;
/** A log's readings stop at the first rescue, so they need carrying further. */
const CARRY_ON_S = { counters: 30, log: 60 };
/** Long enough for cold files to grow old before the first reading. */
const LEAD_IN_S = 150;
const SKIP_UPTIME_OVER_S = 300;
const SETTLE_S = 10;

const mib = (bytes: number): number => Math.round(bytes / MIB);
const slope = (from: DemandPoint, to: DemandPoint): number =>
  (to.bytes - from.bytes) / (to.timeMs - from.timeMs);

/** The corners of the demand's line, from the simulation's zero to past the last reading. */
function planLine(demand: ObservedDemand, boot: BootOptions, account: Account): DemandPoint[] {
  const line = simplify(demand.points, TOLERANCE_BYTES, MOST_POINTS);
  const [first, last] = [line[0], line[line.length - 1]];
  const [firstSlope, lastSlope] = [slope(first, line[1]), slope(line[line.length - 2], last)];
  const carryOnS = CARRY_ON_S[demand.source];
  const carried = Math.max(Math.min(last.bytes, first.bytes), last.bytes + lastSlope * carryOnS * 1000);
  line.push({ timeMs: last.timeMs + carryOnS * 1000, bytes: carried });
  account.assumed.push(
    `Demand carries on at its last rate for ${carryOnS} s past the last reading, then holds. Survival means surviving that.`,
  );
  const calmBytes = demand.totalBytes - demand.fileBytes - 1.25 * boot['kernel.oom.warning-mb'] * MIB;
  if (first.bytes > calmBytes && firstSlope > 0) {
    const riseMs = Math.min(
      (first.bytes - Math.max(0, calmBytes)) / firstSlope,
      first.timeMs / 2,
      SKIP_UPTIME_OVER_S * 1000,
    );
    line.unshift({ timeMs: first.timeMs - riseMs, bytes: first.bytes - riseMs * firstSlope });
    account.assumed.push(
      'The first reading is near or under pressure, so demand rises to it at its first rate.',
    );
  }
  const startS = Math.floor(line[0].timeMs / 1000);
  const zeroMs = startS > SKIP_UPTIME_OVER_S ? (startS - LEAD_IN_S) * 1000 : 0;
  return [{ timeMs: zeroMs, bytes: line[0].bytes }, ...line];
}

function heapSteps(line: DemandPoint[], wiredMib: number): string[] {
  const heapMib = line.map(({ bytes }) => Math.max(0, mib(bytes) - wiredMib));
  const steps = heapMib[0] > 0 ? [`write: heap, length: ${heapMib[0]}MiB`] : [];
  for (let index = 1; index < line.length; index++) {
    const [from, to] = [heapMib[index - 1], heapMib[index]];
    const seconds = (line[index].timeMs - line[index - 1].timeMs) / 1000;
    const range = `offset: ${Math.min(from, to)}MiB, length: ${Math.abs(to - from)}MiB`;
    const sleep = (share: number): string => `sleep: ${(seconds * share).toFixed(1)}s`;
    if (to > from) steps.push(`write: heap, ${range}, rate: ${+((to - from) / seconds).toPrecision(4)}MiB/s`);
    else if (to < from) steps.push(sleep(0.5), `op: decommit, vmo: heap, ${range}`, sleep(0.5));
    else if (seconds > 0) steps.push(sleep(1));
  }
  return steps;
}

export const presetOptions = (presets: PresetName[]): Partial<BootOptions> =>
  presets.reduce((all, preset) => ({ ...all, ...PRESETS[preset].options }), {});

/** Adds the story and the assumptions to `account`. */
export function incidentExperiment(
  name: string,
  observation: Observation,
  fileNames: string[],
  account: Account,
): string {
  const presets = [...observation.presets];
  const { bootOptions, arch } = observation;
  if (observation.hasCompressor && presets.length === 0 && !('kernel.compression.strategy' in bootOptions)) {
    presets.push('memory_compression');
    account.assumed.push('The device has a compressor, so it gets the preset memory_compression.');
  }
  const boot: BootOptions = { ...DEFAULT_BOOT_OPTIONS, ...presetOptions(presets), ...bootOptions };
  account.found.push(...tellStory(observation));
  account.assumed.push("Boot options that no file gives are Zircon's defaults.");
  if (!arch) account.assumed.push('No file gives the architecture, so it is arm64.');

  const demand = readDemand(observation, boot, account);
  if (demand.points.length < 2)
    throw new InputError({
      file: name,
      message: 'There are fewer than two readings of free memory, so there is no demand to replay',
      suggestion: 'Import it together with a series of memory counters, or a log that covers the pressure.',
    });
  const line = planLine(demand, boot, account);
  const zeroS = line[0].timeMs / 1000;
  const endMs = Math.max(line[line.length - 1].timeMs, observation.oomTimeMs ?? 0);
  const demands = line.map(({ bytes }) => bytes);
  const wiredMib = Math.max(0, mib(Math.min(...demands, demands[0] - demand.agingAnonymousBytes)));
  const hotMib = Math.max(1, mib(demand.hotBytes));
  const coldMib = Math.max(1, mib(demand.fileBytes) - hotMib);
  account.assumed.push(
    `Of the files, ${hotMib} MiB are read every second and ${coldMib} MiB only at the start.`,
    'No file tells how much was hinted, so "hinted" is swept from none to all of the cold files.',
  );
  const options = Object.entries(bootOptions).map(([option, value]) => `\n    ${option}: ${value}`);
  return `format: 1
name: ${scalar(name)}
question: ${observation.ranOut ? 'Would PREFETCH have survived?' : 'Does the hint matter under this demand?'}
duration: ${Math.ceil(endMs / 1000 - zeroS) + SETTLE_S}s
seeds: 1 # The workload draws nothing at random.
observed: [${fileNames.map(scalar).join(', ')}]
observedFrom: ${zeroS}s # The device's time at the start of a trial.

variants:
  ALWAYS_NEED: { hint: always_need }
  PREFETCH: { hint: prefetch }
sweep:
  # Assumed: no file tells how much of the cold files was hinted.
  hinted: [0%, 25%, 50%, 75%, 100%]

system:
  memory: ${mib(demand.totalBytes)}MiB
  wired: ${wiredMib}MiB # The demand that never goes away.
  arch: ${arch ?? 'arm64 # Assumed.'}
  presets: [${presets.join(', ')}]
  bootOptions:${options.join('') || ' {}'}

vmos:
  hot: { kind: pager, size: ${hotMib}MiB }
  cold: { kind: pager, size: ${coldMib}MiB }

processes:
  files:
    steps:
      - { read: cold, via: vmo }
      - { op: $hint, vmo: cold, length: $hinted }
      - { repeat: forever, steps: [{ read: hot }, { sleep: 1s }] }
  # Follows the device's demand, and carries on for ${CARRY_ON_S[demand.source]} s past the last reading.
  demand:
    vmos:
      heap: { kind: anonymous, size: ${Math.max(1, mib(Math.max(...demands)) - wiredMib)}MiB }
    steps:
${heapSteps(line, wiredMib)
  .map((step) => `      - { ${step} }\n`)
  .join('')}`;
}
