import { setImmediate as settle } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { scenarioOf } from '@engine/experiment/testing/trials';
import { runBatch } from './batch';

vi.mock('node:os', async (original) => ({ ...(await original()), availableParallelism: () => 3 }));

const HOUR_MS = 3_600_000;
const cell = { scenario: scenarioOf({ processes: { idle: { steps: [{ sleep: '1s' }] } } }) };

/** On three cores, with trials that end when the test says so. */
function startBatch(jobs, more) {
  const running = [];
  const pools = { jobs, run: () => new Promise((finish) => running.push(finish)) };
  const keys = [1, 2, 3, 4, 5, 6].map((seed) => ({ point: 0, variant: 0, seed }));
  const batch = { keys, cellOf: () => cell, inputs: new Map(), onTrial: () => {}, ...more };
  return { running, ended: runBatch({ part: () => pools }, batch) };
}

it.each([
  [3, 0, 3],
  [3, HOUR_MS, 2],
  [2, HOUR_MS, 2],
  [1, HOUR_MS, 1],
])('with %i workers and a core spared for %i ms, starts %i trials', async (jobs, spareCoreMs, atFirst) => {
  const { running } = startBatch(jobs, { spareCoreMs });
  await settle();
  expect(running).toHaveLength(atFirst);
  running.shift()();
  await settle();
  expect(running).toHaveLength(jobs);
});

it('takes the spared core when its time is up, though no trial has ended', async () => {
  const { running } = startBatch(3, { spareCoreMs: 1 });
  await expect.poll(() => running.length).toBe(3);
});

it('says what to do when the host, not the simulated system, runs out of memory', async () => {
  const pools = { jobs: 1, run: async () => new ArrayBuffer(2 ** 52) };
  const batch = { keys: [{ seed: 1 }], cellOf: () => ({ ...cell, point: {} }), inputs: new Map() };
  await expect(runBatch({ part: () => pools }, batch)).rejects.toThrow(/seed 1.*itself ran out of memory/);
});

it('can be cancelled while it spares a core', async () => {
  const cancel = new AbortController();
  const { running, ended } = startBatch(3, { spareCoreMs: HOUR_MS, signal: cancel.signal });
  cancel.abort(new Error('Cancelled'));
  running.splice(0).forEach((finish) => finish());
  await expect(ended).rejects.toThrow('Cancelled');
  expect(running).toEqual([]);
});
