import { describe, expect, it } from 'vitest';
import { at, file, hog, trialOf } from '../../experiment/testing/trials';

const LOANS = { 'kernel.ppb.loan': true, 'kernel.ppb.borrow-on-mru': true };
const PREFETCH = { op: 'prefetch', vmo: 'lib' };
/** Uses the file until its first generation has been drained. */
const USE = { repeat: 120, steps: [{ read: 'lib', via: 'vmo' }, { sleep: '1s' }] };

/** A file of 1,024 pages, and a pool of 512. */
const run = (steps, system = {}, others = {}) =>
  trialOf(
    {
      duration: '130s',
      system: { memory: '400MiB', filesystem: 'none', loanable: '2MiB', bootOptions: LOANS, ...system },
      vmos: { lib: file('4MiB') },
      processes: { app: { steps: [...steps, { sleep: '1min' }] }, ...others },
    },
    { samples: 130 },
  );
const loanedAtEnd = (trial) => 512 - trial.series.statePages.unusedLoan.at(-1);

describe('loaned frames', () => {
  it('are never free memory, and free the frames that they replace (LOAN-1, LOAN-3)', () => {
    const trial = run([USE]);
    const freePages = [2, 130].map((second) => at(trial, trial.series.statePages.free, second));
    expect(freePages).toEqual([394 * 256, 396 * 256]);
    expect(trial.metrics.loanedPages).toBe(512);
  });

  it.each([
    ['nothing uses', [PREFETCH], {}],
    ['is in an Fxfs file, which traps writes', [USE], { filesystem: 'fxfs' }],
    ['is hinted', [{ op: 'always_need', vmo: 'lib' }, USE], {}],
    ['has high priority', [{ op: 'high_priority', vmo: 'lib' }, USE], {}],
    [
      'is on a system that only lends',
      [USE],
      { bootOptions: { ...LOANS, 'kernel.ppb.borrow-on-mru': false } },
    ],
  ])('do not go to a page that %s (LOAN-2, LOAN-3)', (_, steps, system) => {
    expect(run(steps, system).metrics.loanedPages).toBe(0);
  });

  it.each([
    [PREFETCH, 512],
    [{ op: 'always_need', vmo: 'lib' }, 0],
    [{ write: 'lib' }, 0],
  ])('are given up for %j, and %i borrowed again (LOAN-4)', (step, borrowedAgain) => {
    const trial = run([USE, step]);
    expect(trial.metrics).toMatchObject({ loanedPages: 512 + borrowedAgain, evictedPages: 0 });
    expect(loanedAtEnd(trial)).toBe(borrowedAgain);
  });

  it('lose their pages to high priority (LOAN-4)', () => {
    const trial = run([USE, { op: 'high_priority', vmo: 'lib' }]);
    expect([trial.metrics.evictedPages, trial.metrics.refaultedPages, loanedAtEnd(trial)]).toEqual([
      512, 512, 0,
    ]);
  });

  it('give a rescue nothing (LOAN-5)', () => {
    const steps = [USE, { op: 'dont_need', vmo: 'lib' }];
    const { metrics } = run(steps, { loanable: '4MiB' }, { hog: hog('125s', '348MiB') });
    expect(metrics).toMatchObject({ loanedPages: 1024, evictedPages: 1024, oom: true });
    expect(run(steps, { loanable: 0 }, { hog: hog('125s', '348MiB') }).metrics.oom).toBe(false);
  });
});
