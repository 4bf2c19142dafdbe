import { describe, expect, it } from 'vitest';
import { at, file, heap, hog, mib, trialOf } from '../../experiment/testing/trials';

const run = (vmos, steps, system = {}, seconds = 100) =>
  trialOf({ duration: `${seconds}s`, system, vmos, processes: { app: { steps } } }, { samples: 2 * seconds });

/** The second, to half a second, by which a channel first shows any pages. */
const firstSecond = (trial, channel) => trial.series.timeMs[channel.findIndex((pages) => pages > 0)] / 1000;

describe('aging', () => {
  const load = [{ op: 'prefetch', vmo: 'lib' }];

  it('runs at the minimum interval while most pages are active, then at the maximum (AGE-3, AGE-4)', () => {
    const trial = run({ lib: file('8MiB') }, load);
    const secondsByAge = trial.series.agePages.map((channel) => Math.floor(firstSecond(trial, channel)));
    expect(secondsByAge).toEqual([0, 2, 4, 19, 34, 49, 64, NaN, 79]);
  });

  it('ignores the ratio with a multiplier of 0', () => {
    const trial = run({ lib: file('8MiB') }, load, {
      bootOptions: { 'kernel.page-scanner.active-ratio-multiplier': 0 },
    });
    expect(Math.floor(firstSecond(trial, trial.series.statePages.pagerInactive))).toBe(30);
  });

  it('does not happen unless the scanner starts at boot', () => {
    const trial = run({ lib: file('8MiB') }, load, {
      bootOptions: { 'kernel.page-scanner.start-at-boot': false },
    });
    expect(trial.series.agePages[0].at(-1)).toBe(2048);
  });

  it('learns of touches through a mapping only at the next harvest, and of VMO reads at once (SCAN-1)', () => {
    const activeAfter = (via) => {
      const trial = run({ lib: file('8MiB') }, [...load, { sleep: '40100ms' }, { read: 'lib', via }]);
      return [40.5, 43.5].map((second) => at(trial, trial.series.statePages.pagerActive, second));
    };
    expect(activeAfter('vmar')).toEqual([0, 2048]);
    expect(activeAfter('vmo')[0]).toBe(2048);
  });

  it('counts mapping as use only where new entries start out accessed (FLT-2)', () => {
    const steps = [...load, { sleep: '40s' }, { op: 'map_range', vmo: 'lib' }];
    const active = [true, false].map((mapSetsAccessed) => {
      const trial = run({ lib: file('8MiB') }, steps, { mapSetsAccessed });
      return at(trial, trial.series.statePages.pagerActive, 44);
    });
    expect(active).toEqual([2048, 0]);
  });

  it('reclaims pages as they are isolated, if lru-action says so (AGE-7, CMP-4)', () => {
    const system = { bootOptions: { 'kernel.page-scanner.lru-action': 'evict_only' } };
    const steps = [...load, { op: 'always_need', vmo: 'lib', length: '2MiB' }];
    expect(run({ lib: file('8MiB') }, steps, system).metrics).toMatchObject({
      evictedPages: 1536,
      hintSkips: 16 * 512,
    });
  });
});

describe('the zero scanner (SCAN-2)', () => {
  it('frees pages written with zeros, at its rate, but not committed ones', () => {
    const system = { bootOptions: { 'kernel.page-scanner.zero-page-scans-per-second': 100 } };
    const vmos = { written: heap('1MiB', { zero: '100%' }), committed: heap('1MiB') };
    const trial = run(vmos, [{ write: 'written' }, { op: 'commit', vmo: 'committed' }], system, 5);
    expect([1.5, 2.5, 5].map((second) => at(trial, trial.series.counters.zeroPagesFreed, second))).toEqual([
      100, 200, 256,
    ]);
    expect(trial.series.statePages.anonymous.at(-1)).toBe(256);
  });
});

