import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { GIB, KIB, MIB, PAGE_BYTES } from '@engine/sim/units';
import { atLeast, atMost, type Figure, shown } from './figure';
import { least, probe, quickest, sideBySideSeconds, wholeRuns, wholeTrial } from './measure';
import type { Start } from './probes';
import {
  appsUnderPressure,
  BASE_SCALE,
  onResidentPages,
  RESIDENT,
  type Scale,
  ZIPF,
  zipfTouches,
} from './workloads';

const LAUNCHER = 'main/launcher/vmolab.js';

const apps = (change: Partial<Scale> = {}): string => appsUnderPressure({ ...BASE_SCALE, ...change });

function* tenfold(
  what: string,
  base: { seconds: number; peakBytes: number },
  large: typeof base,
): Generator<Figure> {
  const times = `${shown(large.seconds, ' s')} against ${shown(base.seconds, ' s')}`;
  const sizes = `${shown(large.peakBytes / MIB, ' MiB')} against ${shown(base.peakBytes / MIB, ' MiB')}`;
  yield atMost(`Ten times the ${what}: time`, large.seconds / base.seconds, 12, '×', times);
  yield atMost(`Ten times the ${what}: memory`, large.peakBytes / base.peakBytes, 10, '×', sizes);
}

/** Each is given a folder for its databases. */
export const BENCHMARKS: Record<string, (folder: string) => Generator<Figure>> = {
  *zipf() {
    // In turns, so that a busy spell on the host slows both.
    const rounds = [1, 2, 3].map(() => ({ lru: probe('lru'), trial: wholeTrial(zipfTouches(), 3) }));
    const lru = quickest(rounds.map((round) => round.lru));
    const { seconds, metrics } = quickest(rounds.map((round) => round.trial));
    if (metrics.pageTouches !== ZIPF.touches)
      throw new Error('The Zipf benchmark did not finish its touches');
    const rate = (time: number, misses: number): string =>
      `${shown(ZIPF.touches / time / 1e6, 'M/s')} with ${shown((100 * misses) / ZIPF.touches, '%')} misses`;
    const beside = `${rate(seconds, metrics.hardFaults)}; LRU ${rate(lru.seconds, lru.misses)}`;
    yield atLeast('Zipf touches, as a share of bare LRU', lru.seconds / seconds, 1 / 3, '×', beside);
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

  /** Each worker compiles the engine for itself, so a first run gains less than later ones. */
  *workers(folder) {
    const inTurns = (ways: (() => number)[]): number[] => {
      const rounds = [1, 2, 3, 4].map(() => ways.map((way) => way()));
      return ways.map((_, way) => Math.min(...rounds.map((round) => round[way])));
    };
    const run = (jobs: number, start: Start) => (): number =>
      wholeRuns(folder, apps(), jobs, 1, start)[0].seconds;
    const halves = (): number => sideBySideSeconds(folder, apps({ seeds: BASE_SCALE.seeds / 2 }), 2);
    const against = (two: number, one: number): string => `${shown(two, ' s')} against ${shown(one, ' s')}`;

    const [one, two, apart] = inTurns([run(1, 'cold'), run(2, 'cold'), halves]);
    const beside = `${against(two, one)}; two separate processes ${shown(one / apart, '×')}`;
    yield atLeast('Two workers against one, from a cold start', one / two, 1.8, '×', beside);
    const [oneAgain, twoAgain] = inTurns([run(1, 'again'), run(2, 'again')]);
    yield atLeast(
      'Two workers against one, on a second run',
      oneAgain / twoAgain,
      1.8,
      '×',
      against(twoAgain, oneAgain),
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
    const beside = `${shown(large.cpuSeconds, ' s')} against ${shown(small.cpuSeconds, ' s')}`;
    yield atMost(
      'Import of 10M trace rows against 1M: time',
      large.cpuSeconds / small.cpuSeconds,
      12,
      '×',
      beside,
    );
  },
};
