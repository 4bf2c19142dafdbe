import { beforeEach, describe, expect, it } from 'vitest';
import { scenarioOf } from '../../experiment/testing/trials';
import { Kernel } from '../kernel';
import { AddressSpace } from '../vm/address-space';

const idle = scenarioOf({ processes: { idle: { steps: [{ sleep: '1s' }] } } });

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
