import type { BootOptions } from './boot-options';

export interface PagerSettings {
  /** Requests are widened to aligned chunks of this size, each read as its own task (PG-5). */
  readAheadBytes: number;
  latencyNs: number;
  /** Of the device: concurrent reads share it. */
  bandwidthBytesPerS: number;
  concurrency: number;
  /** From a VMO's first dirty page to its write-back, on a filesystem other than Fxfs. */
  writeBackDelayNs: number;
}

/** Assumed times of kernel work, per page unless the name says otherwise. */
export interface TimeCosts {
  touchNs: number;
  faultNs: number;
  syscallNs: number;
  mapNs: number;
  /** Allocating a page and zeroing or copying it. */
  allocateNs: number;
  evictNs: number;
  compressNs: number;
  decompressNs: number;
  /** One whole harvest of accessed bits (SCAN-1). */
  harvestNs: number;
}

/** The kinds of value that a hypothetical policy can take. */
export interface PolicyValues {
  flag: true;
  time: { ns: number };
  /** `fraction` is of physical memory. */
  memory: { bytes: number } | { fraction: number };
}

/** The policies that are on, by name. */
export type PolicySettings = Record<string, PolicyValues[keyof PolicyValues]>;

export const ARCHITECTURES = ['arm64', 'x64'] as const;
export type Architecture = (typeof ARCHITECTURES)[number];

export interface KernelSettings {
  bootOptions: BootOptions;
  pager: PagerSettings;
  costs: TimeCosts;
  /** 16 in recent kernels, 1 in older ones (RC-2). */
  evictionWindowPages: 1 | 16;
  /** It decides what the unmap of an eviction marks (RC-8). */
  arch: Architecture;
  /** The pool that contiguous VMOs lend (LOAN-1). */
  loanableBytes: number;
  /** Whether new page-table entries start out accessed, as on arm64 (FLT-2). */
  mapSetsAccessed: boolean;
  /** Replaces what the VMOs say of each page that compresses at all. */
  compressibility?: { fraction: number };
  /** Absent for Zircon as it is. */
  policies?: PolicySettings;
}

export const DEFAULT_PAGER: PagerSettings = {
  readAheadBytes: 128 * 1024,
  latencyNs: 200_000,
  bandwidthBytesPerS: 400 * 2 ** 20,
  concurrency: 4,
  writeBackDelayNs: 20e9,
};

export const DEFAULT_COSTS: TimeCosts = {
  touchNs: 50,
  faultNs: 1000,
  syscallNs: 500,
  mapNs: 30,
  allocateNs: 500,
  evictNs: 1000,
  compressNs: 8000,
  decompressNs: 2500,
  harvestNs: 0,
};
