import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { file, scenarioOf } from '../../experiment/testing/trials';
import { watchedTrial } from '../../experiment/testing/watched-trial';
import { Pager } from '../vm/pager';
import { ScatteredTouches } from './scattered-touches';

afterEach(() => vi.restoreAllMocks());

function touchOneByOne(mapping, pages, start, end, isWrite) {
  const { costs, counters, mmu, scheduler } = this.kernel;
  let place = start;
  for (; place < end && mmu.touchPage(mapping, pages[place], isWrite); place++) {
    scheduler.owedNs += costs.touchNs;
    counters.pageTouches++;
  }
  return place;
}

const scenarios = fc
  .record({
    readAhead: fc.constantFrom('4KiB', '4KiB', '16KiB'),
    mapSetsAccessed: fc.boolean(),
    // It shifts the file's mapping against the words of the page tables.
    neighbourPages: fc.constantFrom(16, 32),
    op: fc.constantFrom('prefetch', 'always_need', 'dont_need', 'map_range', 'high_priority'),
    readers: fc.constantFrom(1, 1, 2),
    writes: fc.constantFrom(0, 200),
    zipf: fc.constantFrom(0, 0.9),
  })
  .map(({ readAhead, mapSetsAccessed, neighbourPages, op, readers, writes, zipf }) =>
    scenarioOf({
      duration: '30s',
      system: { memory: '66MiB', mapSetsAccessed, pager: { readAhead, writeBackDelay: '1s' } },
      vmos: { neighbour: file(neighbourPages * 4096), data: file(op === 'high_priority' ? '9MiB' : '41MiB') },
      processes: {
        reader: {
          count: readers,
          steps: [
            { read: 'neighbour' },
            { op, vmo: 'data', via: 'vmar', length: '10%' },
            {
              repeat: 4,
              steps: [
                ...(writes > 0 ? [{ write: 'data', via: 'vmo', length: '2%' }] : []),
                { read: 'data', pattern: { zipf }, count: 12_000, rate: '12MiB/s' },
                ...(writes > 0 ? [{ write: 'data', length: '4%', pattern: 'uniform', count: writes }] : []),
              ],
            },
          ],
        },
      },
    }),
  );

it('gives the result of touching one page after another', () => {
  const quietFetches = vi.spyOn(Pager.prototype, 'fetchQuietly');
  let refaults = 0;
  fc.assert(
    fc.property(scenarios, (scenario) => {
      const inBursts = watchedTrial(scenario);
      const plain = vi.spyOn(ScatteredTouches.prototype, 'touch').mockImplementation(touchOneByOne);
      const oneByOne = watchedTrial(scenario);
      plain.mockRestore();
      expect(inBursts).toEqual(oneByOne);
      refaults += inBursts.metrics.refaultedPages;
    }),
    { seed: 245, numRuns: 25 },
  );
  expect(quietFetches.mock.calls.length).toBeGreaterThan(1000);
  expect(refaults).toBeGreaterThan(10_000);
});
