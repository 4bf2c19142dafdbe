import { describe, expect, it, vi } from 'vitest';
import { file, spanMs, trialOf } from '../../experiment/testing/trials';
import { PageFinder } from './vmo';

const FREE = { touch: '0s', fault: '0s', syscall: '0s', map: '0s' };

/** One 128 KiB read takes 1 ms of latency and 1 ms of transfer. */
const run = (processes, pager = {}, bootOptions = {}) =>
  trialOf({
    system: { costs: FREE, bootOptions, pager: { latency: '1ms', bandwidth: '125MiB/s', ...pager } },
    vmos: { lib: file('1MiB') },
    processes,
  });

const timed = (label, step, start = '0s') => ({
  [label]: { start, steps: [{ measure: label, steps: [step] }] },
});
const prefetch = timed('prefetch', { op: 'prefetch', vmo: 'lib' });

describe('the pager', () => {
  it('widens a fault to its aligned chunk (FLT-1, PG-5)', () => {
    const trial = run(timed('read', { read: 'lib', offset: '124KiB', length: '8KiB' }));
    expect(trial.metrics).toMatchObject({
      pagerRequests: 2,
      pagerBytes: 262144,
      hardFaults: 2,
      pagerWaitMs: 4,
    });
  });

  it('overlaps the latency of concurrent reads, but shares the bandwidth', () => {
    expect(spanMs(run(prefetch, { concurrency: 1 }), 'prefetch')).toEqual([16]);
    expect(spanMs(run(prefetch, { concurrency: 4 }), 'prefetch')).toEqual([9]);
  });

  it('makes a fault inside a prefetch wait for all of it, and sends nothing (PG-2)', () => {
    const trial = run({ ...prefetch, ...timed('fault', { read: 'lib', length: 4096 }, '1ms') });
    expect(spanMs(trial, 'fault')).toEqual([8]);
    expect(trial.metrics).toMatchObject({ pagerRequests: 1, pagerBytes: 2 ** 20, hardFaults: 1 });
  });

  it('wakes a VMO read early if it joined another (PG-1, PG-2)', () => {
    const trial = run({
      ...timed('whole', { read: 'lib', via: 'vmo' }),
      ...timed('part', { read: 'lib', via: 'vmo', length: 4096 }, '1ms'),
    });
    expect([spanMs(trial, 'whole'), spanMs(trial, 'part')]).toEqual([[9], [1]]);
    expect(trial.metrics.pagerRequests).toBe(1);
  });

  it('looks at each page of a long VMO read a few times, however often the read wakes', () => {
    const find = vi.spyOn(PageFinder.prototype, 'find');
    const trial = trialOf({
      vmos: { lib: file('16MiB') },
      processes: timed('read', { read: 'lib', via: 'vmo' }),
    });
    expect(trial.metrics).toMatchObject({ pagerRequests: 1, pageTouches: 4096 });
    expect(find.mock.calls.length).toBeLessThan(3 * 4096);
    find.mockRestore();
  });

  it('cuts a request short where another is outstanding (PG-2)', () => {
    const trial = run({
      ...timed('tail', { op: 'prefetch', vmo: 'lib', offset: '512KiB' }),
      ...timed('all', { op: 'prefetch', vmo: 'lib' }, '1us'),
    });
    expect(trial.metrics).toMatchObject({ pagerRequests: 2, pagerBytes: 2 ** 20, prefetchedPages: 256 });
  });

  it('gives read-ahead pages no bit, and does not count them as prefetched (PG-3)', () => {
    const trial = run({
      app: {
        steps: [
          { op: 'always_need', vmo: 'lib', length: '16KiB' },
          { read: 'lib', length: '4KiB' },
        ],
      },
    });
    expect(trial.census.vmos[0]).toMatchObject({ residentPages: 32, hintedPages: 4 });
    expect(trial.metrics).toMatchObject({ prefetchedPages: 4, unusedPrefetchedPages: 3 });
  });

  it('times each waiter by itself, in whole steps, unless an option is 0 (PG-4)', () => {
    const waitsMs = (limit, step) => {
      const trial = run(
        {
          ...timed('first', { read: 'lib', length: 4096 }),
          ...timed('second', { read: 'lib', length: 4096 }, '2s'),
        },
        { latency: '5s' },
        {
          'kernel.userpager.overtime_timeout_seconds': limit,
          'kernel.userpager.overtime_wait_seconds': step,
        },
      );
      return [...spanMs(trial, 'first'), ...spanMs(trial, 'second')];
    };
    expect(waitsMs(3, 2)).toEqual([4000, 3001]);
    expect(waitsMs(1, 1)).toEqual([1000, 1000]);
    expect(waitsMs(1, 0)).toEqual([5001, 3001]);
    expect(waitsMs(0, 1)).toEqual([5001, 3001]);
  });

  it('counts a hard fault for each thread of a process that shared a wait', () => {
    const steps = [{ read: 'lib', length: '16KiB' }];
    const { metrics } = trialOf({
      system: { memory: '200MiB', pager: { latency: '1s' } },
      vmos: { lib: file('1MiB') },
      processes: { app: { steps: [...steps, { sleep: '1s' }], onPressure: { warning: steps } } },
    });
    expect(metrics).toMatchObject({ pagerRequests: 1, hardFaults: 2, softFaults: 0 });
  });

  it('times out a request that takes too long (PG-4)', () => {
    const trial = run(
      prefetch,
      { latency: '5s' },
      { 'kernel.userpager.overtime_timeout_seconds': 2, 'kernel.userpager.overtime_wait_seconds': 1 },
    );
    expect(trial.failures).toEqual([{ call: 'prefetch', status: 'ZX_ERR_TIMED_OUT', count: 1 }]);
    expect(spanMs(trial, 'prefetch')).toEqual([2000]);
  });
});
