import type { BootOptions } from './boot-options';

export type PresetName =
  'memory_compression' | 'lru_memory_compression' | 'eager_reclamation' | 'contiguous_physical_pages';

export interface Preset {
  label: string;
  /** Reads after "with". */
  phrase: string;
  meaning: string;
  options: Partial<BootOptions>;
  /** Product assembly refuses this switch without that one. */
  needs?: PresetName;
  /** It does nothing without `system.loanable`. */
  lendsMemory?: boolean;
}

/** The switches of Fuchsia's product assembly (CFG-2 to CFG-5). */
export const PRESETS: Record<PresetName, Preset> = {
  memory_compression: {
    label: 'Memory compression',
    phrase: 'compression',
    meaning: 'Anonymous pages age, and the evictor compresses them under pressure.',
    options: {
      'kernel.compression.strategy': 'lz4',
      'kernel.compression.storage-strategy': 'slot',
      'kernel.compression.reclaim_anonymous': true,
      'kernel.compression.reclaim_zero_forks': true,
      'kernel.compression.at_memory_pressure': true,
    },
  },
  lru_memory_compression: {
    label: 'LRU memory compression',
    phrase: 'LRU compression',
    meaning: 'Anonymous pages are compressed as they age out, whatever the pressure.',
    options: { 'kernel.page-scanner.lru-action': 'compress_only' },
    needs: 'memory_compression',
  },
  eager_reclamation: {
    label: 'Eager reclamation',
    phrase: 'eager aging',
    meaning: 'Aging repeats at once while too many pages are active.',
    options: { 'kernel.page-scanner.min-aging-interval-ms': 0 },
  },
  contiguous_physical_pages: {
    label: 'Loaned memory',
    phrase: 'loaned memory',
    lendsMemory: true,
    meaning: 'File pages in use may move onto the frames of system.loanable, as on the vim3 board.',
    options: {
      'kernel.ppb.loan': true,
      'kernel.ppb.borrow-on-mru': true,
      'kernel.ppb.replace-on-unloan': true,
    },
  },
};

export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];
