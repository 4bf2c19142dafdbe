import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GIB, KIB, MIB, PAGE_BYTES } from '@engine/sim/units';
import { atLeast, atMost, type Figure, shown } from './figure';
import { inTurns, least, probe, sideBySideSeconds, wholeRuns, wholeTrial } from './measure';
import { builtCommit, LAUNCHER, runSeconds } from './revision';
import {
  appsUnderPressure,
  BASE_SCALE,
  onResidentPages,
  RESIDENT,
  type Scale,
  zipfTouches,
} from './workloads';

/** The speed targets are ratios to this commit. Against another, the target is to be no slower. */
export const REFERENCE_COMMIT = '486d8417d78ebf5be6235dbb075befe6e94d982a';
const NO_SLOWER = 0.9;

const against = (seconds: number, other: number): string =>
  `${shown(seconds, ' s')} against ${shown(other, ' s')}`;

const apps = (change: Partial<Scale> = {}): string => appsUnderPressure({ ...BASE_SCALE, ...change });

function* tenfold(
  what: string,
  base: { seconds: number; peakBytes: number },
  large: typeof base,
): Generator<Figure> {
  const times = against(large.seconds, base.seconds);
  const sizes = `${shown(large.peakBytes / MIB, ' MiB')} against ${shown(base.peakBytes / MIB, ' MiB')}`;
  yield atMost(`Ten times the ${what}: time`, large.seconds / base.seconds, 12, '×', times);
  yield atMost(`Ten times the ${what}: memory`, large.peakBytes / base.peakBytes, 10, '×', sizes);
}

function speedUp(what: string, runWords: string[], target: number, folder: string, commit: string): Figure {
  const roots = ['.', builtCommit(commit, folder)];
  const [now, then] = inTurns(
    5,
    roots.map((root) => () => runSeconds(root, folder, runWords)),
  );
  const bound = commit === REFERENCE_COMMIT ? target : NO_SLOWER;
  return atLeast(`${what}, against ${commit.slice(0, 7)}`, then / now, bound, '×', against(now, then));
}

/** The benchmarks that build another commit to compare with. */
export const COMPARISONS = ['starnix', 'zipf'];

