export const KIB = 1024;
export const MIB = 1024 * KIB;
export const GIB = 1024 * MIB;

export const PAGE_BYTES = 4096;
export const PAGES_PER_MIB = MIB / PAGE_BYTES;

export const NS_PER_US = 1e3;
export const NS_PER_MS = 1e6;
export const NS_PER_S = 1e9;

/** The page that holds this byte. */
export const pageAt = (bytes: number): number => Math.floor(bytes / PAGE_BYTES);

/** How many pages it takes to hold this many bytes. */
export const pagesFor = (bytes: number): number => Math.ceil(bytes / PAGE_BYTES);

/** Milliseconds to the nearest microsecond, the precision of every reported time. */
export const msFromNs = (ns: number): number => Math.round(ns / NS_PER_US) / 1000;
