import { describe, expect, it } from 'vitest';
import { gateResult } from '@main/present';
import { oomTable } from '@main/present/tables/run-tables';
import { answerOf, sentencesOf } from '@main/present/testing/sentences';
import { compareRuns, formatOutcome, gate } from '..';
import { isHinted, madeUpRun, oomIf } from '../testing/made-up-run';

type Shape = Parameters<typeof madeUpRun>[1];

const calm = (shape?: Shape) =>
  madeUpRun((_, seed) => ({ rates: { evictedPages: seed } }), { id: 'calm', ...shape });
const failing = (ooms: number, shape?: Shape) =>
  madeUpRun((cell, seed) => ({ ...oomIf(isHinted(cell) && seed <= ooms), rates: { evictedPages: seed } }), {
    id: 'failing',
    ...shape,
  });

const pairs = ({ contrasts }: ReturnType<typeof compareRuns>) =>
  contrasts.map(({ variant, baseline }) => `${variant} / ${baseline}`);

describe('comparing saved runs', () => {
  it('lists the settings that differ, and pairs namesakes when only the system does', () => {
    const comparison = compareRuns([
      calm(),
      { ...failing(16, { memory: '900MiB' }), engineVersion: '1.1.0' },
    ]);
    expect(comparison.differences).toEqual([
      { setting: 'engine version', values: ['1.0.0', '1.1.0'] },
      { setting: 'system.memory', values: ['1GiB', '900MiB'] },
    ]);
    expect(pairs(comparison)).toEqual(
      ['PREFETCH', 'ALWAYS_NEED'].map(
        (name) => `${name} (memory 900MiB, engine 1.1.0) / ${name} (memory 1GiB, engine 1.0.0)`,
      ),
    );
    expect(comparison.leading).toBe(comparison.contrasts[1].variant);
    expect(comparison.contrasts[1].metrics.oom).toMatchObject({ test: 'mcnemar', judgement: 'worse' });
  });

  it('leads with the variant that changed, not with the first', () => {
    const after = madeUpRun(
      (cell, seed) => ({ rates: { evictedPages: isHinted(cell) ? 2 * seed : seed + (seed % 2 ? 1 : -1) } }),
      { id: 'after' },
    );
    const comparison = compareRuns([calm(), after]);
    expect(comparison.leading).toBe('ALWAYS_NEED (after)');
    expect(answerOf(comparison)).toContain('than ALWAYS_NEED (after) on eviction, by 6.45 MiB');
  });

  it('warns that a difference leaves out the seeds that only one run has', () => {
    expect(oomTable(compareRuns([calm(), failing(4, { seeds: 8 })])).notes.join()).toContain(
      'both sides have',
    );
    expect(oomTable(compareRuns([calm(), failing(4)])).notes).toEqual([]);
  });

  it('takes any variant of any run as the baseline, and pairs across ops', () => {
    const comparison = compareRuns([calm(), failing(16)], { runId: 'failing', variant: 'ALWAYS_NEED' });
    expect(comparison.runs.map(({ id }) => id)).toEqual(['failing', 'calm']);
    expect(pairs(comparison)).toEqual(
      ['PREFETCH (failing)', 'PREFETCH (calm)', 'ALWAYS_NEED (calm)'].map(
        (name) => `${name} / ALWAYS_NEED (failing)`,
      ),
    );
    expect(comparison.contrasts.every(({ paired }) => paired)).toBe(true);
  });

  it.each([
    [{ heap: '800MiB' }, 'their workloads differ'],
    [{ seeds: [101, 102, 103] }, 'they share no seed'],
  ])('does not pair with %j, and says why', (shape, reason) => {
    const comparison = compareRuns([calm(), failing(16, shape)]);
    expect(comparison.contrasts[1].metrics).toMatchObject({
      oom: { test: 'fisher' },
      evictedPages: { test: 'welch' },
    });
    expect(sentencesOf(comparison)).toContain(`not paired by seed, because ${reason}`);
  });

  it('names the part of the workload that differs', () => {
    expect(compareRuns([calm(), calm({ heap: '800MiB' })]).differences).toEqual([
      { setting: 'vmos.heap.size', values: ['700MiB', '800MiB'] },
    ]);
  });

  it('compares the counters of unpaired trials over the same spread of lifetimes', () => {
    const evicted = (other: ReturnType<typeof calm>) =>
      compareRuns([calm(), other]).contrasts[1].metrics.evictedPages;
    expect(evicted(failing(16, { heap: '800MiB' }))).toMatchObject({
      // Seeds 1 to 16 count for 40 seconds, and the rest for 100.
      baselineMean: (8.5 * 40 + 24.5 * 100) / 2,
      difference: 0,
      truncated: true,
    });
    expect(evicted(calm({ duration: '200s' }))).toMatchObject({
      baselineMean: 16.5 * 100,
      difference: 0,
      truncated: true,
    });
  });

  it('meets sweeps where they agree, however the values are written', () => {
    const comparison = compareRuns([calm({ sweep: '1MiB/s, 2MiB/s' }), calm({ sweep: '2048KiB/s, 3MiB/s' })]);
    expect(comparison.points).toEqual([{ growth: '2MiB/s' }]);
    expect(sentencesOf(comparison)).toContain('leaves out 2 points');
    expect(compareRuns([calm({ sweep: '2MiB/s, 4MiB/s' }), calm()]).points).toEqual([{ growth: '4MiB/s' }]);
    expect(compareRuns([calm({ sweep: '1MiB/s' }), calm({ sweep: '2MiB/s' })]).contrasts).toHaveLength(2);
    expect(() => compareRuns([calm({ sweep: '1MiB/s, 2MiB/s' }), calm({ sweep: '3MiB/s, 4MiB/s' })])).toThrow(
      'share no sweep point',
    );
  });

  it('says so when a run repeats another', () => {
    expect(answerOf(compareRuns([calm(), calm()]))).toContain('give the same figures');
  });
});