/** Each is given a folder for its databases, and the commit to compare with. */
export const BENCHMARKS: Record<string, (folder: string, commit: string) => Generator<Figure>> = {
  *starnix(folder, commit) {
    const file = join(builtCommit(commit, folder), 'experiments/starnix-app-launches.yaml');
    yield speedUp('starnix-app-launches, 4 seeds', [file, '--seeds', '4'], 2, folder, commit);
  },

  *zipf(folder, commit) {
    for (const [readAhead, touches, target] of [
      ['128KiB', 5e6, 2.5],
      ['4KiB', 20e6, NO_SLOWER],
    ] as const) {
      const file = join(folder, 'zipf.json');
      writeFileSync(file, zipfTouches(readAhead, touches));
      yield speedUp(`Zipf, ${readAhead} read-ahead`, [file], target, folder, commit);
    }
  },

  *resident() {
    const steps = {
      'VMO PREFETCH': { op: 'prefetch', vmo: 'file' },
      'VMO ALWAYS_NEED': { op: 'always_need', vmo: 'file' },
      'VMAR PREFETCH': { op: 'prefetch', vmo: 'file', via: 'vmar' },
      'Sequential touches': { read: 'file' },
      'Sequential VMO reads': { read: 'file', via: 'vmo' },
    };
    for (const [name, step] of Object.entries(steps)) {
      const { seconds, spans } = wholeTrial(onResidentPages(step), 2);
      if (spans.length === 0) throw new Error(`${name} did not finish its passes`);
      yield atLeast(
        `${name} on resident pages`,
        (RESIDENT.pages * RESIDENT.passes) / seconds / 1e6,
        100,
        'M pages/s',
      );
    }
  },

  *run(folder) {
    const cold = wholeRuns(folder, apps(), 2, 3);
    const warmed = wholeRuns(folder, apps(), 2, 3, 'warmed');
    const rounds = cold.map(({ seconds }) => shown(seconds, ' s')).join(', ');
    const what = '2 GiB, 5,000 VMOs, 2 × 32 trials, two workers';
    yield atMost(what, least(cold, 'seconds'), 10, ' s', `${rounds}; ${cold[0].ooms} trials ended in OOM`);
    const fromCold = `${shown(least(cold, 'firstChartSeconds'), ' s')} from a cold start`;
    yield atMost(
      'First result analysed, warmed up as by the window',
      least(warmed, 'firstChartSeconds'),
      1,
      ' s',
      fromCold,
    );
    yield atMost('Storage per trial', cold[0].bytesPerTrial / KIB, 20, ' KiB');
  },

  *workers(folder) {
    const [pooled, apart] = inTurns(4, [
      () => wholeRuns(folder, apps(), 2, 1)[0].seconds,
      () => sideBySideSeconds(folder, apps({ seeds: BASE_SCALE.seeds / 2 }), 2),
    ]);
    yield atMost(
      'Two workers against two processes: time',
      pooled / apart,
      1.05,
      '×',
      against(pooled, apart),
    );
  },

  *scaling(folder) {
    const base = wholeTrial(apps(), 5);
    yield* tenfold('RAM', base, wholeTrial(apps({ memoryGib: 10 * BASE_SCALE.memoryGib }), 2));
    yield* tenfold('VMOs', base, wholeTrial(apps({ vmos: 10 * BASE_SCALE.vmos }), 3));
    yield* tenfold('duration', base, wholeTrial(apps({ minutes: 10 * BASE_SCALE.minutes }), 3));
    const [few, many] = [8, 80].map((seeds) => wholeRuns(folder, apps({ seeds }), 2, 1)[0]);
    yield* tenfold('seeds', few, many);
  },

  *memory() {
    const frames = (16 * GIB) / PAGE_BYTES;
    const few = wholeTrial(apps({ memoryGib: 16 }), 1);
    yield atMost(
      'Host memory per frame, 16 GiB system',
      (few.peakBytes - few.idleBytes) / frames,
      64,
      ' bytes',
    );
    const many = wholeTrial(apps({ memoryGib: 16, vmos: 100_000 }), 1);
    yield atMost('Host memory, 16 GiB and 100,000 VMOs', many.peakBytes / GIB, 1, ' GiB');
  },

  *startup(folder) {
    const vmolab = (...args: string[]): number => {
      const startMs = performance.now();
      execFileSync(process.execPath, [LAUNCHER, '--db', join(folder, 'startup.db'), ...args], {
        stdio: 'ignore',
      });
      return performance.now() - startMs;
    };
    vmolab('run', 'reuse-after-pressure', '--seeds', '1');
    for (const command of ['--help', 'runs']) {
      const medianMs = Array.from({ length: 9 }, () => vmolab(command)).sort((a, b) => a - b)[4];
      yield atMost(`vmolab ${command}`, medianMs, 300, ' ms');
    }
  },

  *inquiries(folder) {
    for (const command of ['robustness', 'advise']) {
      const words = ['--db', join(folder, `${command}.db`), command, 'burst-after-cold-hints', '--jobs', '2'];
      const startMs = performance.now();
      execFileSync(process.execPath, [LAUNCHER, ...words], { stdio: 'ignore' });
      yield atMost(
        `vmolab ${command} burst-after-cold-hints`,
        (performance.now() - startMs) / 1000,
        30,
        ' s',
      );
    }
  },

  *import() {
    const [small, large] = [1e6, 1e7].map((rows) => probe('import', rows));
    yield atMost('Import of 10M trace rows: memory', large.peakBytes / GIB, 1, ' GiB');
    const beside = against(large.cpuSeconds, small.cpuSeconds);
    yield atMost(
      'Import of 10M trace rows against 1M: time',
      large.cpuSeconds / small.cpuSeconds,
      12,
      '×',
      beside,
    );
  },
};
