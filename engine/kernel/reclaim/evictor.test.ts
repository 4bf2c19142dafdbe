import { expect, it } from 'vitest';
import { eventsOf, file, hog, trialOf } from '../../experiment/testing/trials';
import { Machine } from '../../script/machine';
import { DEFAULT_BOOT_OPTIONS } from '../options/boot-options';
import { noOutcome } from './evictor';

it('does not credit a request with the round that it waited for (EV-4)', () => {
  const machine = new Machine(DEFAULT_BOOT_OPTIONS);
  const size = 128 * 4096;
  machine.execute({ do: 'pager_create_vmo', as: 'lib', size });
  machine.execute({ do: 'pager_supply', vmo: 'lib', offset: 0, size });
  machine.execute({ do: 'age', generations: 8 });
  const { kernel } = machine;
  kernel.evictor.request(128, 0);
  const freed = kernel.runToCompletion(kernel.evictor.evict('include_newest', 1, 0, noOutcome()));
  expect([kernel.counters.evictedPages, freed]).toEqual([128, 0]);
});

it('waits for the harvests of a due aging while no generation is older than age 2 (EV-3)', () => {
  const trial = trialOf({
    system: { memory: '120MiB', presets: ['eager_reclamation'], costs: { harvest: '1s' } },
    vmos: { lib: file('32MiB') },
    processes: { app: { steps: [{ op: 'prefetch', vmo: 'lib' }] }, hog: hog('500ms', '45MiB') },
  });
  const [rescue] = eventsOf(trial, 'rescue');
  expect(rescue.recovered).toBe(true);
  // The pages are inactive after two agings, each behind a harvest.
  expect([rescue.startMs, rescue.timeMs].map((ms) => Math.floor(ms / 500))).toEqual([1, 4]);
});

it('does not wait for an aging that is not due (EV-3)', () => {
  const { metrics } = trialOf({
    system: { memory: '120MiB', costs: { harvest: '1s' } },
    vmos: { lib: file('32MiB') },
    processes: { app: { steps: [{ op: 'prefetch', vmo: 'lib' }] }, hog: hog('500ms', '45MiB') },
  });
  expect(metrics.oom).toBe(true);
  expect(metrics.oomTimeMs).toBeLessThan(600);
});
