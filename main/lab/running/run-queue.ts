import type { Lease } from '../../store/leases';
import type { RunOutcome, RunRecord } from '../../store/records';
import type { PackedTrial } from '../../store/trial-packing';
import type { LabContext } from '../context';
import type { QueueEntry, RunSummary } from '../contract';
import { toErrorData } from '../contract/errors';

const ANNOUNCE_EVERY_MS = 250;

/** Runs a run's missing trials, handing each to `save`. It stops early, by throwing, when `signal` aborts. */
export interface Work {
  (signal: AbortSignal, save: (trial: PackedTrial) => void): Promise<void>;
  /** It may plan more trials, so the time remaining is unknown. */
  isOpenEnded?: boolean;
}

/** `cancelled` is the user's choice for that run; `interrupted` is the lab closing under it. */
type StopStatus = 'cancelled' | 'interrupted';

interface Job {
  run: RunRecord;
  lease: Lease;
  work: Work;
  cancel: AbortController;
  stoppedAs?: StopStatus;
  finished: Promise<RunSummary>;
  resolve(run: RunSummary): void;
  startedAtMs?: number;
  /** Since it started, as the basis of the time remaining. */
  newTrials: number;
  lastTrialAtMs: number;
}

/** Runs one run at a time, in the order given, and tells of their progress. */
export class RunQueue {
  readonly #jobs = new Map<string, Job>();
  /** Ends that the database could not record, such as for a full disk. */
  readonly #unrecorded = new Map<string, RunSummary>();
  #pause?: NodeJS.Timeout;
  #pending?: Job;

  constructor(private readonly lab: LabContext) {}

  add(run: RunRecord, lease: Lease, work: Work): void {
    let resolve!: Job['resolve'];
    const finished = new Promise<RunSummary>((done) => (resolve = done));
    const cancel = new AbortController();
    this.#unrecorded.delete(run.id);
    this.#jobs.set(run.id, { run, lease, work, cancel, finished, resolve, newTrials: 0, lastTrialAtMs: 0 });
    this.#advance();
    this.lab.emit('run', run);
  }

  has(id: string): boolean {
    return this.#jobs.has(id);
  }

  whenFinished(id: string): Promise<RunSummary> | RunSummary | undefined {
    return this.#jobs.get(id)?.finished ?? this.#unrecorded.get(id);
  }

  /** False if the run is not in this queue. */
  async cancel(id: string): Promise<boolean> {
    const job = this.#jobs.get(id);
    if (!job) return false;
    await this.#stop(job, 'cancelled');
    return true;
  }

  async #stop(job: Job, status: StopStatus): Promise<void> {
    job.stoppedAs ??= status;
    job.cancel.abort();
    if (job.startedAtMs === undefined) this.#finish(job, { status, error: null });
    await job.finished;
  }

  entries(): QueueEntry[] {
    return [...this.#jobs.values()].map((job) => {
      const { id, name, kind, trialsDone, trialsPlanned } = job.run;
      const state = job.startedAtMs === undefined ? 'waiting' : 'running';
      return { runId: id, name, kind, state, trialsDone, trialsPlanned, remainingMs: remainingMs(job) };
    });
  }

  async close(): Promise<void> {
    await Promise.all([...this.#jobs.values()].map((job) => this.#stop(job, 'interrupted')));
    clearTimeout(this.#pause);
  }

  #advance(): void {
    const [first] = this.#jobs.values();
    if (first && first.startedAtMs === undefined && !first.cancel.signal.aborted) void this.#execute(first);
    this.lab.emit('queue', this.entries());
  }

  async #execute(job: Job): Promise<void> {
    job.startedAtMs = performance.now();
    let outcome: RunOutcome = { status: 'completed', error: null };
    try {
      await job.work(job.cancel.signal, (trial) => this.#save(job, trial));
    } catch (error) {
      outcome = job.stoppedAs
        ? { status: job.stoppedAs, error: null }
        : { status: 'failed', error: toErrorData(error) };
    }
    this.#finish(job, outcome);
  }

  #save(job: Job, trial: PackedTrial): void {
    this.lab.store.trials.add(job.run.id, [trial]);
    job.newTrials++;
    job.lastTrialAtMs = performance.now();
    this.#pending = job;
    if (!this.#pause) this.#announce();
  }

  /** At once if it has been quiet, and otherwise after a pause. */
  #announce(): void {
    const job = this.#pending;
    this.#pending = this.#pause = undefined;
    if (!job || !this.has(job.run.id)) return;
    this.#pause = setTimeout(() => this.#announce(), ANNOUNCE_EVERY_MS);
    this.#refresh(job);
    this.lab.emit('queue', this.entries());
    this.lab.emit('run', job.run);
  }

  #refresh(job: Job): void {
    try {
      job.run = this.lab.store.runs.get(job.run.id) ?? job.run;
    } catch {
      // Progress can go stale: a database that cannot be read fails the run at its next write.
    }
  }

  #finish(job: Job, outcome: RunOutcome): void {
    const { id } = job.run;
    try {
      this.lab.store.writer.finish(id, outcome);
      this.#refresh(job);
    } catch (error) {
      // Without its lease the run reads as interrupted, and can be resumed.
      this.#refresh(job);
      job.run = { ...job.run, status: 'failed', error: outcome.error ?? toErrorData(error) };
      this.#unrecorded.set(id, job.run);
    }
    job.lease.release();
    this.#jobs.delete(id);
    job.resolve(job.run);
    this.lab.emit('run', job.run);
    this.#advance();
  }
}

function remainingMs({ run, work, startedAtMs = 0, newTrials, lastTrialAtMs }: Job): number | null {
  if (newTrials === 0 || work.isOpenEnded) return null;
  return Math.round(((lastTrialAtMs - startedAtMs) / newTrials) * (run.trialsPlanned - run.trialsDone));
}
