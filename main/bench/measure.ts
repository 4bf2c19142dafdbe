/** Runs probes, each in a process of its own. */
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { probeArguments } from './probe-arguments';
import type { Probes, Start } from './probes';

export function probe<Name extends keyof Probes>(
  name: Name,
  ...args: Parameters<Probes[Name]>
): Awaited<ReturnType<Probes[Name]>> {
  return JSON.parse(execFileSync(process.execPath, probeArguments(name, args), { encoding: 'utf8' }));
}

/** A trial that ended early did less work than its figure would claim. */
export function wholeTrial(text: string, rounds: number): ReturnType<Probes['trial']> {
  const trial = probe('trial', text, rounds);
  if (trial.metrics.oom) throw new Error(`A benchmark ran out of memory at ${trial.metrics.oomTimeMs} ms`);
  return trial;
}

export const newDatabase = (folder: string): string => join(folder, `${randomUUID()}.db`);

type WholeRun = Awaited<ReturnType<Probes['run']>>;

/** Each round has a process and a database of its own. */
export function wholeRuns(
  folder: string,
  text: string,
  jobs: number,
  rounds: number,
  start: Start = 'cold',
): WholeRun[] {
  return Array.from({ length: rounds }, () => probe('run', text, jobs, newDatabase(folder), start));
}

export const least = (runs: WholeRun[], figure: keyof WholeRun): number =>
  Math.min(...runs.map((run) => run[figure]));

/** The time that separate processes take, each with one worker on this experiment: what the host's cores allow. */
export function sideBySideSeconds(folder: string, text: string, processes: number): number {
  return probe(
    'sideBySide',
    text,
    Array.from({ length: processes }, () => newDatabase(folder)),
  );
}

/** The least time of each way. They take turns, so that a busy spell on the host slows them all. */
export function inTurns(rounds: number, ways: (() => number)[]): number[] {
  const times = Array.from({ length: rounds }, () => ways.map((way) => way()));
  return ways.map((_, way) => Math.min(...times.map((round) => round[way])));
}
