import { expect, it } from 'vitest';
import { wilson } from '@engine/analysis/statistics/proportions';
import { MIB } from '@engine/sim/units';
import { documentOf } from '../testing/documents';
import { planSearch } from './plan-search';
import { readResponse } from './response';
import { parseSearch } from './search-spec';

/** The doubts about these counts of OOMs in 16 seeds, at apps = 1, 2, 3 and so on. */
function doubtsAbout(counts: number[]) {
  const spec = parseSearch(`apps=1..${counts.length}`, ['PREFETCH']);
  const probes = counts.map((count, index) => ({ value: index + 1, trials: 16, oom: wilson(count, 16) }));
  const thresholds = [{ variant: 'PREFETCH', probes, ...readResponse(probes, spec.target) }];
  return documentOf('search', { spec, done: true, thresholds, differences: [], point: {} }).doubts;
}

/** Each variant runs out of memory below so many MiB. */
function searched(needs: Record<string, number>, more = {}) {
  const spec = { ...parseSearch('memory=512MiB..1536MiB', Object.keys(needs)), ...more };
  const trials = [];
  for (;;) {
    const { next, result } = planSearch(spec, trials);
    if (next.length === 0) return documentOf('search', result);
    trials.push(
      ...next.map((request) => ({ ...request, oom: request.value < needs[request.variant] * MIB })),
    );
  }
}

const POINT = { growth: '40MiB/s' };

it('owns up to a value that the chart shows on the wrong side of the target', () => {
  expect(doubtsAbout([1, 0, 0, 16])).toMatch(/PREFETCH has 6.3% \(.*\) at 1\./);
  expect(doubtsAbout([0, 0, 0, 16])).not.toContain('is a fit');
});

it('says when the seeds do not rule out an edge', () => {
  expect(doubtsAbout([0, 0, 0])).toContain('not ruled out for PREFETCH');
});

it.each([
  [{ A: 900, B: 1100 }, 'B needs 200 MiB more RAM than A'],
  [{ A: 900, B: 900 }, 'A needs at least 900 MiB'],
  [{ A: 900, B: 920, C: 700 }, 'C needs 200 MiB less RAM than A'],
  [{ A: 0, B: 1100 }, 'for A, any value tried will do'],
  [{ A: 900, B: 2000 }, 'for B, no value tried will do'],
  [{ A: 0, B: 0 }, 'any RAM tried'],
  [{ A: 2000 }, 'no RAM tried'],
])('says what it found of %o, and where', (needs, claim) => {
  const { answer, named } = searched(needs, { point: POINT });
  expect(answer).toMatch(/^At growth = 40MiB\/s, /);
  expect(answer).toContain(claim);
  expect(named('threshold-chart').charts[0].title).toContain('growth = 40MiB/s');
});

it('starts its answer with a capital, unless it starts with a name', () => {
  expect(searched({ a: 0, b: 0 }, {}).answer).toMatch(/^Any RAM/);
  expect(searched({ a: 900, b: 1100 }, {}).answer).toMatch(/^b needs/);
});

it('has no interval and no doubt where nothing is left to chance', () => {
  const { everything, doubts, named } = searched({ A: 900, B: 1100 }, { exact: true, maxSeeds: 1 });
  expect(everything + JSON.stringify(named('threshold-chart'))).not.toContain('95%');
  expect(doubts).toBe('');
});
