import { describe, expect, it } from 'vitest';
import { eventsOf, file, heap, hog, mib, trialOf } from '../../experiment/testing/trials';

const seconds = (events) => events.map((event) => Math.round(event.timeMs / 1000));

/** 400 MiB of RAM with 100 MiB of files that have aged out by 100 s, which leaves 300 MiB free. */
const withColdFiles = (processes, bootOptions = {}, op = 'prefetch') =>
  trialOf({
    duration: '200s',
    system: { memory: '400MiB', bootOptions },
    vmos: { files: file('100MiB') },
    processes: { loader: { steps: [{ op, vmo: 'files' }] }, ...processes },
  });

describe('pressure levels', () => {
  it('change one page past the debounce, on the way down and up (WD-1)', () => {
    const change = (op, offset, length) => [{ op, vmo: 'heap', offset, length }, { sleep: '1s' }];
    const steps = [
      change('commit', 0, '101MiB'),
      change('commit', '101MiB', 4096),
      change('decommit', 0, 513 * 4096),
      change('decommit', 513 * 4096, 4096),
    ].flat();
    const trial = trialOf({
      system: { memory: '400MiB' },
      processes: { app: { vmos: { heap: heap('200MiB') }, steps } },
    });
    expect(eventsOf(trial, 'level').map(({ to, freePages }) => [to, freePages])).toEqual([
      ['Warning', 299 * 256 - 1],
      ['Normal', 301 * 256 + 1],
    ]);
    expect(trial.metrics.warningMs).toBeCloseTo(2000, 0);
  });

  it('are signalled at once when worse, and only after the hysteresis when better (WD-2, WD-6)', () => {
    const trial = trialOf(
      {
        duration: '20s',
        system: { memory: '400MiB' },
        vmos: { marks: heap('4KiB') },
        processes: {
          hog: hog('1s', '260MiB', {
            steps: [
              { op: 'commit', vmo: 'heap' },
              { sleep: '1s' },
              { op: 'decommit', vmo: 'heap', length: '100MiB' },
            ],
          }),
          watcher: {
            steps: [{ sleep: '1s' }],
            onPressure: { warning: [{ read: 'marks' }], critical: [{ read: 'marks', count: 10 }] },
          },
        },
      },
      { samples: 20 },
    );
    const touches = trial.series.counters.pageTouches;
    expect([touches[1], touches[2], touches[12], touches[13]]).toEqual([0, 11, 11, 12]);
  });
});

describe('background eviction', () => {
  it('starts 5 s after Critical and aims at 151 MiB (WD-3, WD-4)', () => {
    const [eviction, ...more] = eventsOf(withColdFiles({ hog: hog('100s', '200MiB') }), 'eviction');
    expect(Math.round(eviction.startMs / 1000)).toBe(105);
    expect(mib(eviction.evictedPages)).toBe(51);
    expect(more).toEqual([]);
  });

  it('starts at once if Imminent comes while the timer is pending (WD-4)', () => {
    const trial = withColdFiles({ first: hog('100s', '200MiB'), second: hog('102s', '45MiB') });
    expect(eventsOf(trial, 'eviction-armed').map((event) => event.delayMs)).toEqual([5000, 0]);
    expect(seconds(eventsOf(trial, 'eviction'))).toEqual([102]);
  });

  it('is one-shot unless continuous (WD-5)', () => {
    const processes = { first: hog('100s', '200MiB'), second: hog('150s', '20MiB') };
    expect(mib(withColdFiles(processes).metrics.evictedPages)).toBe(51);
    expect(
      mib(withColdFiles(processes, { 'kernel.oom.evict-continuous': true }).metrics.evictedPages),
    ).toBeGreaterThanOrEqual(71);
  });

  it('aims at 301 MiB with evict-at-warning', () => {
    const trial = withColdFiles({ hog: hog('100s', '30MiB') }, { 'kernel.oom.evict-at-warning': true });
    expect(mib(trial.metrics.evictedPages)).toBe(31);
  });

  it('skips hinted pages and makes them young, so that a burst just after finds nothing (CMP-1)', () => {
    const burstAt = (start) =>
      withColdFiles({ first: hog('100s', '200MiB'), second: hog(start, '60MiB') }, {}, 'always_need').metrics;
    expect(burstAt('105200ms')).toMatchObject({ oom: true, hintSkips: 25600, evictedPages: 0 });
    expect(burstAt('115s')).toMatchObject({
      oom: false,
      oomRescues: 1,
      evictedHintedPages: 2560,
      evictedPagesAtOom: 2560,
    });
  });
});

