import { describe, expect, it } from 'vitest';
import { at, file, heap, mib, spanMs, trialOf } from '../experiment/testing/trials';
import { InputError } from '../input/input-error';
import { nameMatcher } from './inputs';

const app = (vmos, steps, more = {}) => trialOf({ vmos, processes: { app: { steps } }, ...more });

describe('steps', () => {
  it('pace touches at 4 KiB each, across the members of a group', () => {
    const trial = app({ parts: heap('64KiB', { count: 128 }) }, [
      { measure: 'fill', steps: [{ write: 'parts', rate: '2MiB/s' }] },
    ]);
    expect(spanMs(trial, 'fill')[0]).toBeCloseTo(4000, 0);
    expect(trial.metrics.pageTouches).toBe(2048);
  });

  it('wrap a sequential count round the range', () => {
    const trial = app({ data: heap('1MiB') }, [{ write: 'data', offset: '25%', length: '40KiB', count: 35 }]);
    expect(trial.metrics).toMatchObject({ pageTouches: 35, softFaults: 10 });
  });

  it('cost nothing for the untouched part of a huge VMO', () => {
    const trial = app({ huge: heap('64GiB') }, [{ write: 'huge', pattern: 'uniform', count: 100 }]);
    expect(trial.census.statePages.anonymous).toBe(100);
  });

  it('count a denied call and go on', () => {
    const trial = app({ code: file('1MiB', { writable: false, count: 2 }) }, [
      { op: 'commit', vmo: 'code' },
      { op: 'prefetch', vmo: 'code' },
    ]);
    expect(trial.failures).toEqual([{ call: 'commit', status: 'ZX_ERR_ACCESS_DENIED', count: 2 }]);
    expect(trial.metrics).toMatchObject({ failedCalls: 2, prefetchedPages: 512 });
  });

  it('free everything private at exit, and nothing shared', () => {
    const steps = [{ write: 'data' }, { write: 'own' }, { sleep: '2s' }, { exit: true }];
    const trial = trialOf({
      vmos: { lib: file('1MiB') },
      processes: { app: { vmos: { data: { cloneOf: 'lib' }, own: heap('1MiB') }, steps } },
    });
    expect([1, 3].map((second) => 262144 - at(trial, trial.series.statePages.free, second))).toEqual([
      769, 256,
    ]);
  });

  it('leave a span that the end cut short out of the figures', () => {
    const trial = app({}, [{ repeat: 'forever', steps: [{ measure: 'nap', steps: [{ sleep: '3s' }] }] }]);
    expect(trial.spans).toEqual([
      { label: 'nap', count: 3, unfinished: 1, meanMs: 3000, durationsMs: [3000, 3000, 3000] },
    ]);
  });

  it('report a loop that takes no time', () => {
    const steps = [{ repeat: 'forever', steps: [{ read: 'data', count: { choice: [0] } }] }];
    expect(() => app({ data: heap('4KiB') }, steps)).toThrow(InputError);
  });

  it('prefetch in the background, dropping the oldest of more than 100 MiB (USE-2)', () => {
    const trial = app({ libs: file('20MiB', { count: 10 }) }, [
      { measure: 'hint', steps: [{ op: 'prefetch_async', vmo: 'libs' }] },
    ]);
    expect(spanMs(trial, 'hint')).toEqual([0.005]);
    expect(mib(trial.metrics.prefetchedPages)).toBe(2 * 20 + 100);
  });
});

describe('random streams', () => {
  const experiment = (op, others = {}) => ({
    processes: {
      ...others,
      app: {
        count: 3,
        start: { uniform: ['0s', '2s'] },
        vmos: { libs: file({ lognormal: ['1MiB', 0.5] }, { count: 4 }), data: heap('8MiB') },
        steps: [
          { op, vmo: 'libs', pick: 'uniform' },
          { read: 'libs', pick: { zipf: 1 } },
          { write: 'data', pattern: { zipf: 0.9 }, count: 500 },
        ],
      },
    },
  });
  const work = ({ metrics, census }) => [metrics.pageTouches, census.statePages.anonymous];

  it('give a seed the same workload in every variant, whatever else runs', () => {
    const others = { other: { start: { exponential: '1s' }, steps: [{ sleep: { uniform: ['0s', '1s'] } }] } };
    expect(work(trialOf(experiment('always_need', others)))).toEqual(work(trialOf(experiment('none'))));
  });

  it('differ between seeds', () => {
    expect(work(trialOf(experiment('none'), { seed: 2 }))).not.toEqual(work(trialOf(experiment('none'))));
  });
});

describe('a capture', () => {
  const vmo = (name, kind, residentPages, more = {}) => ({
    name,
    kind,
    parent: -1,
    sizePages: 512,
    residentPages,
    compressedPages: 0,
    ...more,
  });
  const capture = {
    totalBytes: 2 ** 30,
    freeBytes: 900 * 2 ** 20,
    vmos: [
      vmo('blob-a', 'pager', 100),
      vmo('data:blob-a', 'anonymous', 10, { parent: 0 }),
      vmo('heap', 'anonymous', 256, { compressedPages: 50 }),
    ],
    processes: [
      { name: 'shell', vmos: [0, 1, 2] },
      { name: 'fs', vmos: [0] },
    ],
  };
  const captured = (steps) =>
    trialOf(
      { system: { capture: 'c.json' }, processes: { app: { steps } } },
      { inputs: { traces: {}, captures: { 'c.json': capture } } },
    );

  it('starts with its own free memory, and is selected from by name', () => {
    const trial = captured([
      { op: 'prefetch', vmo: 'blob-*' },
      { op: 'prefetch', vmo: 'h??p', process: 'sh*' },
    ]);
    expect(mib(trial.series.statePages.free[0])).toBe(900);
    expect(trial.metrics).toMatchObject({ prefetchedPages: 412, decompressedPages: 50 });
  });

  it('frees what only an exiting process held', () => {
    const { census } = captured([
      { exit: true, process: 'shell' },
      { write: '*', process: 'shell' },
    ]);
    expect(census.vmos).toEqual([{ name: 'blob-a', residentPages: 100, hintedPages: 0, compressedPages: 0 }]);
  });

  it.each([
    ['blob-*', 'blob-12', true],
    ['blob-*', 'data:blob-12', false],
    ['*a*b', 'xaxbxb', true],
    ['a*', 'a*b', true],
    ['a.c', 'abc', false],
    ['?', '', false],
  ])('matches pattern %s against %s: %s', (pattern, name, matches) => {
    expect(nameMatcher(pattern)(name)).toBe(matches);
  });
});
