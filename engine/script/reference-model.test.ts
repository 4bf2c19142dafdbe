import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Vmar } from '../kernel/vm/address-space';
import { audit } from '../kernel/observe/audit';
import { DEFAULT_BOOT_OPTIONS, type BootOptions } from '../kernel/options/boot-options';
import { PRESETS } from '../kernel/options/boot-options-presets';
import { ARCHITECTURES } from '../kernel/options/settings';
import { Machine } from './machine';
import { inspectQueues, inspectVmar } from './page-map';
import { parseScript } from './parse';
import type { Call } from './script';
import { CASES } from './testing/cases';
import { modelStep, newWorld, ownPages } from './testing/model';
import type { Page, World } from './testing/model-objects';
import { diceLists, OPENING, randomCall } from './testing/random-calls';

/** Set VMOLAB_MODEL_RUNS for a longer search. */
const RUNS = Number(process.env.VMOLAB_MODEL_RUNS ?? 15);

const COMPRESSION = PRESETS.memory_compression.options;
const SYSTEMS: [string, Partial<BootOptions>][] = [
  ['the defaults', {}],
  [
    'a compressor alone',
    { 'kernel.compression.strategy': 'lz4', 'kernel.compression.storage-strategy': 'slot' },
  ],
  ['memory compression', COMPRESSION],
  ['zero forks kept apart', { ...COMPRESSION, 'kernel.compression.reclaim_zero_forks': false }],
  [
    'compression only as pages age',
    {
      ...COMPRESSION,
      'kernel.compression.at_memory_pressure': false,
      'kernel.page-scanner.lru-action': 'compress_only',
    },
  ],
  ['every lru-action', { ...COMPRESSION, 'kernel.page-scanner.lru-action': 'evict_and_compress' }],
];

function letterOf(page: Page | undefined): string {
  if (!page || page.isCompressed) return page ? 'C' : '.';
  return { reclaim: String(page.age), isolate: 'i', dontNeed: 'n', none: page.isDirty ? 'D' : 'R' }[
    page.queue
  ];
}

/** For each handle: the age, queue and hint of every page, or every page-table entry. */
const modelState = (world: World) =>
  [...world.handles].map(([name, { vmo }]) => {
    if (!vmo) return `${name} ${modelStep(world, { do: 'inspect', vmar: name }).mapped}`;
    const pages = ownPages(world, vmo);
    return `${name} ${pages.map(letterOf).join('')} ${pages.flatMap((page, index) => (page?.alwaysNeed ? [index] : []))}`;
  });

const engineState = ({ kernel, handles }: Machine) =>
  [...handles].map(([name, { object }]) => {
    if (object instanceof Vmar) return `${name} ${inspectVmar(kernel, object)}`;
    const { pages, alwaysNeed } = inspectQueues(kernel, object);
    return `${name} ${pages} ${alwaysNeed}`;
  });

describe('the reference model', () => {
  it.each(CASES)('passes %s', (file, text) => {
    const { steps, bootOptions, arch } = parseScript(text, file);
    const world = newWorld(bootOptions, arch);
    expect(steps.map(({ call }) => modelStep(world, call))).toMatchObject(
      steps.map((step) => ({ status: 'ZX_OK', ...step.expect })),
    );
  });

  it.each(ARCHITECTURES.flatMap((arch) => SYSTEMS.map(([system, options]) => [arch, system, options])))(
    'agrees with the engine on random calls, on %s with %s',
    (arch, system, options) => {
      const bootOptions = { ...DEFAULT_BOOT_OPTIONS, ...options };
      const statuses = new Set<string>();
      let reclaimed = 0;
      const agrees = (lists: number[][]) => {
        const [world, machine] = [newWorld(bootOptions, arch), new Machine(bootOptions, arch)];
        const steps: Call[] = [];
        const compare = (call: Call) => {
          steps.push(call);
          const engine = { ...machine.execute(call), state: engineState(machine) };
          const model = { ...modelStep(world, call), state: modelState(world) };
          // The message is a script that shows the difference.
          if (JSON.stringify(engine) !== JSON.stringify(model))
            expect(engine, JSON.stringify({ arch, bootOptions: options, steps })).toEqual(model);
          audit(machine.kernel);
          statuses.add(engine.status);
          reclaimed += engine.reclaimed ?? 0;
        };
        OPENING.forEach(compare);
        lists.forEach((dice, index) => compare(randomCall(world, dice, `h${index}`)));
      };
      fc.assert(fc.property(diceLists, agrees), { seed: system.length, numRuns: RUNS });
      // Agreement would be cheap if the calls did little.
      expect(statuses.size).toBeGreaterThan(7);
      expect(reclaimed).toBeGreaterThan(0);
    },
  );
});
