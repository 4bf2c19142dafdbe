/** Single measurements. Each runs in a process of its own, so that peak memory and compiled code are its own. */
import { execFile } from 'node:child_process';
import { statSync } from 'node:fs';
import { promisify } from 'node:util';
import { parseExperiment } from '@engine/experiment/format';
import { runTrial } from '@engine/experiment/run-trial';
import type { TrialResult } from '@engine/experiment/trial-result';
import { KIB } from '@engine/sim/units';
import { NO_INPUTS } from '@engine/workload/inputs';
import { benchmarkImport } from '../import/benchmark';
import { createLab } from '../lab';
import { probeArguments } from './probe-arguments';

const peakBytes = (): number => process.resourceUsage().maxRSS * KIB;
const secondsSince = (startMs: number): number => (performance.now() - startMs) / 1000;

/** The fastest of several rounds, which is the one that the rest of the machine disturbed least. */
function fastest<Result>(rounds: number, work: () => Result): { seconds: number; result: Result } {
  const timed = Array.from({ length: rounds }, () => {
    const startMs = performance.now();
    const result = work();
    return { seconds: secondsSince(startMs), result };
  });
  return timed.reduce((best, round) => (round.seconds < best.seconds ? round : best));
}

/** A command starts cold; the window warms its workers up. */
export type Start = 'cold' | 'warmed';

export const PROBES = {
  /** Seed 1 of an experiment's last cell, on this thread. */
  trial(
    text: string,
    rounds: number,
  ): { seconds: number; peakBytes: number; idleBytes: number } & Pick<TrialResult, 'metrics' | 'spans'> {
    const { cells } = parseExperiment(text, 'benchmark.json');
    const idleBytes = peakBytes();
    const { seconds, result } = fastest(rounds, () =>
      runTrial(cells[cells.length - 1].scenario, NO_INPUTS, 1),
    );
    return { seconds, peakBytes: peakBytes(), idleBytes, metrics: result.metrics, spans: result.spans };
  },

  /** A whole run through the lab: workers, database and the first analysis. */
  async run(
    text: string,
    jobs: number,
    databasePath: string,
    start: Start,
  ): Promise<{
    seconds: number;
    firstChartSeconds: number;
    bytesPerTrial: number;
    ooms: number;
    peakBytes: number;
  }> {
    const lab = createLab({ databasePath, jobs });
    if (start === 'warmed') await lab.call('warmUp', {});
    const startMs = performance.now();
    const firstChart = new Promise<number>((resolve) => {
      const unsubscribe = lab.subscribe(({ name, payload }) => {
        if (name !== 'run' || payload.trialsDone === 0) return;
        unsubscribe();
        resolve(lab.call('analyseRun', { id: payload.id }).then(() => secondsSince(startMs)));
      });
    });
    const run = await lab.whenFinished((await lab.call('startRun', { text })).id);
    if (run.error) throw new Error(run.error.message);
    const seconds = secondsSince(startMs);
    const firstChartSeconds = await firstChart;
    await lab.close();
    const ooms = run.variants.reduce((sum, variant) => sum + variant.ooms, 0);
    return {
      seconds,
      firstChartSeconds,
      bytesPerTrial: statSync(databasePath).size / run.trialsDone,
      ooms,
      peakBytes: peakBytes(),
    };
  },

  /** The seconds of the slowest of several whole runs at once, each a process with one worker. */
  async sideBySide(text: string, databasePaths: string[]): Promise<number> {
    const runs = await Promise.all(
      databasePaths.map((path) =>
        promisify(execFile)(process.execPath, probeArguments('run', [text, 1, path, 'cold'])),
      ),
    );
    return Math.max(...runs.map(({ stdout }) => JSON.parse(stdout).seconds));
  },

  import: benchmarkImport,
};

export type Probes = typeof PROBES;
