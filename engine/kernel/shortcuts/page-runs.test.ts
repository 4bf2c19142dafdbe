import fc from 'fast-check';
import { beforeEach, describe, expect, it } from 'vitest';
import { randomScenario } from '../../experiment/testing/random-system';
import { file, heap, scenarioOf } from '../../experiment/testing/trials';
import { watchedTrial } from '../../experiment/testing/watched-trial';
import { Kernel } from '../kernel';
import { AddressSpace } from '../vm/address-space';
import { PageRuns } from './page-runs';

const idle = scenarioOf({ processes: { idle: { steps: [{ sleep: '1s' }] } } });

const SHORTCUTS = ['touch', 'supply', 'keepZeroForks', 'zeroFill'];

/** Not spies, which would keep millions of calls. */
function trialWith(scenario, standIn) {
  const originals = Object.fromEntries(SHORTCUTS.map((name) => [name, PageRuns.prototype[name]]));
  for (const name of SHORTCUTS) PageRuns.prototype[name] = standIn(name, originals[name]);
  try {
    return watchedTrial(scenario);
  } finally {
    Object.assign(PageRuns.prototype, originals);
  }
}

const counting = (pages) => (name, original) =>
  function (...values) {
    const count = original.apply(this, values);
    pages[name] += count;
    return count;
  };
const declining = () => () => 0;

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
const raggedRanges = fc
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

it.each([
  ['random systems', randomScenario(idle)],
  ['ragged ranges', raggedRanges],
])('gives the result of one page after another in %s', (_, scenarios) => {
  const pages = Object.fromEntries(SHORTCUTS.map((name) => [name, 0]));
  fc.assert(
    fc.property(scenarios, (scenario) => {
      expect(trialWith(scenario, counting(pages))).toEqual(trialWith(scenario, declining));
    }),
    { seed: 245, numRuns: 40 },
  );
  for (const name of SHORTCUTS) expect(pages[name], name).toBeGreaterThan(1000);
});

describe('a run of touches', () => {
  const traits = { name: 'vmo', group: 'vmo', process: 'app', compressedBytes: () => 1000 };
  let kernel, root;

  beforeEach(() => {
    kernel = new Kernel(idle.system, 1000);
    root = new AddressSpace().root;
    // The shortcuts need a page table to be there already.
    touch(map(create('anonymous', 1), 100), 0, 1, false);
  });

  const create = (kind, pages) => kernel.vmos.create(kind, pages, traits);

  function map(vmo, basePage, { sizePages = vmo.sizePages, write = true } = {}) {
    const protection = { read: true, write };
    return kernel.vmarOps.map(root, {
      basePage,
      sizePages,
      vmo,
      vmoPage: 0,
      protection,
      maximum: protection,
    });
  }

  const touching = (mapping, start, end, isWrite) =>
    kernel.mmu.touchRange(mapping, mapping.basePage + start, mapping.basePage + end, isWrite);
  const touch = (...values) => kernel.runToCompletion(touching(...values));

  it.each([
    ['a read-only mapping', { write: false }, 'ZX_ERR_ACCESS_DENIED', 0],
    ['a mapping longer than its VMO', { sizePages: 8 }, 'ZX_ERR_OUT_OF_RANGE', 4],
  ])('stores no further than allowed through %s', (_, options, status, pages) => {
    const mapping = map(create('anonymous', 4), 0, options);
    const { freePages } = kernel.memory;
    expect(touch(mapping, 0, mapping.sizePages, true)).toBe(status);
    expect(freePages - kernel.memory.freePages).toBe(pages);
  });

  it.each(['another mapping', 'a child'])('unmaps the shared zeros that %s saw', (viewer) => {
    const vmo = create('anonymous', 4);
    const seen = viewer === 'a child' ? create('anonymous', 4) : vmo;
    if (seen !== vmo) kernel.vmos.attach(seen.cow, vmo.cow, 0, 4);
    const reader = map(seen, 16);
    touch(reader, 0, 4, false);
    touch(map(vmo, 0), 0, 2, true);
    const mapped = [16, 17, 18, 19].map((page) => kernel.pageTables.isMapped(reader.space, page));
    expect(mapped).toEqual([false, false, true, true]);
  });

  it('counts the hard fault of a thread whose page another mapped meanwhile', () => {
    const mapping = map(create('pager', 4), 0);
    kernel.scheduler.spawn(touching(mapping, 0, 1, false));
    touch(mapping, 0, 4, false);
    expect(kernel.counters.hardFaults).toBe(2);
  });
});
