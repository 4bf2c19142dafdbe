import { describe, expect, it } from 'vitest';
import { eventsOf, file, heap, hog, trialOf } from '../experiment/testing/trials';

const EXPANDED = { 'kernel.oom.experimental_expand_memory_stall': true };

/** From 1 s on, a reader waits for a slow pager, which is a stall only with the expanded definition. */
const run = (processes, { stallMs = 5000, ...system } = {}, inputs = undefined) =>
  trialOf(
    {
      system: { bootOptions: EXPANDED, pager: { latency: `${stallMs}ms` }, ...system },
      vmos: { data: file('4KiB') },
      processes: { reader: { start: '1s', steps: [{ read: 'data' }] }, ...processes },
    },
    { inputs },
  );
const app = (score, start = '0s', size = '1MiB') => hog(start, size, { score });
const kills = (trial) =>
  eventsOf(trial, 'stall-kill').map(({ process, stall, timeMs }) => [
    process,
    stall,
    Math.floor(timeMs / 50) * 50,
  ]);

describe('stalls', () => {
  it('STALL-1: a wait for the pager counts only with the expanded definition', () => {
    expect(run({}, { bootOptions: {} }).metrics.stallSomeMs).toBe(0);
    expect(run({}).metrics.stallSomeMs).toBeCloseTo(5000, 0);
  });

  it('STALL-1: a wait for memory counts, and the evictor does not count as running', () => {
    const { metrics } = trialOf({
      duration: '40s',
      vmos: { data: file('200MiB') },
      processes: { app: { steps: [{ op: 'prefetch', vmo: 'data' }] }, hog: hog('35s', '900MiB') },
    });
    expect(metrics.stallSomeMs).toBeGreaterThan(1);
    expect(metrics.stallSomeMs).toBeCloseTo(metrics.allocationStallMs, 2);
    expect(metrics.stallFullMs).toBeCloseTo(metrics.stallSomeMs, 2);
  });

  it('STALL-2: stalls that overlap count once, and are full only while nothing runs', () => {
    const { metrics } = run(
      {
        second: { start: '2s', steps: [{ read: 'data' }] },
        worker: {
          start: '3s',
          vmos: { own: heap('4KiB') },
          steps: [{ write: 'own', count: 1000 }, { sleep: '1s' }],
        },
      },
      { costs: { touch: '1ms' } },
    );
    expect(metrics.pagerWaitMs).toBeGreaterThan(8900);
    expect(metrics.stallSomeMs).toBeCloseTo(5000, -1);
    expect(metrics.stallFullMs).toBeCloseTo(4000, -1);
  });

  it("STALL-2: a trace's own work counts as running, until a kill ends it", () => {
    const trace = {
      vmos: [{ process: 'app', name: 'heap', kind: 'anonymous', sizePages: 1 }],
      timeNs: Float64Array.of(0, 9e9),
      vmo: Uint32Array.of(0, 0),
      firstPage: Uint32Array.of(0, 0),
      pageCount: Uint32Array.of(1, 1),
      op: Uint8Array.of(1, 1),
    };
    const processes = { worker: { score: 900, steps: [{ replay: 'work.csv' }] } };
    const fullMs = (system) =>
      run(processes, system, { traces: { 'work.csv': trace }, captures: {} }).metrics.stallFullMs;
    expect(fullMs({})).toBe(0);
    expect(fullMs({ killer: true, wired: '800MiB' })).toBeCloseTo(5000 - 75, -2);
  });
});

describe('the low-memory killer', () => {
  it('STALL-3: acts when the stall within the window reaches the threshold', () => {
    expect(kills(run({ a: app(0) }, { killer: true, stallMs: 690 }))).toEqual([]);
    expect(kills(run({ a: app(0) }, { killer: true, stallMs: 710 }))).toEqual([['a', 'full', 1700]]);
  });

  it('STALL-3: forgets a stall that has left the window', () => {
    const again = (start) => ({ start, vmos: { own: file('4KiB') }, steps: [{ read: 'own' }] });
    const count = (start) =>
      run({ a: app(0), b: again(start) }, { killer: true, stallMs: 400 }).metrics.stallKills;
    expect([count('1.6s'), count('1.8s')]).toEqual([1, 0]);
  });

  it('STALL-4, STALL-5: kills one a window, by score and then by age or size, and spares the rest', () => {
    const processes = {
      small: app(200),
      large: app(200, '0.1s', '2MiB'),
      late: app(900, '0.1s', '2MiB'),
      early: app(900),
      system: app(-1),
      unscored: hog('0s', '1MiB'),
    };
    const trial = run(processes, { killer: true, stallMs: 8000 });
    expect(kills(trial)).toEqual(
      ['early', 'late', 'large', 'small'].map((name, index) => [name, 'full', 1700 + 1000 * index]),
    );
    expect(trial.metrics).toMatchObject({ oom: false, oomKills: 0, stallKills: 4 });
    expect(trial.census.statePages.anonymous).toBe(512);
  });

  it('STALL-5: `some` kills only at Warning or worse, and only above a score of 200', () => {
    const killed = (score, wired) => kills(run({ a: app(score) }, { killer: true, stallMs: 100, wired }));
    expect(killed(201, '800MiB')).toEqual([['a', 'some', 1050]]);
    expect([killed(200, '800MiB'), killed(201, '1MiB')]).toEqual([[], []]);
  });
});
