import fc from 'fast-check';
import { POLICIES } from '../../kernel/policies';
import { DEFAULT_KILLER } from '../../workload/scenario';

const VMOS = ['file', 'code', 'data', 'window', 'heap', 'shared', 'copy', 'cache'];
const OPS =
  `prefetch always_need dont_need commit decommit map_range lock unlock high_priority default_priority
  prefetch_async map_range_prefetch`.split(/\s+/);

const percent = fc.integer({ min: 0, max: 100 }).map((value) => `${value}%`);
const pages = (most) => fc.integer({ min: 1, max: most }).map((count) => count * 4096);
const target = fc.record({ offset: percent, length: percent }, { requiredKeys: [] });
const via = fc.constantFrom('vmo', 'vmar');

const opStep = fc
  .tuple(fc.constantFrom(...OPS), fc.constantFrom(...VMOS), via, target)
  .map(([op, vmo, via, range]) => ({ kind: 'op', op, vmo, via, range }));
const touchStep = fc
  .tuple(
    fc.constantFrom('read', 'write'),
    fc.constantFrom(...VMOS),
    via,
    target,
    fc.constantFrom('sequential', 'uniform', { zipf: 1 }),
    fc.constantFrom(undefined, 20e6),
  )
  .map(([kind, vmo, via, range, pattern, rateBytesPerS]) => ({
    kind,
    vmo,
    via,
    range,
    pattern,
    rateBytesPerS,
  }));

const extent = (text) => text && { fraction: parseInt(text) / 100 };
const step = fc.oneof(
  {
    weight: 8,
    arbitrary: fc.oneof(opStep, touchStep).map(({ vmo, range, ...rest }) => ({
      ...rest,
      target: { vmo, offset: extent(range.offset), length: extent(range.length) },
    })),
  },
  { weight: 1, arbitrary: fc.constantFrom(...VMOS).map((vmo) => ({ kind: 'close', target: { vmo } })) },
  {
    weight: 4,
    arbitrary: fc.integer({ min: 0, max: 3e9 }).map((durationNs) => ({ kind: 'sleep', durationNs })),
  },
);

const content = {
  compressibility: { kind: 'uniform', low: 0.1, high: 0.9 },
  incompressibleShare: 0.1,
  zeroShare: 0.2,
};
const sized = (name, kind, sizeBytes, writable = true) => ({
  name,
  kind,
  sizeBytes,
  count: 2,
  writable,
  content,
});
const child = (name, cloneOf, cloneKind) => ({
  name,
  kind: 'clone',
  cloneOf,
  cloneKind,
  writable: true,
  content,
});

const FILL_CACHE = ['lock', 'commit', 'unlock'].map((op) => ({
  kind: 'op',
  op,
  via: 'vmo',
  target: { vmo: 'cache' },
}));

const process = fc
  .record({
    count: fc.integer({ min: 1, max: 3 }),
    steps: fc.array(step, { minLength: 4, maxLength: 14 }),
    critical: fc.array(step, { maxLength: 2 }),
    exits: fc.boolean(),
    killOnOom: fc.boolean(),
    score: fc.constantFrom(undefined, 0, 900),
    heapBytes: pages(1500),
  })
  .map(({ count, steps, critical, exits, killOnOom, score, heapBytes }) => ({
    count,
    score,
    killOnOom,
    startNs: { kind: 'uniform', low: 0, high: 10e9 },
    onPressure: { warning: [], critical },
    vmos: [
      child('data', 'file', 'snapshot_at_least_on_write'),
      child('window', 'data', 'slice'),
      sized('heap', 'anonymous', heapBytes),
      child('copy', 'shared', 'snapshot'),
      sized('cache', 'discardable', 40 * 4096),
    ],
    steps: [...FILL_CACHE, { kind: 'repeat', times: 3, steps }, ...(exits ? [{ kind: 'exit' }] : [])],
  }));

