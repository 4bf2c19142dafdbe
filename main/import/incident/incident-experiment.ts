/** Writes the experiment that replays an incident. The device's files drive demand, never the outcome. */
import { formatBytes, formatList } from '@engine/analysis/format';
import type { Observation } from '@engine/analysis/incident/observation';
import { LIMITS } from '@engine/input/limits';
import type { BootOptions } from '@engine/kernel/options/boot-options';
import { MIB, NS_PER_S } from '@engine/sim/units';
import { emptyAccount, type Account } from '../account';
import { DEFAULT_PLATFORM, platformAssumptions, scalar } from '../experiments/experiment-text';
import { keepAssumptions, type Premise } from '../experiments/kept-assumptions';
import { readDemand, type ObservedDemand } from './demand';
import { planLine, type DemandLine } from './demand-line';
import { deviceSystem, type DeviceSystem } from './device-system';
import { heapSteps, mib, rateText } from './heap-steps';

const SETTLE_S = 10;
const HINTED_PERCENTS = [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100];
/** With compression the size of the files is swept too, so the grid is coarser. */
const WITH_COMPRESSION = { hintedPercents: [0, 25, 50, 75, 100], coldShares: [0.25, 0.5, 0.75] };

/** YAML, a line each. False stands for a line that is left out. */
type Lines = (string | false | undefined)[];

interface Replay {
  observation: Observation;
  system: DeviceSystem;
  demand: ObservedDemand;
  line: DemandLine;
  sizes: Sizes;
}

interface Sizes {
  wiredMib: number;
  hotMib: number;
  /** What ages and is not hot: cold files and, with compression, idle anonymous memory. */
  idleMib: number;
  /** The demand that is not in the heap. */
  baseMib: number;
  heapMib: number;
}

function sizesOf({ files }: ObservedDemand, { corners }: DemandLine): Sizes {
  const demands = corners.map(({ bytes }) => bytes);
  const idleAnonymousMib = mib(files.agingBytes - files.bytes);
  const baseMib = Math.max(idleAnonymousMib, mib(Math.min(...demands)));
  const hotMib = Math.max(1, mib(files.hotBytes));
  return {
    wiredMib: baseMib - idleAnonymousMib,
    hotMib,
    idleMib: Math.max(1, mib(files.agingBytes) - hotMib),
    baseMib,
    heapMib: Math.max(1, mib(Math.max(...demands)) - baseMib),
  };
}

function durationS({ observation, line: { corners, further } }: Replay): number {
  // Time for twice the further growth. For more than that, a replay lengthens itself.
  const furtherMs = further ? (2000 * further.bytes) / further.bytesPerS : 0;
  const endMs = Math.max(
    corners[corners.length - 1].timeMs + furtherMs,
    observation.oomTimeMs ?? observation.events.at(-1)?.timeMs ?? 0,
  );
  return Math.min(Math.ceil((endMs - corners[0].timeMs) / 1000) + SETTLE_S, LIMITS.durationNs / NS_PER_S);
}

const furtherText = ({ bytes }: NonNullable<DemandLine['further']>): string =>
  `${Math.max(1, mib(bytes))}MiB`;

function sweepLines({ demand: { compresses }, line: { further }, sizes }: Replay): Lines {
  const percents = compresses ? WITH_COMPRESSION.hintedPercents : HINTED_PERCENTS;
  const colds = new Set(WITH_COMPRESSION.coldShares.map((share) => `${Math.ceil(share * sizes.idleMib)}MiB`));
  return [
    further && 'parameters:',
    further && `  further: ${furtherText(further)} # Assumed: how far demand grows after the last reading.`,
    'variants:',
    '  ALWAYS_NEED: { hint: always_need }',
    '  PREFETCH: { hint: prefetch }',
    'sweep:',
    compresses && '  # Assumed: with compression, no file tells cold files from idle anonymous memory.',
    compresses && `  cold: [${[...colds].join(', ')}]`,
    '  # Assumed: no file tells how much of the cold files was hinted.',
    `  hinted: [${percents.map((percent) => `${percent}%`).join(', ')}]`,
  ];
}

function systemLines({ observation, system, demand, sizes }: Replay): Lines {
  const options = Object.entries(system.own).map(([option, value]) => `    ${option}: ${value}`);
  return [
    'system:',
    `  memory: ${mib(demand.totalBytes)}MiB${observation.totalBytes ? '' : ' # Assumed.'}`,
    `  wired: ${sizes.wiredMib}MiB # The demand that never goes away.`,
    `  arch: ${observation.arch ?? 'arm64 # Assumed.'}`,
    observation.filesystem && `  filesystem: ${observation.filesystem}`,
    system.presets.length > 0 && `  presets: [${system.presets.join(', ')}]`,
    system.savedShare !== undefined && `  compressibility: ${Math.round(100 * system.savedShare)}%`,
    options.length > 0 && '  bootOptions:',
    ...options,
  ];
}

