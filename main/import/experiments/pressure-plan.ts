/** Sizes the burst and the sweep of RAM, from arithmetic on the watermarks alone: no outcome is predicted. */
import { LIMITS } from '@engine/input/limits';
import type { BootOptions } from '@engine/kernel/options/boot-options';
import { MIB, PAGE_BYTES } from '@engine/sim/units';
import { DEFAULT_CONTENT } from '@engine/workload/scenario';

/** The memory that a system uses before the burst. */
export interface Demand {
  wiredBytes: number;
  anonymousBytes: number;
  /** Pager-backed, once every hint has loaded its pages. */
  fileBytes: number;
  /** Roughly how many pages one trial visits, the burst aside. */
  pageVisits: number;
}

export interface PressurePlan {
  burstMib: [least: number, most: number];
  /** Ascending. The rate decides the outcome, so it is swept: drawing it would average a gap away. */
  growthMibPerS: number[];
  longestBurstS: number;
  /** Ascending, from too little for the burst to enough for no pressure at all. */
  memoryMib: number[];
  seeds: number;
}

/** The hints part ways near 14 MiB/s (CMP-1), so one rate lies well to each side: neither is favoured. */
const GROWTH_MIB_PER_S = [4, 40];
/** Covers the debounce, page tables and rounding. */
const MARGIN_MIB = 8;
/** A few seconds of simulation. */
const PAGE_VISITS_PER_RATE = 100e6;
const SEEDS = [32, 16, 8, 4, 2];

export function planPressure(demand: Demand, boot: BootOptions): PressurePlan {
  const [wired, anonymous, files] = [demand.wiredBytes, demand.anonymousBytes, demand.fileBytes].map(
    (bytes) => bytes / MIB,
  );
  const [oom, critical, warning] = [
    boot['kernel.oom.outofmemory-mb'],
    boot['kernel.oom.critical-mb'],
    boot['kernel.oom.warning-mb'],
  ];
  const margin = MARGIN_MIB + boot['kernel.oom.debounce-mb'];
  const step = 2 ** Math.floor(Math.log2(Math.max(1, files / 8)));
  const down = (mib: number): number => Math.floor(mib / step) * step;
  const up = (mib: number): number => Math.ceil(mib / step) * step;

  // Large enough that a system which cannot hold it uncompressed is still free of pressure before it.
  const burst = up(files + Math.max(0, warning - oom) + 2 * (step + margin));
  const unevictable = wired + anonymous + burst;
  const compresses =
    boot['kernel.compression.strategy'] !== 'none' && boot['kernel.compression.reclaim_anonymous'];
  const saved = compresses ? (anonymous + burst) * Number(DEFAULT_CONTENT.compressibility) : 0;
  const startsUp = wired + anonymous + files + oom + margin;
  const points = [
    ...(compresses
      ? [1, 0.75, 0.5].map((share) =>
          down(Math.max(startsUp + step, unevictable + oom - saved * share - margin)),
        )
      : []),
    down(unevictable + oom - step - margin),
    ...(compresses ? [0.5] : [0.25, 0.5, 0.75, 1]).map((share) => up(unevictable + oom + files * share)),
    up(unevictable + critical + files / 2),
    up(unevictable + step + files + Math.max(warning, oom) + margin),
  ];
  const limit = LIMITS.memoryBytes / MIB;
  const memoryMib = [...new Set(points.map((mib) => Math.min(mib, limit)))].sort((a, b) => a - b);
  const visitsPerSeed = 2 * memoryMib.length * (demand.pageVisits + (burst * MIB) / PAGE_BYTES);
  return {
    burstMib: [Math.min(burst - step, limit), Math.min(burst + step, limit)],
    growthMibPerS: GROWTH_MIB_PER_S,
    longestBurstS: Math.ceil(Math.min(burst + step, limit) / GROWTH_MIB_PER_S[0]),
    memoryMib,
    seeds: SEEDS.find((seeds) => seeds * visitsPerSeed <= PAGE_VISITS_PER_RATE) ?? Math.min(...SEEDS),
  };
}
