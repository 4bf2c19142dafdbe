import { describe, expect, it } from 'vitest';
import { at, file, heap, hog, trialOf } from '../../experiment/testing/trials';
import { runScript } from '../../script';
import { PRESETS } from '../options/boot-options-presets';

const onePage = { offset: 0, size: 4096 };
const child = (kind) => ({ do: 'vmo_create_child', as: 'child', vmo: 'owner', kind, ...onePage });
const FILE = [
  { do: 'pager_create_vmo', as: 'owner', size: 4096 },
  { do: 'pager_supply', vmo: 'owner', ...onePage },
];
const HEAP = [
  { do: 'vmo_create', as: 'owner', size: 4096 },
  { do: 'vmo_write', vmo: 'owner', ...onePage },
];
const LOAD = { do: 'load', vmar: 'region', ...onePage };
const CLONE = child('snapshot_at_least_on_write');

/** Maps a page through `vmo`, lets it age out, perhaps uses it, and tries to reclaim it. */
function survives(arch, setUp, vmo, ...use) {
  const steps = [
    ...setUp,
    { do: 'vmar_allocate', as: 'region', size: 4096 },
    { do: 'vmar_map', vmar: 'region', vmarOffset: 0, vmo, vmoOffset: 0, size: 4096, perms: ['READ'] },
    LOAD,
    { do: 'age', generations: 8 },
    ...use,
    { do: 'evict', pages: 1, level: 'only_oldest' },
  ];
  const bootOptions = PRESETS.memory_compression.options;
  const { result } = runScript(JSON.stringify({ arch, bootOptions, steps }), 'test.json');
  expect(result.passed).toBe(true);
  return result.steps.at(-1).reclaimed === 0;
}

describe.each([
  ['a file, mapped by its owner', FILE, 'owner', true],
  ['a file, mapped through a slice', [...FILE, child('slice')], 'child', true],
  ['a file, mapped through a clone', [...FILE, CLONE], 'child', false],
  ['a heap, mapped by its owner', HEAP, 'owner', true],
  ['a heap with a snapshot, mapped by the original', [...HEAP, child('snapshot')], 'owner', false],
  [
    'a snapshot that has copied it',
    [
      ...HEAP,
      child('snapshot'),
      { do: 'vmo_write', vmo: 'child', ...onePage },
      { do: 'handle_close', handle: 'owner' },
    ],
    'child',
    true,
  ],
])('an old page of %s', (_, setUp, vmo, isOwners) => {
  it(`is ${isOwners ? '' : 'not '}saved by an unharvested access (RC-2, RC-4)`, () => {
    for (const arch of ['arm64', 'x64']) expect(survives(arch, setUp, vmo, LOAD), arch).toBe(isOwners);
  });

  it(`is saved by an idle entry ${isOwners ? 'only on x64' : 'nowhere'} (RC-8)`, () => {
    expect(['arm64', 'x64'].map((arch) => survives(arch, setUp, vmo))).toEqual([false, isOwners]);
  });
});

it('lets a VMO read through a clone save a page (RC-2)', () => {
  expect(survives('arm64', [...FILE, CLONE], 'child', { do: 'vmo_read', vmo: 'child', ...onePage })).toBe(
    true,
  );
});

const alone = (system, vmos, steps, duration = '100s') =>
  trialOf({ duration, system, vmos, processes: { app: { steps } } }, { samples: 100 });

describe('x64', () => {
  it('runs out with idle mapped memory and no hint, unless nothing maps it (RC-8)', () => {
    const runsOut = (arch, step) =>
      trialOf({
        system: { memory: '120MiB', arch },
        vmos: { lib: file('32MiB') },
        processes: { app: { steps: [step] }, hog: hog('9s', '45MiB') },
      }).metrics.oom;
    expect([
      runsOut('arm64', { read: 'lib' }),
      runsOut('x64', { read: 'lib' }),
      runsOut('x64', { op: 'prefetch', vmo: 'lib' }),
    ]).toEqual([false, true, false]);
  });

  it('does not count mapping as use (FLT-2)', () => {
    const steps = [{ op: 'prefetch', vmo: 'lib' }, { sleep: '40s' }, { op: 'map_range', vmo: 'lib' }];
    const activePages = ['arm64', 'x64'].map((arch) => {
      const trial = alone({ arch }, { lib: file('1MiB') }, steps);
      return at(trial, trial.series.statePages.pagerActive, 43);
    });
    expect(activePages).toEqual([256, 0]);
  });
});

it('retries a window for each page of a batch, freed or not (AGE-7)', () => {
  const system = { bootOptions: { 'kernel.page-scanner.lru-action': 'evict_only' } };
  const steps = [
    { op: 'prefetch', vmo: 'lib' },
    { op: 'always_need', vmo: 'lib', length: '4KiB' },
  ];
  expect(alone(system, { lib: file('64KiB') }, steps, '110s').metrics).toMatchObject({
    evictedPages: 15,
    hintSkips: 16,
  });
});

it('never compresses a page that the zero scanner has kept (SCAN-2)', () => {
  const compressedPages = [true, false].map((reclaimsZeroForks) => {
    const system = {
      presets: ['memory_compression', 'lru_memory_compression'],
      bootOptions: { 'kernel.compression.reclaim_zero_forks': reclaimsZeroForks },
    };
    const vmos = { heap: heap('1MiB', { compressibility: '50%' }) };
    return alone(system, vmos, [{ write: 'heap' }], '200s').metrics.compressedPages;
  });
  expect(compressedPages).toEqual([256, 0]);
});
