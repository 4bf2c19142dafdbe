import { describe, expect, it } from 'vitest';
import { at, file, heap, hog, mib, spanMs, trialOf } from '../experiment/testing/trials';

const blob = (size, more = {}) => file(size, { writable: false, ...more });
const close = { close: 'data' };
const hint = { op: 'always_need', vmo: 'data' };
const sleep = (seconds) => ({ sleep: `${seconds}s` });
/** Of the 324 MiB that are not wired, these leave free memory at Warning and at Critical. */
const pressure = { warning: '30MiB', critical: '180MiB' };

/** One process on the file `data`, sampled each half second. */
const run = (steps, { vmos = {}, own = {}, others = {}, seconds = 70, ...system } = {}) =>
  trialOf(
    {
      duration: `${seconds}s`,
      system: { wired: '700MiB', ...system },
      vmos: { data: file('1MiB'), ...vmos },
      processes: { app: { start: '1.1s', vmos: own, steps }, ...others },
    },
    { samples: 2 * seconds },
  );

/** The first sample, in seconds, at which a counter has risen. */
const first = ({ series }, counter) =>
  series.timeMs[series.counters[counter].findIndex((total) => total > 0)] / 1000 || 'never';
const droppedAt = (...args) => first(run(...args), 'droppedFilePages');
const near = (seconds) =>
  expect.toSatisfy((value) => value >= seconds && value <= seconds + 0.5, `${seconds} s`);

describe('Fxfs', () => {
  it.each([
    ['normal', 40],
    ['warning', 10],
    ['critical', 3],
  ])('FS-1, FS-2: at %s a closed file goes at the second tick after its lookup', (level, seconds) => {
    const others = level === 'normal' ? {} : { hog: hog('0s', pressure[level]) };
    expect(droppedAt([hint, close], { others, seconds: seconds + 1 })).toEqual(near(seconds));
  });

  it('FS-1: a change of level puts the next tick one new period ahead', () => {
    expect(droppedAt([hint, close], { others: { hog: hog('18s', pressure.warning) }, seconds: 30 })).toEqual(
      near(28),
    );
  });

  it('FS-1, FS-4: a lower limit applies at once, to each volume', () => {
    const steps = ['data', 'code'].flatMap((vmo) => [{ op: 'prefetch', vmo }, { close: vmo }]);
    const vmos = { data: file('4KiB', { count: 130 }), code: blob('4KiB', { count: 110 }) };
    const trial = run(steps, { vmos, others: { hog: hog('3s', pressure.warning) }, seconds: 5 });
    expect(trial.metrics.droppedFilePages).toBe(30 + 10);
  });

  it('FS-2: a lookup refreshes an entry, and reading or closing does not', () => {
    expect(droppedAt([hint, close, sleep(25), hint, close])).toEqual(near(60));
    expect(droppedAt([hint, sleep(25), { read: 'data' }, close])).toEqual(near(40));
  });

  it('FS-3: a file that outstayed its entry goes when closed, hint and all, and that is no eviction', () => {
    const trial = run([hint, sleep(50), close, sleep(5), { read: 'data' }]);
    expect(first(trial, 'droppedFilePages')).toEqual(near(51.1));
    expect(trial.metrics).toMatchObject({ droppedFilePages: 256, evictedPages: 0, refaultedPages: 0 });
    expect(trial.metrics.pagerBytes).toBe(2 * 2 ** 20);
    expect(trial.census.statePages).toMatchObject({ hintedActive: 0, hintedInactive: 0 });
  });

  it('FS-3: another process or a child keeps it, until that goes too', () => {
    const other = { steps: [{ read: 'data' }, sleep(55), { exit: true }] };
    expect(droppedAt([hint, close], { others: { other } })).toEqual(near(55));
    const own = { copy: { cloneOf: 'data' } };
    expect(droppedAt([hint, close, sleep(50), { close: 'copy' }], { own })).toEqual(near(51.1));
  });

  it('FS-3, FS-8: unwritten data keeps it until the next tick, since closing writes nothing', () => {
    const trial = run([{ read: 'data' }, sleep(45), { write: 'data' }, close]);
    expect([first(trial, 'writtenBackPages'), first(trial, 'droppedFilePages')]).toEqual([
      near(60),
      near(60),
    ]);
  });

  it('FS-3, FS-4: closing applies no DONT_NEED', () => {
    const trial = run([{ read: 'data' }, close], { vmos: { data: blob('1MiB') }, seconds: 2 });
    expect(trial.census.statePages.pagerActive).toBe(256);
  });

  it('FS-8: more than 10 MiB dirty in one file, or a change to Critical, starts write-back', () => {
    const writtenAt = (size, more = {}) =>
      first(
        run([{ write: 'data' }], { vmos: { data: file(size) }, seconds: 25, ...more }),
        'writtenBackPages',
      );
    expect(writtenAt('10MiB')).toEqual(near(20));
    expect(writtenAt('10244KiB')).toEqual(near(1.1));
    expect(writtenAt('1MiB', { others: { hog: hog('4s', pressure.critical) }, seconds: 5 })).toEqual(near(4));
  });

  it('FS-9: only at Critical does a writer wait, once 1% of memory is dirty', () => {
    const steps = [{ read: 'data' }, { measure: 'write', steps: [{ write: 'data' }] }];
    const writeMs = (level, count) => {
      const others = { hog: hog('0s', pressure[level]) };
      const vmos = { data: file('1MiB', { count }) };
      return spanMs(run(steps, { vmos, others, seconds: 2 }), 'write')[0];
    };
    expect(writeMs('critical', 10)).toBeCloseTo(writeMs('warning', 10), 1);
    // The pager's latency, and 10.24 MiB at 400 MiB/s.
    expect(writeMs('critical', 12) - writeMs('warning', 12)).toBeCloseTo(0.2 + 25.6, 0);
  });
});

