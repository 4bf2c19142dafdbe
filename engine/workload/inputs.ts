/** The files that a scenario refers to, already parsed. All of it survives structured cloning. */
export interface ScenarioInputs {
  traces: Record<string, Trace>;
  captures: Record<string, Capture>;
}

export const NO_INPUTS: ScenarioInputs = { traces: {}, captures: {} };

export const TraceOp = { read: 0, write: 1, execute: 2, prefetch: 3 } as const;

/** One process's use of one VMO. Pager VMOs of the same name are the same file. */
export interface TraceVmo {
  process: string;
  name: string;
  kind: 'pager' | 'anonymous';
  /** One past the highest page referenced. */
  sizePages: number;
}

/** Page references in time order, one row at each index of the arrays. */
export interface Trace {
  vmos: TraceVmo[];
  /** Since the first row. */
  timeNs: Float64Array;
  /** Index into `vmos`. */
  vmo: Uint32Array;
  firstPage: Uint32Array;
  pageCount: Uint32Array;
  /** A `TraceOp`. */
  op: Uint8Array;
}

export interface CapturedVmo {
  name: string;
  /** A child of a pager VMO is `anonymous`: its own pages are private copies. `wired` pages are never reclaimed. */
  kind: 'pager' | 'anonymous' | 'discardable' | 'wired';
  /** Index of an earlier VMO, or -1. */
  parent: number;
  /** At least `residentPages + compressedPages`. */
  sizePages: number;
  residentPages: number;
  compressedPages: number;
  /** The capture gives no size, so it is as large as its content. */
  isSizeUnknown?: boolean;
  /** Exempt from reclamation (RC-7). Only on a VMO without a parent. */
  isHighPriority?: boolean;
  /** A discardable VMO that starts unlocked, and so may be discarded (RC-6). */
  isUnlocked?: boolean;
  /** The high-priority part of another VMO of this name, and so not one that the capture lists. */
  isSplitOff?: boolean;
  /** It stands for memory that the kernel counted and no listed VMO holds. */
  isStandIn?: boolean;
}

/** A system's inventory at one moment. */
export interface Capture {
  totalBytes: number;
  freeBytes: number;
  /** Fraction of a page that compression saved on this system, where the capture says. */
  compressibility?: number;
  /** Parents come before their children. */
  vmos: CapturedVmo[];
  /** `vmos` are indices; several processes may hold one VMO, and some VMOs have no holder. */
  processes: { name: string; vmos: number[] }[];
}

/** Compiles a name pattern, in which `*` stands for any text and `?` for one character. */
export function nameMatcher(pattern: string): (name: string) => boolean {
  // Not a regular expression, whose backtracking is exponential in the number of stars.
  return (name) => {
    let at = 0;
    let star = -1;
    let resume = 0;
    for (let index = 0; index < name.length;) {
      if (pattern[at] === '*') [star, resume] = [at++, index];
      else if (pattern[at] === '?' || pattern[at] === name[index]) [at, index] = [at + 1, index + 1];
      else if (star < 0) return false;
      else [at, index] = [star + 1, ++resume];
    }
    while (pattern[at] === '*') at++;
    return at === pattern.length;
  };
}
