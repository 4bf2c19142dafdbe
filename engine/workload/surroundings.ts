import type { Status } from '../kernel/base/status';
import type { Kernel } from '../kernel/kernel';
import type { AsyncPrefetcher } from './async-prefetcher';
import type { CapturedSystem } from './captured-system';
import type { DrawLog } from './draw-log';
import type { ScenarioInputs } from './inputs';
import type { Process } from './process';
import type { SystemSpec } from './scenario';
import type { SpanLog } from './span-log';
import type { Spans } from './spans';
import type { TraceVmos } from './trace-vmos';
import type { VmoGroups } from './vmo-groups';

/** What a process's steps can reach beyond the process itself. */
export interface Surroundings {
  readonly kernel: Kernel;
  readonly system: SystemSpec;
  readonly inputs: ScenarioInputs;
  readonly captured: CapturedSystem | undefined;
  readonly shared: VmoGroups;
  readonly traceVmos: TraceVmos;
  readonly asyncPrefetcher: AsyncPrefetcher;
  readonly draws?: DrawLog;
  readonly spanLog?: SpanLog;
  spansOf(label: string): Spans;
  /** A failed call is counted, and the process goes on with its next. */
  noteStatus(call: string, status: Status): void;
  exit(process: Process): void;
}
