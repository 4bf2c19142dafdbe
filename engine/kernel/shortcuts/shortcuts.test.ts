/** If a change to a rule fails this, the message names the shortcut that assumed the old rule. */
import fc from 'fast-check';
import { isDeepStrictEqual } from 'node:util';
import { afterEach, expect, it } from 'vitest';
import { randomScenario } from '../../experiment/testing/random-system';
import { scenarioOf } from '../../experiment/testing/trials';
import { watchedTrial } from '../../experiment/testing/watched-trial';
import { SHORTCUTS } from '.';
import { LoneReads } from './lone-reads';
import { PageRuns } from './page-runs';
import { QueueRuns } from './queue-runs';
import { ReclaimRuns } from './reclaim-runs';
import { raggedRanges, scatteredReads } from './testing/scenarios';

const idle = scenarioOf({ processes: { idle: { steps: [{ sleep: '1s' }] } } });

/** Those that alone make the trial differ. */
function culprits(scenario, plain) {
  const all = { ...SHORTCUTS };
  const names = Object.keys(all).filter((name) => {
    for (const other in all) SHORTCUTS[other] = other === name ? all[other] : () => {};
    return !isDeepStrictEqual(watchedTrial(scenario), plain);
  });
  Object.assign(SHORTCUTS, all);
  return names;
}

const restorers = [];
afterEach(() => restorers.splice(0).forEach((restore) => restore()));

/** Counts the calls that did not decline. Not a spy, which would keep millions of calls. */
function countUses(prototype, name) {
  const original = prototype[name];
  const uses = { name, count: 0 };
  prototype[name] = function (...values) {
    const result = original.apply(this, values);
    if (result !== 0 && result !== false) uses.count++;
    return result;
  };
  restorers.push(() => (prototype[name] = original));
  return uses;
}

const RUNS = ['touch', 'supply', 'keepZeroForks', 'zeroFill'].map((name) => [PageRuns.prototype, name]);

it.each([
  [
    'random systems, with and without policies',
    randomScenario(idle),
    40,
    [
      ...RUNS.slice(0, 2),
      [LoneReads.prototype, 'readAtOnce'],
      [PageRuns.prototype, 'load'],
      [QueueRuns.prototype, 'markRuns'],
      ...['isolateOldest', 'evict', 'keepHinted', 'free'].map((name) => [ReclaimRuns.prototype, name]),
    ],
  ],
  ['ragged ranges', raggedRanges, 30, RUNS],
  ['scattered reads', scatteredReads, 20, [[LoneReads.prototype, 'readSinglePages']]],
])('changes no trial of %s', (_, scenarios, numRuns, expected) => {
  const uses = expected.map(([prototype, name]) => countUses(prototype, name));
  fc.assert(
    fc.property(scenarios, (scenario) => {
      const [fast, plain] = [true, false].map((shortcuts) => watchedTrial(scenario, { shortcuts }));
      if (!isDeepStrictEqual(fast, plain))
        expect(fast, `Changed by the shortcut: ${culprits(scenario, plain).join(', ')}`).toEqual(plain);
    }),
    { seed: 245, numRuns, endOnFailure: true },
  );
  for (const { name, count } of uses) expect(count, name).toBeGreaterThan(100);
});