describe('Blobfs', () => {
  const blobfs = { filesystem: 'blobfs', vmos: { data: blob('1MiB') } };

  it('FS-5: the last close is a DONT_NEED, which the hint survives, and the blob stays', () => {
    const other = { steps: [{ read: 'data' }, sleep(3), close] };
    const trial = run([hint, close], { ...blobfs, others: { other } });
    const { hintedActive, hintedInactive } = trial.series.statePages;
    expect([at(trial, hintedActive, 2.5), at(trial, hintedInactive, 3.5)]).toEqual([256, 256]);
    expect(trial.census.statePages.hintedInactive).toBe(256);
    expect(trial.metrics.droppedFilePages).toBe(0);
  });

  it('FS-6: on x64 a mapping saves an idle page on Fxfs, but not through the clone that Blobfs hands out', () => {
    const evictedMib = (filesystem) => {
      const vmos = { data: blob('64MiB') };
      const boot = { 'kernel.page-scanner.page-table-eviction-policy': 'never' };
      const others = { hog: hog('40s', '230MiB') };
      const options = { filesystem, arch: 'x64', bootOptions: boot, vmos, others, seconds: 42 };
      return mib(run([{ read: 'data' }], options).metrics.evictedPages);
    };
    expect(evictedMib('fxfs')).toBe(0);
    expect(evictedMib('blobfs')).toBeGreaterThan(15);
  });
});

describe('close', () => {
  it('drops nothing without a filesystem', () => {
    expect(droppedAt([hint, close], { filesystem: 'none' })).toBe('never');
  });

  it("frees a process's own memory, which is empty at its next use, and spares what is shared", () => {
    const steps = [
      { write: 'own' },
      { write: 'data' },
      sleep(1),
      { close: 'own' },
      close,
      close,
      sleep(1),
      { write: 'own' },
    ];
    const trial = run(steps, { own: { own: heap('2MiB') }, vmos: { data: heap('1MiB') }, seconds: 4 });
    expect([2, 3, 4].map((second) => mib(at(trial, trial.series.statePages.anonymous, second)))).toEqual([
      3, 1, 3,
    ]);
  });

  it('ends the high priority of its mapping', () => {
    const trial = run([{ op: 'high_priority', vmo: 'data' }, sleep(1), close], { seconds: 3 });
    expect([2, 3].map((second) => at(trial, trial.series.statePages.highPriority, second))).toEqual([256, 0]);
  });
});
