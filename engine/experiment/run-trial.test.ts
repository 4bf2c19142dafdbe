import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { audit } from '../kernel/observe/audit';
import { Timer } from '../sim/clock';
import { NO_INPUTS } from '../workload/inputs';
import { COUNTER_NAMES } from './metrics';
import { boot, runTrial, snapshotTrial } from './run-trial';
import { randomScenario } from './testing/random-system';
import { file, hog, scenarioOf, trialOf } from './testing/trials';

const scenarios = randomScenario(scenarioOf({ processes: { idle: { steps: [{ sleep: '1s' }] } } }));
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Counts frames from their owners and from the address spaces, using none of the kernel's totals. */
function framesInUse(kernel) {
  const frames = new Set();
  const spaces = new Set();
  let storedBytes = 0;
  for (const cow of kernel.vmos.nodes.filter(Boolean)) {
    for (const mapping of cow.mappings) spaces.add(mapping.space);
    for (let page = 0; page < cow.sizePages; page++) {
      const slot = cow.pages.get(page);
      if (slot < -2) storedBytes += -2 - slot;
      if (slot <= 0) continue;
      if (frames.has(slot)) throw new Error(`Frame ${slot} is in two places`);
      frames.add(slot);
    }
  }
  const tables = sum([...spaces].map((space) => space.directory.filter(Boolean).length));
  return frames.size + tables + Math.ceil(storedBytes / 4096);
}

describe('random systems', () => {
  it('always have frames that add up to physical memory', () => {
    const totals = {};
    fc.assert(
      fc.property(scenarios, (scenario) => {
        const { kernel } = boot(scenario, NO_INPUTS, 1);
        const timer = new Timer(() => {
          expect(256 + kernel.loans.unusedPages + framesInUse(kernel) + kernel.memory.freePages).toBe(
            scenario.system.memoryBytes / 4096,
          );
          audit(kernel);
          kernel.clock.set(timer, kernel.clock.nowNs + 1.37e9);
        });
        kernel.clock.set(timer, 0);
        kernel.clock.run();
        audit(kernel);
        for (const [name, value] of Object.entries(kernel.counters))
          totals[name] = (totals[name] ?? 0) + value;
      }),
      { seed: 245, numRuns: 80 },
    );
    const neverHappened = Object.keys(totals).filter((name) => totals[name] === 0);
    expect(neverHappened).toEqual([]);
  });

  // Samples are timers, and timers decide whether the engine's shortcuts apply.
  it('give the same result however often they are sampled', () => {
    fc.assert(
      fc.property(scenarios, (scenario) => {
        const [coarse, fine] = [1, 3000].map((samples) => runTrial(scenario, NO_INPUTS, 7, { samples }));
        expect({ ...fine, series: null }).toEqual({ ...coarse, series: null });
      }),
      { seed: 68, numRuns: 25 },
    );
  });
});

describe('a trial', () => {
  const experiment = {
    vmos: { libs: file('8MiB', { count: 4 }) },
    processes: {
      loader: { steps: [{ op: 'always_need', vmo: 'libs', length: '50%' }] },
      hog: hog('5500ms', '1GiB'),
    },
  };

  it('ends its series at an OOM, with the totals and with states that add up', () => {
    const { metrics, series, totalPages } = trialOf(experiment);
    expect(series.timeMs).toEqual([0, 1000, 2000, 3000, 4000, 5000, metrics.oomTimeMs]);
    for (const name of COUNTER_NAMES) expect(series.counters[name].at(-1)).toBe(metrics[name]);
    series.timeMs.forEach((_, index) => {
      expect(sum(Object.values(series.statePages).map((pages) => pages[index]))).toBe(totalPages);
    });
    expect(metrics.minFreeBytes).toBe(49 * 2 ** 20 - 4096);
  });

  it('names the largest holders at the OOM', () => {
    const { census } = trialOf(experiment);
    expect(census.processes[0]).toEqual({
      name: 'hog',
      residentPages: 975 * 256 + 1,
      hintedPages: 0,
      compressedPages: 0,
    });
  });

  it('can be stopped at any moment to map its VMOs', () => {
    const { census, vmos, vmoCount } = snapshotTrial(scenarioOf(experiment), NO_INPUTS, 1, 1000);
    expect(vmoCount).toBe(4);
    expect(census.vmos).toEqual([
      { name: 'libs', residentPages: 4096, hintedPages: 4096, compressedPages: 0 },
    ]);
    expect(vmos[0].statePages).toMatchObject({ hinted: 1024, absent: 1024 });
    expect(vmos[0].cells.join('')).toBe('3'.repeat(128) + '0'.repeat(128));
  });

  it('keeps the events that led to an OOM when it must leave some out', () => {
    const scenario = scenarioOf({
      duration: '200s',
      vmos: { libs: file('700MiB') },
      processes: { loader: { steps: [{ read: 'libs' }] }, hog: hog('100s', '1GiB') },
    });
    const all = runTrial(scenario, NO_INPUTS, 1, { maxEvents: 10_000 });
    const few = runTrial(scenario, NO_INPUTS, 1, { maxEvents: 20 });
    expect(few.events).toEqual([...all.events.slice(0, 5), ...all.events.slice(-10)]);
    expect(few.omittedEvents).toBe(all.events.length - 15);
    expect(few.events.at(-1).kind).toBe('oom');
  });

  it.each([
    ['resident', 'is not marked as resident'],
    ['singledOut', 'is marked wrongly for eviction'],
  ])('fails its audit when the %s bitmap is lost', (bitmap, fault) => {
    const { kernel } = boot(scenarioOf(experiment), NO_INPUTS, 1, 1e9);
    kernel.clock.run();
    kernel.slots[bitmap].fill(0);
    expect(() => audit(kernel)).toThrow(`Broken invariant: page 0 of libs[0] ${fault}`);
  });

  it('fails its audit when a frame goes missing', () => {
    const { kernel } = boot(scenarioOf(experiment), NO_INPUTS, 1, 1e9);
    kernel.clock.run();
    kernel.memory.freePages--;
    expect(() => audit(kernel)).toThrow('Broken invariant: frames of physical memory: found 262143');
  });
});
