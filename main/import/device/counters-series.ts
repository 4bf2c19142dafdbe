/** Turns readings of the kernel's memory counters, from either format, into an observation. */
import {
  emptyObservation,
  type Observation,
  type ObservedSample,
} from '@engine/analysis/incident/observation';
import { InputError } from '@engine/input/input-error';
import { LIMITS } from '@engine/input/limits';
import { grouped } from '@engine/input/text';
import { checkUnits, type Clock } from './counters-units';

const KERNEL_FIELDS = [
  'wired_bytes',
  'total_heap_bytes',
  'mmu_overhead_bytes',
  'ipc_bytes',
  'cache_bytes',
  'slab_bytes',
  'other_bytes',
];
const SAMPLE_FIELDS = Object.entries({
  free_loaned_bytes: 'freeLoanedBytes',
  vmo_reclaim_total_bytes: 'reclaimableBytes',
  vmo_reclaim_newest_bytes: 'activeBytes',
  vmo_reclaim_disabled_bytes: 'highPriorityBytes',
  zram_bytes: 'compressedStorageBytes',
  compressed_storage_bytes: 'compressedStorageBytes',
  uncompressed_storage_bytes: 'uncompressedBytes',
} as const);

export const COUNTER_NAMES = [
  'total_bytes',
  'free_bytes',
  'pages_decompressed_unit_ns',
  ...KERNEL_FIELDS,
  ...SAMPLE_FIELDS.map(([name]) => name),
];

/** By the kernel's names. */
export type Counters = Partial<Record<string, number>>;

export class CounterSeries {
  private readonly observation = emptyObservation();

  constructor(
    private readonly file: string,
    private readonly clock: Clock,
  ) {}

  /** Takes what holds for the whole device, and returns the rest as part of a sample. */
  read(counters: Counters): Partial<ObservedSample> {
    const { observation } = this;
    const { total_bytes: totalBytes, free_bytes: freeBytes, pages_decompressed_unit_ns: unitNs } = counters;
    if (totalBytes) observation.totalBytes = totalBytes;
    if (unitNs !== undefined) observation.hasCompressor = unitNs > 0;
    if (counters.uncompressed_storage_bytes) observation.hasCompressor = true;
    const part: Partial<ObservedSample> = freeBytes === undefined ? {} : { freeBytes };
    for (const [name, key] of SAMPLE_FIELDS) if (counters[name] !== undefined) part[key] = counters[name];
    for (const name of KERNEL_FIELDS) {
      const bytes = counters[name];
      if (bytes !== undefined) part.kernelBytes = (part.kernelBytes ?? 0) + bytes;
    }
    return part;
  }

  add(sample: ObservedSample): void {
    if (this.observation.samples.push(sample) <= LIMITS.counterReadings) return;
    const message = `The file has more than the limit of ${grouped(LIMITS.counterReadings)} readings`;
    throw new InputError({ file: this.file, message });
  }

  /** The samples are in the file's order, which shows where a boot ends. */
  finish(whyEmpty: string): Observation {
    if (this.observation.samples.length === 0) throw new InputError({ file: this.file, message: whyEmpty });
    checkUnits(this.observation, this.file, this.clock);
    return this.observation;
  }
}
