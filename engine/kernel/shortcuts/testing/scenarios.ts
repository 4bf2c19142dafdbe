/** Systems that lean on one shortcut each, as random ones seldom do. */
import fc from 'fast-check';
import { file, heap, scenarioOf } from '../../../experiment/testing/trials';

const extent = fc.integer({ min: 1, max: 700 }).map((pages) => pages * 4096);
const step = fc
  .tuple(
    fc.constantFrom(
      { write: 'own' },
      { write: 'own', pattern: 'uniform', count: 20 },
      { write: 'own', via: 'vmo' },
      { read: 'own' },
      { op: 'decommit', vmo: 'own' },
      { op: 'high_priority', vmo: 'own', via: 'vmar' },
      { write: 'shared' },
      { read: 'shared' },
      { op: 'prefetch', vmo: 'data' },
      { read: 'data' },
    ),
    extent,
    extent,
    fc.constantFrom('0s', '0s', '700ms'),
  )
  .map(([action, offset, length, sleep]) => [{ ...action, offset, length }, { sleep }]);

/** Ranges that start and end anywhere in the bitmaps' words, and meet what earlier steps left. */
export const raggedRanges = fc
  .record({
    steps: fc.array(step, { minLength: 10, maxLength: 20 }),
    neighbourPages: fc.constantFrom(16, 32),
    zero: fc.constantFrom(0, 0.1),
    scans: fc.constantFrom(333, 20_000),
  })
  .map(({ steps, neighbourPages, zero, scans }) =>
    scenarioOf({
      duration: '20s',
      system: { memory: '62MiB', bootOptions: { 'kernel.page-scanner.zero-page-scans-per-second': scans } },
      vmos: { shared: heap('4MiB'), data: file('4MiB') },
      processes: {
        app: {
          count: 2,
          vmos: { neighbour: heap(neighbourPages * 4096), own: heap('4MiB', { zero }) },
          steps: [{ read: 'neighbour' }, { repeat: 2, steps: steps.flat() }],
        },
      },
    }),
  );

/** Readers of a file that does not fit, at scattered pages. */
export const scatteredReads = fc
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
