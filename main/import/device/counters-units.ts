/** Refuses counters whose figures no device could give, which are most likely in other units. */
import type { Observation } from '@engine/analysis/incident/observation';
import { InputError, type Problem } from '@engine/input/input-error';
import { grouped } from '@engine/input/text';
import { KIB, MIB, PAGE_BYTES } from '@engine/sim/units';

/** What a format calls its time, and what that counts. */
export interface Clock {
  name: string;
  unit: string;
}

const LEAST_RAM_BYTES = 32 * MIB;
/** No memory monitor runs sooner after boot, or reads the counters more often. */
const EARLIEST_MS = 1000;
const SHORTEST_STEP_MS = 20;
const TEN_YEARS_MS = 10 * 365 * 86_400_000;

const AMOUNTS = [
  ['free_bytes', 'freeBytes'],
  ['vmo_reclaim_total_bytes', 'reclaimableBytes'],
  ['vmo_reclaim_newest_bytes', 'activeBytes'],
] as const;

type Fault = Pick<Problem, 'key' | 'message'>;

const largest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), 0);

function amountFault({ totalBytes, samples }: Observation): Fault | undefined {
  const tooSmall = (key: string, bytes: number): Fault => ({
    key,
    message: `It is at most ${grouped(bytes)}, too little for bytes, so its unit may be KiB, MiB, pages or a share`,
  });
  if (totalBytes && totalBytes < LEAST_RAM_BYTES) return tooSmall('total_bytes', totalBytes);
  for (const [key, field] of AMOUNTS) {
    const values = samples.map((sample) => sample[field] ?? 0);
    const most = largest(values);
    if (totalBytes && most > totalBytes) {
      const message = `It reaches ${grouped(most)}, more than the ${grouped(totalBytes)} of total_bytes, so their units differ`;
      return { key, message };
    }
    const isSmall = most <= (totalBytes ? totalBytes / KIB : MIB);
    if (isSmall && values.some((bytes) => bytes % PAGE_BYTES !== 0)) return tooSmall(key, most);
  }
  return undefined;
}

function timeFault({ samples }: Observation, { name: key, unit }: Clock): Fault | undefined {
  const times = [...new Set(samples.map(({ timeMs }) => timeMs))];
  const lastMs = largest(times);
  const stepMs = largest(times.map((timeMs) => lastMs - timeMs)) / (times.length - 1);
  if (lastMs > TEN_YEARS_MS) return { key, message: `In ${unit}, it is over ten years, so it may be a date` };
  if (times.length < 2 || (lastMs >= EARLIEST_MS && stepMs >= SHORTEST_STEP_MS)) return undefined;
  const when = lastMs < EARLIEST_MS ? 'all within a second of boot' : `under ${SHORTEST_STEP_MS} ms apart`;
  return { key, message: `In ${unit}, the readings are ${when}, so its unit must be a larger one` };
}

export function checkUnits(observation: Observation, file: string, clock: Clock): void {
  const faults = [amountFault(observation), timeFault(observation, clock)].filter(
    (each) => each !== undefined,
  );
  if (faults.length === 0) return;
  const suggestion = `Keep the device's units: bytes, and ${clock.unit} since boot.`;
  throw new InputError(
    faults.map((fault, at) => ({ file, ...fault, ...(at === faults.length - 1 && { suggestion }) })),
  );
}
