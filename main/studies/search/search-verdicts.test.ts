import { expect, it } from 'vitest';
import { wilson } from '@engine/analysis/statistics/proportions';
import { verdictText } from '@engine/analysis/testing/made-up-run';
import { readResponse } from './response';
import { parseSearch } from './search-spec';
import { searchVerdicts } from './search-verdicts';

/** The sentences for these counts of OOMs in 16 seeds, at apps = 1, 2, 3 and so on. */
function summaryOf(counts: number[]) {
  const spec = parseSearch(`apps=1..${counts.length}`, ['PREFETCH']);
  const probes = counts.map((count, index) => ({ value: index + 1, trials: 16, oom: wilson(count, 16) }));
  const thresholds = [{ variant: 'PREFETCH', probes, ...readResponse(probes, spec.target) }];
  return verdictText({ verdicts: searchVerdicts({ spec, done: true, thresholds, differences: [] }) });
}

it('owns up to a value that the chart shows on the wrong side of the target', () => {
  expect(summaryOf([1, 0, 0, 16])).toMatch(/up to 3 .* 1 value tried goes against: 6.3% \(.*\) at 1\./);
  expect(summaryOf([0, 1, 0, 0])).not.toContain('at every value tried');
  expect(summaryOf([0, 0, 0, 16])).not.toContain('against');
});

it('says when the intervals in the chart reach past the target', () => {
  expect(summaryOf([0, 0, 0])).toContain('At 3 of 3 values the interval still reaches above 5%.');
});
