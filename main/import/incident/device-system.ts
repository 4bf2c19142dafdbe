/** The kernel that a replay boots. */
import type { Observation } from '@engine/analysis/incident/observation';
import { DEFAULT_BOOT_OPTIONS, type BootOptions } from '@engine/kernel/options/boot-options';
import { PRESETS, type PresetName } from '@engine/kernel/options/boot-options-presets';
import { MIB } from '@engine/sim/units';
import type { Account } from '../account';

export interface DeviceSystem {
  presets: PresetName[];
  /** The options that differ from the defaults and the presets. */
  own: Partial<BootOptions>;
  boot: BootOptions;
  areWatermarksGiven: boolean;
  /** No file gives the OOM watermark, and free memory falls well under the default. */
  isOomWatermarkDoubted: boolean;
  /** The share of a page that compression saves, where the counters show it. */
  savedShare?: number;
}

/** How far under its OOM watermark a kernel may be seen. */
const RESCUE_SLACK_MIB = 10;

export const presetOptions = (presets: PresetName[]): Partial<BootOptions> =>
  presets.reduce((all, preset) => ({ ...all, ...PRESETS[preset].options }), {});

export const showsCompressor = ({ hasCompressor, events }: Observation): boolean =>
  hasCompressor ?? events.some((event) => event.kind === 'eviction' && event.compressedBytes > 0);

export function deviceSystem(observation: Observation, account: Account): DeviceSystem {
  const { bootOptions, samples } = observation;
  const presets = [...observation.presets];
  const given = { ...presetOptions(presets), ...bootOptions };
  if (showsCompressor(observation) && !('kernel.compression.strategy' in given)) {
    presets.push('memory_compression');
    account.assumed.push('The device has a compressor, so it gets the preset memory_compression.');
  }
  account.assumed.push("Boot options that no file gives are Zircon's defaults.");
  const oomOption = 'kernel.oom.outofmemory-mb';
  const farUnderBytes = (DEFAULT_BOOT_OPTIONS[oomOption] - RESCUE_SLACK_MIB) * MIB;
  const base: BootOptions = { ...DEFAULT_BOOT_OPTIONS, ...presetOptions(presets) };
  const own = Object.entries(bootOptions).filter(
    ([name, value]) => base[name as keyof BootOptions] !== value,
  );
  const stored = samples.findLast((sample) => sample.uncompressedBytes && sample.compressedStorageBytes);
  return {
    presets,
    areWatermarksGiven: 'kernel.oom.critical-mb' in given,
    isOomWatermarkDoubted:
      !(oomOption in given) && samples.some(({ freeBytes }) => freeBytes < farUnderBytes),
    own: Object.fromEntries(own),
    boot: { ...base, ...bootOptions },
    savedShare: stored && Math.max(0, 1 - stored.compressedStorageBytes! / stored.uncompressedBytes!),
  };
}