const bootOptions = fc.record({
  'kernel.oom.behavior': fc.constantFrom('reboot', 'jobkill'),
  'kernel.oom.evict-continuous': fc.boolean(),
  'kernel.oom.evict-at-warning': fc.boolean(),
  'kernel.page-scanner.min-aging-interval-ms': fc.constantFrom(0, 300),
  'kernel.page-scanner.lru-action': fc.constantFrom(
    'none',
    'none',
    'evict_only',
    'compress_only',
    'evict_and_compress',
  ),
  'kernel.oom.experimental_expand_memory_stall': fc.constantFrom(false, false, true),
  'kernel.compression.at_memory_pressure': fc.boolean(),
  'kernel.compression.reclaim_anonymous': fc.boolean(),
  'kernel.compression.reclaim_zero_forks': fc.boolean(),
});

const POLICY_VALUES = {
  flag: fc.constant(true),
  time: fc.constantFrom({ ns: 0 }, { ns: 7e8 }, { ns: 5e9 }),
  memory: fc.constantFrom({ bytes: 2 ** 20 }, { fraction: 0.2 }),
};

/** From the registry, so that a new policy is tried at once. Half of the systems have none. */
const policies = fc.oneof(
  fc.constant(undefined),
  fc.record(
    Object.fromEntries(Object.entries(POLICIES).map(([name, { takes }]) => [name, POLICY_VALUES[takes]])),
    { requiredKeys: [] },
  ),
);

/** Small systems under pressure that use every kind of VMO, op and touch, whether it makes sense or not. */
export const randomScenario = (base) =>
  fc
    .record({
      memoryMib: fc.integer({ min: 16, max: 48 }),
      options: bootOptions,
      policies,
      product: fc.record({
        arch: fc.constantFrom('arm64', 'x64'),
        filesystem: fc.constantFrom('fxfs', 'fxfs', 'blobfs', 'none'),
        loanableBytes: fc.constantFrom(0, 2 ** 20),
        killer: fc.constantFrom(undefined, { ...DEFAULT_KILLER, someNs: 2e6, fullNs: 2e7 }),
        costs: fc.constantFrom(0, 0, 2e8).map((harvestNs) => ({ ...base.system.costs, harvestNs })),
      }),
      evictionWindowPages: fc.constantFrom(16, 1),
      readAheadBytes: fc.constantFrom(4096, 131072),
      fileBytes: pages(2500),
      processes: fc.array(process, { minLength: 1, maxLength: 4 }),
    })
    .map(
      ({
        memoryMib,
        options,
        policies,
        product,
        evictionWindowPages,
        readAheadBytes,
        fileBytes,
        processes,
      }) => ({
        durationNs: 40e9,
        system: {
          ...base.system,
          ...product,
          memoryBytes: memoryMib * 2 ** 20,
          wiredBytes: 2 ** 20,
          evictionWindowPages,
          policies,
          pager: { ...base.system.pager, readAheadBytes, writeBackDelayNs: 2e9 },
          bootOptions: {
            ...base.system.bootOptions,
            'kernel.oom.outofmemory-mb': 3,
            'kernel.oom.imminent-oom-delta-mb': 2,
            'kernel.oom.critical-mb': 8,
            'kernel.oom.warning-mb': 12,
            'kernel.oom.eviction-delta-at-oom-mb': 1,
            'kernel.oom.eviction-delay-ms': 500,
            'kernel.page-scanner.max-aging-interval-ms': 1000,
            'kernel.compression.strategy': 'lz4',
            'kernel.compression.storage-strategy': 'slot',
            'kernel.ppb.loan': true,
            'kernel.ppb.borrow-on-mru': true,
            ...options,
          },
        },
        vmos: [
          sized('file', 'pager', fileBytes),
          sized('code', 'pager', fileBytes, false),
          sized('shared', 'anonymous', 300 * 4096),
        ],
        processes: processes.map((spec, index) => ({ name: `process ${index}`, ...spec })),
      }),
    );
