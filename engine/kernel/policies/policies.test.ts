import { describe, expect, it, vi } from 'vitest';
import { at, eventsOf, file, heap, hog, mib, scenarioOf, trialOf } from '../../experiment/testing/trials';
import { POLICIES } from '.';

/** 64 MiB of files get the op at once. From 100 s a heap grows so fast that hinted pages are still young at OOM. */
const burst = (policies, { op = 'always_need', size = '100MiB', bootOptions = {} } = {}) =>
  trialOf({
    duration: '120s',
    system: { memory: '190MiB', policies, bootOptions: { 'kernel.oom.critical-mb': 100, ...bootOptions } },
    vmos: { libs: file('64MiB') },
    processes: {
      loader: { steps: [{ op, vmo: 'libs' }] },
      hog: { start: '100s', vmos: { heap: heap(size) }, steps: [{ write: 'heap', rate: '40MiB/s' }] },
    },
  });

const unpressed = (policies, steps, seconds = 10) =>
  trialOf(
    {
      duration: `${seconds}s`,
      system: { policies },
      vmos: { libs: file('16MiB') },
      processes: { app: { steps } },
    },
    { samples: 2 * seconds },
  );

const hintedMib = (trial, second) => {
  const { hintedActive, hintedInactive } = trial.series.statePages;
  return mib(at(trial, hintedActive, second) + at(trial, hintedInactive, second));
};

const HINT = { op: 'always_need', vmo: 'libs' };

it('leaves Zircon as it is while every policy is off', () => {
  const off = Object.fromEntries(Object.keys(POLICIES).map((name) => [name, false]));
  expect(burst(off)).toEqual(burst(undefined));
  expect(burst(off).metrics).toMatchObject({ oom: true, evictedPages: 0 });
});

it.each(Object.entries(POLICIES))('reads the examples of %s', (name, { examples }) => {
  for (const value of examples) {
    const { system } = scenarioOf({ system: { policies: { [name]: value } }, processes: { idle: {} } });
    expect(Object.keys(system.policies)).toEqual([name]);
  }
});

describe('hint_keeps_age', () => {
  it.each(['none', 'evict_only'])('lets only a rescue take hinted pages, under lru-action=%s', (action) => {
    const { metrics } = burst(
      { hint_keeps_age: true },
      { bootOptions: { 'kernel.page-scanner.lru-action': action } },
    );
    expect(metrics.oom).toBe(false);
    expect(metrics.hintSkips).toBeGreaterThanOrEqual(64 * 256);
    expect(metrics.evictedPagesAtOom).toBe(metrics.evictedPages);
  });
});

describe.each(['rescue_forces_aging', 'rescue_takes_active'])('%s', (name) => {
  it('saves a system whose only reclaimable pages are young', () => {
    expect(burst({ [name]: true }).metrics).toMatchObject({ oom: false, hintSkips: 64 * 256 });
  });

  it('gives up once nothing can be freed, even with pages that age and cannot be compressed', () => {
    const bootOptions = {
      'kernel.compression.reclaim_anonymous': true,
      'kernel.compression.reclaim_zero_forks': true,
    };
    expect(burst({ [name]: true }, { size: '200MiB', bootOptions }).metrics).toMatchObject({
      oom: true,
      evictedPages: 64 * 256,
    });
  });
});

it('forces two agings at most', () => {
  const trial = trialOf({
    system: { memory: '100MiB', policies: { rescue_forces_aging: true } },
    processes: { hog: hog('1s', '60MiB') },
  });
  expect(eventsOf(trial, 'rescue')).toMatchObject([{ passes: 3, recovered: false }]);
});

it('takes the older of the active pages first', () => {
  const { census } = trialOf({
    duration: '3s',
    system: { memory: '100MiB', policies: { rescue_takes_active: true } },
    vmos: { older: file('16MiB'), newer: file('16MiB') },
    processes: {
      loader: {
        steps: [{ op: 'prefetch', vmo: 'older' }, { sleep: '2.2s' }, { op: 'prefetch', vmo: 'newer' }],
      },
      hog: hog('2.5s', '20MiB'),
    },
  });
  const held = Object.fromEntries(census.vmos.map(({ name, residentPages }) => [name, mib(residentPages)]));
  expect(held).toMatchObject({ older: 6, newer: 16 });
});

it('lets a hint lapse, counting from when it was last given', () => {
  const trial = unpressed({ hint_expiry: '3s' }, [HINT, { sleep: '2s' }, { ...HINT, length: '4MiB' }]);
  expect([2.5, 3.5, 5.5].map((second) => hintedMib(trial, second))).toEqual([16, 4, 0]);
});

it.each([
  ['6MiB', 6],
  ['1%', 10.24],
  [0, 0],
])('hints no more than a budget of %s, and still prefetches', (budget, expected) => {
  const trial = unpressed({ hint_budget: budget }, [HINT]);
  expect(hintedMib(trial, 1)).toBeCloseTo(expected, 2);
  expect(mib(trial.metrics.prefetchedPages)).toBe(16);
});

describe('prefetch_starts_inactive', () => {
  const policies = { prefetch_starts_inactive: true };

  it.each(['vmo', 'vmar'])('keeps what a %s PREFETCH loads inactive until it is used', (via) => {
    const trial = unpressed(policies, [
      { op: 'prefetch', vmo: 'libs', via },
      { sleep: '4s' },
      { read: 'libs', length: '4MiB' },
    ]);
    const active = (second) => mib(at(trial, trial.series.statePages.pagerActive, second));
    expect([0.5, 3.5, 6.5].map(active)).toEqual([0, 0, 4]);
  });

  it('leaves ALWAYS_NEED alone', () => {
    expect(unpressed(policies, [HINT])).toEqual(unpressed(undefined, [HINT]));
  });
});

it('fails an audited trial whose policy makes the evictor spin', () => {
  const leavesItFirstInLine = ({ reclaimer }) => (reclaimer.keepHinted = () => {});
  const spy = vi.spyOn(POLICIES.hint_keeps_age, 'install').mockImplementation(leavesItFirstInLine);
  expect(() => burst({ hint_keeps_age: true })).toThrow(/Broken invariant: the evictor tried \d+ candidates/);
  spy.mockRestore();
});