function workloadLines({ demand: { compresses }, line: { corners, further }, sizes }: Replay): Lines {
  const steps = [
    ...(compresses ? ['write: idle, offset: $cold'] : []),
    ...heapSteps(corners, sizes.baseMib),
    ...(further ? [`write: more, rate: ${rateText(further.bytesPerS / MIB)}`] : []),
  ];
  return [
    'vmos:',
    `  hot: { kind: pager, size: ${sizes.hotMib}MiB }`,
    `  cold: { kind: pager, size: ${compresses ? '$cold' : `${sizes.idleMib}MiB`} }`,
    'processes:',
    '  files:',
    '    steps:',
    '      - { read: cold, via: vmo }',
    '      - { op: $hint, vmo: cold, length: $hinted }',
    '      - { repeat: forever, steps: [{ read: hot }, { sleep: 1s }] }',
    "  # Follows the device's demand.",
    '  demand:',
    '    vmos:',
    compresses && `      idle: { kind: anonymous, size: ${sizes.idleMib}MiB }`,
    `      heap: { kind: anonymous, size: ${sizes.heapMib}MiB }`,
    further && '      more: { kind: anonymous, size: $further }',
    '    steps:',
    ...steps.map((step) => `      - { ${step} }`),
  ];
}

const WATERMARKS = ['warning-mb', 'critical-mb', 'outofmemory-mb'].map(
  (name) => `kernel.oom.${name}` as keyof BootOptions,
);

function watermarkPremise({ areWatermarksGiven, isOomWatermarkDoubted }: DeviceSystem): Premise | false {
  const watermarks = `${formatList(WATERMARKS.map((name) => `\${${name}}`))} MiB`;
  const phrase = `watermarks of ${watermarks}`;
  const given = areWatermarksGiven
    ? "No file gives the product's OOM watermark, so it is ${kernel.oom.outofmemory-mb} MiB."
    : `No file gives the product's watermarks, so they are ${watermarks}.`;
  const sentence = `${given} Its snapshot, boot log or configuration would.`;
  if (!isOomWatermarkDoubted) return !areWatermarksGiven && { phrase, sentence };
  return {
    phrase: `${phrase} (the defaults are probably wrong here)`,
    sentence: `${sentence} Free memory falls well under the default OOM watermark, so the defaults are probably wrong here.`,
  };
}

/** A run says what survival owes to `further` in its own words, so that one has no phrase. */
function premisesOf({ system, demand: { files }, line: { further } }: Replay): Premise[] {
  const reclaimable = `${formatBytes(files.agingBytes)} of reclaimable memory`;
  const premises: (Premise | false)[] = [
    watermarkPremise(system),
    files.isAssumed && {
      phrase: reclaimable,
      sentence: `No file gives the size of the page queues, so the replay starts with ${reclaimable}.`,
    },
    further
      ? {
          sentence: `After the last reading, demand grows by $further more ("further") at its last rate, ${Number((further.bytesPerS / MIB).toPrecision(2))} MiB/s.`,
        }
      : { phrase: 'no growth after the last reading', sentence: 'After the last reading, demand holds.' },
  ];
  return premises.flatMap((premise) => premise || []);
}

function workloadAssumptions({ observation, demand, sizes }: Replay): string[] {
  const { hotMib, idleMib } = sizes;
  const sentences = [
    'No file tells how much was hinted, so the replay hints $hinted of the cold files ("hinted").',
    demand.compresses
      ? `With compression, no counter tells files from anonymous pages. ${hotMib} MiB of files are read every second, and the cold files among the other ${idleMib} MiB are swept ("cold").`
      : `Of the files, ${hotMib} MiB are read every second and ${idleMib} MiB are cold: read only at the start.`,
    demand.compresses &&
      observation.evictedBytes === undefined &&
      'Without a kernel log, evictions cannot be told from falls in demand, so demand may be too low.',
  ];
  return sentences.flatMap((sentence) => sentence || []);
}

/** Adds what it assumes to `account`. Undefined, and with nothing added, if the files show no demand. */
export function incidentExperiment(
  name: string,
  observation: Observation,
  fileNames: string[],
  account: Account,
): string | undefined {
  const own = emptyAccount();
  const system = deviceSystem(observation, own);
  const demand = readDemand(observation, system.boot, own);
  if (!demand) return undefined;
  const line = planLine(demand, system.boot, own);
  const replay = { observation, system, demand, line, sizes: sizesOf(demand, line) };
  account.assumed.push(...workloadAssumptions(replay), ...own.assumed, ...platformAssumptions(observation));
  const assumptions = keepAssumptions(premisesOf(replay), account, {
    ...DEFAULT_PLATFORM,
    ...Object.fromEntries(WATERMARKS.map((option) => [option, [system.boot[option]]])),
    hinted: [{ uniform: ['0%', '100%'] }],
    'system.memory': [`${mib(demand.totalBytes)}MiB`],
    ...(line.further && { further: [furtherText(line.further)] }),
  });
  const zeroS = line.corners[0].timeMs / 1000;
  const head = [
    'format: 1',
    `name: ${scalar(name)}`,
    `question: ${observation.ranOut ? 'Would PREFETCH have survived?' : 'Does the hint matter under this demand?'}`,
    `duration: ${durationS(replay)}s${line.further ? ' # Or longer, until all of the demand is made.' : ''}`,
    'seeds: 1 # The workload draws nothing at random.',
    `observed: [${fileNames.map(scalar).join(', ')}]`,
    zeroS > 0 && `observedFrom: ${zeroS}s # The device's time at the start of a trial.`,
  ];
  return [head, sweepLines(replay), systemLines(replay), workloadLines(replay), assumptions]
    .map((lines) => `${lines.filter(Boolean).join('\n')}\n`)
    .join('\n');
}