describe('page tables (SCAN-3)', () => {
  const twice = [{ op: 'prefetch', vmo: 'lib' }, { read: 'lib' }, { sleep: '40s' }, { read: 'lib' }];

  it('are freed when unused, so that resident pages fault again', () => {
    expect(run({ lib: file('4MiB') }, twice, {}, 41).metrics).toMatchObject({
      evictedPageTables: 2,
      softFaults: 128,
      hardFaults: 0,
    });
  });

  it('stay under the policy never, and in a high-priority address space (RC-7)', () => {
    const never = { bootOptions: { 'kernel.page-scanner.page-table-eviction-policy': 'never' } };
    expect(run({ lib: file('4MiB') }, twice, never).metrics).toMatchObject({
      evictedPageTables: 0,
      softFaults: 64,
    });
    const pinned = run({ lib: file('4MiB') }, [{ op: 'high_priority', vmo: 'lib' }, ...twice]);
    expect(pinned.metrics).toMatchObject({ evictedPageTables: 0, softFaults: 0 });
  });
});

describe('other kinds of pages', () => {
  const compressing = { presets: ['memory_compression', 'lru_memory_compression'] };

  it('are compressed at a cost of output + 8, rounded up to 64, + 16 bytes (RC-4, RC-5)', () => {
    const vmos = {
      half: heap('4MiB', { compressibility: '50%' }),
      poor: heap('1MiB', { compressibility: '29%' }),
      zeros: heap('1MiB'),
    };
    const trial = run(
      vmos,
      [{ write: 'half' }, { write: 'poor' }, { op: 'commit', vmo: 'zeros' }],
      compressing,
      120,
    );
    expect(trial.metrics).toMatchObject({
      compressedPages: 1024,
      failedCompressions: 256,
      zeroPagesFreed: 256,
    });
    expect(trial.census.statePages).toMatchObject({ compressed: (1024 * 2128) / 4096, anonymous: 256 });
  });

  it('are dirty until written back, and then start young (Q-4)', () => {
    const trial = run({ log: file('1MiB') }, [
      { write: 'log' },
      { sleep: '30s' },
      { write: 'log', length: 4096 },
    ]);
    const { dirty, pagerActive } = trial.series.statePages;
    expect([19, 21, 31].map((second) => at(trial, dirty, second))).toEqual([256, 0, 1]);
    expect(at(trial, pagerActive, 21)).toBe(256);
    expect(trial.metrics.writtenBackPages).toBe(257);
  });

  it('are discarded under pressure only when unlocked (RC-6)', () => {
    const fill = (vmo) => [{ op: 'lock', vmo }, { write: vmo }];
    const trial = trialOf({
      duration: '150s',
      system: { memory: '400MiB', presets: ['memory_compression'] },
      vmos: { kept: { kind: 'discardable', size: '8MiB' }, spare: { kind: 'discardable', size: '4MiB' } },
      processes: {
        app: {
          steps: [
            ...fill('kept'),
            ...fill('spare'),
            { op: 'unlock', vmo: 'spare' },
            { sleep: '140s' },
            { read: 'spare' },
          ],
        },
        hog: hog('120s', '250MiB'),
      },
    });
    expect(mib(trial.metrics.discardedPages)).toBe(4);
    expect(trial.failures).toEqual([{ call: 'read', status: 'ZX_ERR_NOT_FOUND', count: 1 }]);
  });

  it('keep their mappings under one-page eviction, where a window unmaps its survivors (RC-2)', () => {
    const softFaults = (evictionWindow) =>
      trialOf({
        duration: '120s',
        system: { memory: '400MiB', evictionWindow },
        vmos: { lib: file('64KiB') },
        processes: {
          app: {
            steps: [
              { op: 'prefetch', vmo: 'lib' },
              { repeat: 'forever', steps: [{ read: 'lib', offset: '60KiB' }, { sleep: '1s' }] },
            ],
          },
          hog: hog('110s', '260MiB'),
        },
      }).metrics;
    expect(softFaults(16)).toMatchObject({ evictedPages: 15, softFaults: 2 });
    expect(softFaults(1)).toMatchObject({ evictedPages: 15, softFaults: 1 });
  });
});