describe('the gate', () => {
  const worded = (comparison, metric) => gateResult(comparison, gate(comparison, metric));

  it('calls a change of 0.009% negligible whatever its p, and the gate passes it', () => {
    const reading = (factor: number) =>
      madeUpRun(() => ({ rates: { pagerBytes: 100 * 2 ** 20 * factor } }), { id: `${factor}` });
    const comparison = compareRuns([reading(1), reading(1.00009)]);
    const { pagerBytes } = comparison.contrasts[0].metrics;
    expect(pagerBytes.adjustedP).toBeLessThan(0.001);
    expect(pagerBytes.judgement).toBeNull();
    expect(formatOutcome(pagerBytes)).toBe('negligible');
    expect(gate(comparison, 'pagerBytes').passed).toBe(true);
    expect(gate(compareRuns([reading(1), reading(1.005)]), 'pagerBytes').passed).toBe(false);
  });

  it('fails a worse run, and passes a better or equal one', () => {
    const failed = worded(compareRuns([calm(), failing(16)]), 'oom');
    expect(failed.passed).toBe(false);
    expect(failed.sentences[0]).toBe('Failed: oom is worse in 1 of 2 comparisons.');
    expect(gate(compareRuns([failing(16), calm()]), 'OOM').passed).toBe(true);
    expect(gate(compareRuns([calm(), calm()]), 'oom').passed).toBe(true);
  });

  it('knows that less time without an OOM is worse, and that an early OOM saves no eviction', () => {
    expect(gate(compareRuns([calm(), failing(16)]), 'oomTimeMs').passed).toBe(false);
    expect(gate(compareRuns([failing(16), calm()]), 'evictedPages').passed).toBe(true);
  });

  it('passes what may be chance, but says what would narrow it', () => {
    const { passed, sentences } = worded(compareRuns([calm(), failing(2)]), 'oom');
    expect(passed).toBe(true);
    expect(sentences[1]).toMatch(/may still be worse.*seeds would narrow/);
  });

  it.each([1, 3])('is not opened by having only %i seeds', (seeds) => {
    expect(gate(compareRuns([calm({ seeds }), failing(seeds, { seeds })]), 'oom').passed).toBe(false);
  });

  it('refuses what it cannot judge', () => {
    const comparison = compareRuns([calm(), calm()]);
    expect(() => gate(comparison, 'evictedPage')).toThrow('Did you mean "evictedPages"?');
    expect(() => gate(comparison, 'pageTouches')).toThrow('only describes a trial');
    expect(() => gate(compareRuns([calm(), { ...calm(), trials: [] }]), 'oom')).toThrow('no finished trials');
  });
});