describe('the OOM level', () => {
  it('stalls allocations for rescue passes of 10 MiB (OOM-1, OOM-2, OOM-4)', () => {
    const trial = withColdFiles({ hog: hog('20s', '275MiB') });
    expect(
      eventsOf(trial, 'rescue').map(({ evictedPages, recovered }) => [mib(evictedPages), recovered]),
    ).toEqual([
      [10, true],
      [10, true],
      [10, true],
    ]);
    expect(trial.metrics.oomRescues).toBe(3);
    expect(trial.metrics.allocationStallMs).toBeCloseTo(3 * 2.56, 0);
  });

  it('is a real OOM when all reclaimable pages are active (EV-2, OOM-3)', () => {
    const trial = withColdFiles({ hog: hog('1s', '275MiB') });
    expect(trial.metrics).toMatchObject({ oom: true, evictedPages: 0, oomRescues: 0 });
    expect(mib(trial.census.statePages.pagerActive)).toBe(100);
  });

  it('cannot rescue with eviction turned off', () => {
    expect(
      withColdFiles({ hog: hog('100s', '275MiB') }, { 'kernel.page-scanner.enable-eviction': false }).metrics
        .oom,
    ).toBe(true);
  });

  it('kills the newest flagged job and goes on, with jobkill (OOM-5)', () => {
    const trial = trialOf({
      system: { memory: '400MiB', bootOptions: { 'kernel.oom.behavior': 'jobkill' } },
      processes: {
        older: hog('0s', '100MiB', { killOnOom: true }),
        newer: hog('1s', '100MiB', { killOnOom: true }),
        vital: hog('2s', '200MiB'),
      },
    });
    expect(eventsOf(trial, 'kill').map((event) => event.process)).toEqual(['newer']);
    expect(trial.metrics).toMatchObject({
      oom: true,
      oomKills: 1,
      endTimeMs: 10_000,
      allocationStallMs: expect.closeTo(500, 0),
    });
    expect(mib(trial.series.statePages.anonymous.at(-1))).toBe(300);
  });

  describe('with jobkill (OOM-5)', () => {
    const job = (start, size) => hog(start, size, { killOnOom: true });
    const run = (processes, bootOptions = {}) =>
      trialOf({
        duration: '60s',
        system: { memory: '200MiB', bootOptions: { 'kernel.oom.behavior': 'jobkill', ...bootOptions } },
        processes,
      });
    const tooSmall = { big: job('0s', '100MiB'), small: job('1s', '1MiB'), vital: hog('2s', '55MiB') };

    it('kills no second job if the first freed too little', () => {
      const trial = run(tooSmall);
      expect(eventsOf(trial, 'kill').map((event) => event.process)).toEqual(['small']);
      expect(eventsOf(trial, 'rescue')).toHaveLength(1);
      expect(trial.events.at(-1).cause).toBe('allocation-stalled');
    });

    it('lets allocations resume at each aging under evict-continuous (WD-5)', () => {
      const trial = run(tooSmall, { 'kernel.oom.evict-continuous': true });
      expect(trial.metrics).toMatchObject({ oomKills: 1, endTimeMs: 60_000 });
    });

    it('postpones the kill of a relapse by the hysteresis', () => {
      const trial = run({
        a: job('0s', '50MiB'),
        b: job('1s', '50MiB'),
        first: hog('2s', '60MiB'),
        second: hog('5s', '50MiB'),
      });
      expect(seconds(eventsOf(trial, 'kill'))).toEqual([2, 15]);
    });
  });

  it('comes sooner under a memory limit (CFG-6)', () => {
    const runsOut = (limitMib) =>
      trialOf({
        system: { bootOptions: { 'kernel.memory-limit-mb': limitMib } },
        processes: { hog: hog('1s', '60MiB') },
      }).metrics.oom;
    expect([0, 100, 4096].map(runsOut)).toEqual([false, true, false]);
  });

  it('panics after a stall of 30 s when there is no job to kill (OOM-1)', () => {
    const system = { memory: '400MiB', bootOptions: { 'kernel.oom.behavior': 'jobkill' } };
    const trial = trialOf({ duration: '60s', system, processes: { hog: hog('1s', '400MiB') } });
    expect(trial.metrics.endTimeMs - trial.metrics.oomTimeMs).toBeCloseTo(500 + 30_000, 0);
    expect(trial.events.at(-1).cause).toBe('allocation-stalled');
  });

  it('comes only when an allocation fails, without the watchdog', () => {
    const system = { memory: '400MiB', bootOptions: { 'kernel.oom.enable': false } };
    expect(trialOf({ system, processes: { hog: hog('1s', '400MiB') } }).metrics).toMatchObject({
      oom: false,
      minFreeBytes: 0,
    });
    expect(eventsOf(trialOf({ system, processes: { hog: hog('1s', '401MiB') } }), 'oom')[0].cause).toBe(
      'allocation-failed',
    );
  });
});
