import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseSearch } from './search-spec';
import { searchTrials, searchValueText } from './search-values';
import { planSearch } from './plan-search';
import { type SearchRequest, type SearchSpec, type SearchTrial } from './types';
import { MIB } from '@engine/sim/units';
import { documentOf } from '../testing/documents';

const VARIANTS = ['PREFETCH', 'ALWAYS_NEED'];
const MEMORY = parseSearch('memory=512MiB..1536MiB', VARIANTS);

/** `batch` limits how many of the planned trials finish before the next plan. */
function search(spec: SearchSpec, oom: (request: SearchRequest) => boolean, batch = Infinity) {
  const trials: SearchTrial[] = [];
  for (;;) {
    const { next, result } = planSearch(spec, trials);
    if (next.length === 0) return { ...result, ...documentOf('search', result), trials };
    trials.push(...next.slice(-batch).map((request) => ({ ...request, oom: oom(request) })));
  }
}

/** Each seed needs a normally distributed amount of memory, and 100 MiB more with ALWAYS_NEED. */
function noisyNeed(world: number) {
  const draws = fc.sample(fc.noBias(fc.integer({ min: 1, max: 99_999 })), { seed: world, numRuns: 129 });
  const needs = draws.map((draw) => normalQuantile(draw / 100_000, 900, 40));
  return ({ variant, value, seed }: SearchRequest) =>
    value / MIB < needs[seed] + (variant === 'ALWAYS_NEED' ? 100 : 0);
}

describe('the threshold search', () => {
  it('finds sharp edges to one step, and their difference', () => {
    const result = search(
      MEMORY,
      ({ variant, value }) => value < (variant === 'PREFETCH' ? 900 : 1100) * MIB,
    );
    expect(result.answer).toMatch(/^ALWAYS_NEED needs 200 MiB more RAM than PREFETCH/);
    expect(result.rowsOf('edges')).toEqual([
      ['PREFETCH', '900 MiB and above', '896 to 900 MiB', ''],
      ['ALWAYS_NEED', '1,100 MiB and above', '1,096 to 1,100 MiB', '+200 MiB (196 to 204 MiB)'],
    ]);
  });

  it('finds an edge that is safe below', () => {
    const spec = parseSearch('growth=0..40MiB/s', VARIANTS);
    const result = search(spec, ({ variant, value }) => value > (variant === 'PREFETCH' ? 30 : 14) * MIB);
    expect(result.answer).toMatch(/^ALWAYS_NEED tolerates 16 MiB\/s less growth than PREFETCH/);
  });

  it('has intervals that cover the true edge and difference, and spends its seeds near the edge', () => {
    const trueEdge = normalQuantile(0.95, 900, 40) * MIB;
    const results = Array.from({ length: 20 }, (_, world) => search(MEMORY, noisyNeed(world)));
    const covers = ({ low, high }: { low: number; high: number }, value: number) =>
      low <= value && value <= high;
    expect(
      results.filter(({ thresholds }) => covers(thresholds[0].crossing!, trueEdge)).length,
    ).toBeGreaterThanOrEqual(18);
    expect(
      results.filter(({ differences }) => covers(differences[0], 100 * MIB)).length,
    ).toBeGreaterThanOrEqual(19);
    const { probes, crossing } = results[0].thresholds[0];
    expect(probes.find(({ value }) => value === crossing!.value)!.trials).toBeGreaterThan(72);
    expect([probes[0].trials, probes.at(-1)!.trials]).toEqual([16, 16]);
  });

  it('gives the same answer from the same trials however it is interrupted', () => {
    const [whole, broken] = [Infinity, 29].map((batch) => search(MEMORY, noisyNeed(1), batch));
    expect(broken.thresholds).toEqual(whole.thresholds);
    expect(broken.trials).toHaveLength(whole.trials.length);
    expect(documentOf('search', planSearch(MEMORY, whole.trials.slice(0, 200)).result).answer).toContain(
      'is not finished',
    );
  });

  it('says when there is no crossing', () => {
    const result = search(MEMORY, ({ variant }) => variant === 'ALWAYS_NEED');
    expect(result.thresholds.map(({ outcome }) => outcome)).toEqual(['always-below', 'always-above']);
    expect(result.thresholds[0].probes[0].oom.high).toBeLessThan(0.05);
    expect(result.rowsOf('edges').map(([, edge]) => edge)).toEqual([
      'every value tried',
      'none of those tried',
    ]);
  });

  it.each([
    ['a bump', (mib: number) => mib > 800 && mib < 1100],
    ['a dip', (mib: number) => mib < 800 || mib > 1100],
    ['a relapse', (mib: number) => mib < 700 || (mib > 1100 && mib < 1200)],
  ])('says that %s is not monotonic', (_, oom) => {
    const result = search(MEMORY, ({ value }) => oom(value / MIB));
    expect(result.thresholds[0]).toMatchObject({ outcome: 'not-monotonic', crossing: null });
    expect(result.differences).toEqual([]);
    expect(result.answer).toContain('no single edge');
  });

  it('warns when its seeds cannot show the target to be met', () => {
    const result = search(parseSearch('apps=1..40', ['A'], { seeds: 8 }), ({ value }) => value > 17);
    expect(result.thresholds[0].crossing).toMatchObject({ value: 17, bounded: false });
    expect(result.doubts).toContain('that takes at least 73');
  });

  it.each(['m=1MiB..3MiB', 'r=0..7MiB/s', 't=1ms..2s', 'n=1..3', 'x=0..1', 'x=0.5..2.5', 'share=10%..90%'])(
    'ends on any response over %s, and reads back the values that it writes',
    (vary) => {
      const spec = parseSearch(vary, ['A'], { target: 0.5 });
      const property = fc.property(fc.func(fc.boolean()), (oom) => {
        const result = search(spec, ({ value, seed }) => oom(value, seed % 3));
        const saved = result.trials.map(({ value, oom, ...rest }) => ({
          ...rest,
          point: { [spec.parameter]: searchValueText(spec, value) },
          metrics: { oom },
        }));
        expect(searchTrials(spec, saved)).toEqual(result.trials);
      });
      fc.assert(property, { seed: 1, numRuns: 8 });
    },
  );

  it.each([
    ['memory', 'is not a name and a range'],
    ['=1..2', 'is not a name and a range'],
    ['x=1...5', 'is not a name and a range'],
    ['memory=2GiB..1GiB', 'must be less than'],
    ['memory=512..2GiB', 'different kinds of quantity'],
    ['memory=lots..more', 'is not a quantity'],
  ])('refuses %s', (vary, message) => {
    expect(() => parseSearch(vary, VARIANTS)).toThrow(message);
  });
});
