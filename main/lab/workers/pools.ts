import { availableParallelism, freemem, totalmem } from 'node:os';
import { pathToFileURL } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { GIB, MIB } from '@engine/sim/units';
import type { LabContext } from '../context';
import { LabError, unwrapReply, type Reply } from '../contract/errors';
import type { TaskGroups, TaskMessage } from '../worker';

/** Three pools, so that neither a look at one trial nor an analysis ever waits behind a run, or the other. */
type PoolName = 'batch' | 'replay' | 'chores';

type Threads = Piscina<TaskMessage | null, Reply>;

const IDLE_MS = 120_000;
const THREAD_OVERHEAD_BYTES = 64 * MIB;
const USABLE_SHARE = 0.8;
/** Electron keeps the typed arrays of all a process's threads in one region, which can be as small as this. */
const ELECTRON_ARRAY_BYTES = 8 * GIB;

/** RAM that trials may take, within a container's limit and Electron's. Some systems count their file cache as used. */
export function memoryBudgetBytes(inElectron = 'electron' in process.versions): number {
  const total = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const available = Math.min(total, Math.max(freemem(), total / 4));
  return USABLE_SHARE * Math.min(available, inElectron ? ELECTRON_ARRAY_BYTES : Infinity);
}

/** How many trials to run at once. */
export const workerCount = (jobs: number, trialBytes: number, budgetBytes: number): number =>
  Math.max(1, Math.min(jobs, Math.floor(budgetBytes / (trialBytes + THREAD_OVERHEAD_BYTES))));

export type Task<
  Group extends keyof TaskGroups,
  Name extends keyof TaskGroups[Group],
> = TaskGroups[Group][Name] extends (task: infer Argument) => infer Value
  ? { argument: Argument; value: Awaited<Value> }
  : never;

export class Pools {
  readonly jobs: number;
  readonly #pools = new Map<PoolName, Threads>();
  readonly #failures = new WeakMap<Threads, Error>();

  constructor(private readonly lab: LabContext) {
    this.jobs = lab.options.jobs ?? availableParallelism();
  }

  /** Aborting `signal` ends the task's thread at once. */
  async run<Group extends keyof TaskGroups, Name extends keyof TaskGroups[Group] & string>(
    pool: PoolName,
    [group, name]: [Group, Name],
    task: Task<Group, Name>['argument'],
    options: { signal?: AbortSignal; transferList?: MessagePort[] } = {},
  ): Promise<Task<Group, Name>['value']> {
    const threads = this.#pool(pool);
    const reply = await threads
      .run({ group, name, task }, options as Parameters<Piscina['run']>[1])
      .catch((error: Error) => {
        // Piscina replaces a lost thread only when it is given a task, so those that wait would wait for ever.
        if (threads.queueSize > 0) threads.run(null).catch(() => {});
        options.signal?.throwIfAborted();
        this.lab.ensureOpen();
        throw new LabError(
          'internal',
          `A worker thread crashed (${(this.#failures.get(threads) ?? error).message}).`,
        );
      });
    return unwrapReply(reply) as Task<Group, Name>['value'];
  }

  hasThreads(pool: PoolName): boolean {
    return (this.#pools.get(pool)?.threads.length ?? 0) > 0;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#pools.values()].map((pool) => pool.destroy()));
  }

  #pool(name: PoolName): Threads {
    this.lab.ensureOpen();
    const existing = this.#pools.get(name);
    if (existing) return existing;
    const pool: Threads = new Piscina({
      filename: pathToFileURL(this.lab.paths.worker).href,
      minThreads: 0,
      maxThreads: { batch: this.jobs, replay: 2, chores: 3 }[name],
      idleTimeout: IDLE_MS,
      recordTiming: false,
    });
    // A thread died without a task, perhaps as it started. If it was the last, fail the tasks that wait.
    pool.on('error', (error: Error) => {
      if (pool.threads.length > 0 || this.#pools.get(name) !== pool) return;
      this.#pools.delete(name);
      this.#failures.set(pool, error);
      void pool.destroy();
    });
    this.#pools.set(name, pool);
    return pool;
  }
}
