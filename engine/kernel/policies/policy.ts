import type { Basics } from '../base/basics';
import type { PolicyValues } from '../options/settings';
import type { Reclaimer } from '../reclaim/reclaimer';
import type { Scanner } from '../reclaim/scanner';
import type { Watchdog } from '../reclaim/watchdog';
import type { PageQueues } from '../vm/page-queues';
import type { PageTables } from '../vm/page-tables';
import type { Pager } from '../vm/pager';
import type { PhysicalMemory } from '../vm/physical-memory';
import type { VmoOps } from '../vm/vmo-ops';

/** What a policy may read and hook into. */
export interface PolicyParts extends Basics<'clock'> {
  readonly memory: PhysicalMemory;
  readonly queues: PageQueues;
  readonly pageTables: PageTables;
  readonly pager: Pager;
  readonly vmoOps: VmoOps;
  readonly reclaimer: Reclaimer;
  readonly scanner: Scanner;
  readonly watchdog: Watchdog;
}

/** A change that Zircon does not have. It replaces or wraps a hook of some part, so it costs nothing while off. */
export interface Policy<Kind extends keyof PolicyValues = keyof PolicyValues> {
  /** The kind of value that it takes. */
  takes: Kind;
  /** Values worth trying, as a file would write them, the mildest first. */
  examples: string[];
  meaning: string;
  install(parts: PolicyParts, value: PolicyValues[Kind]): void;
}
