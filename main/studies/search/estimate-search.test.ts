import fc from 'fast-check';
import { expect, it } from 'vitest';
import { estimateSearch } from './estimate-search';
import { planSearch } from './plan-search';
import { parseSearch } from './search-spec';

/** The planner's trials when each seed's edge is logistic around `edge`; both it and `blur` are shares of the range. */
function trialsTaken(spec, edge, blur, world) {
  const draws = fc.sample(fc.noBias(fc.integer({ min: 1, max: 9999 })), {
    seed: world,
    numRuns: spec.maxSeeds + 1,
  });
  const oom = ({ value, seed }) =>
    (value - spec.low) / (spec.high - spec.low) <
    edge + blur * Math.log(draws[seed] / (10_000 - draws[seed]));
  const trials = [];
  for (;;) {
    const { next } = planSearch(spec, trials);
    if (next.length === 0) return trials.length;
    trials.push(...next.map((request) => ({ ...request, oom: oom(request) })));
  }
}

it.each([
  ['memory=512MiB..1536MiB', {}],
  ['memory=512MiB..1536MiB', { target: 0.5 }],
  ['memory=512MiB..1536MiB', { seeds: 8 }],
  ['growth=0..40MiB/s', { target: 0.1 }],
  ['apps=10..60', {}],
])('the estimate for %s %o is near what the planner takes', { timeout: 60_000 }, (vary, options) => {
  const spec = parseSearch(vary, ['only'], options);
  const { sharpTrials, gradualTrials } = estimateSearch(spec);
  const edges = [0.23, 0.31, 0.42, 0.48, 0.57, 0.66];
  const meanTaken = (blur) =>
    edges.reduce((sum, edge, world) => sum + trialsTaken(spec, edge, blur, world), 0) / edges.length;
  for (const ratio of [meanTaken(0) / sharpTrials, meanTaken(0.03) / gradualTrials]) {
    expect(ratio).toBeGreaterThan(2 / 3);
    expect(ratio).toBeLessThan(3 / 2);
  }
  expect(trialsTaken(spec, -1, 0, 0)).toBeLessThan(sharpTrials);
});
