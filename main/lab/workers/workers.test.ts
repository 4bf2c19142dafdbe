import { expect, it, vi } from 'vitest';
import { GIB } from '@engine/sim/units';
import { memoryBudgetBytes, workerCount } from './pools';
import { share, unshare } from './shared-inputs';

vi.mock('node:os', async (original) => ({
  ...(await original()),
  totalmem: () => 2 ** 37,
  freemem: () => 2 ** 37,
}));

it("keeps trials within Electron's room for typed arrays, on a host with 128 GiB", () => {
  vi.spyOn(process, 'constrainedMemory').mockReturnValue(0);
  const atOnce = (inElectron) => workerCount(32, 2 * GIB, memoryBudgetBytes(inElectron));
  expect([atOnce(false), atOnce(true)]).toEqual([32, 3]);
});

it('runs fewer trials at once when RAM is short, but always one', () => {
  const counts = [0.1, 3, 100].map((trialGib) => workerCount(8, trialGib * GIB, 10 * GIB));
  expect(counts).toEqual([8, 3, 1]);
});

it('sends a trace to a worker without copying it, and rebuilds it there once', () => {
  const trace = { vmos: [{ name: 'libc.so' }], timeNs: Float64Array.of(0, 5), op: Uint8Array.of(1, 2) };
  const inputs = new Map([['__proto__', share('trace', trace)]]);
  const received = () => Object.values(unshare(structuredClone(inputs)).traces)[0];
  const first = received();
  expect(first).toEqual(trace);
  expect(received()).toBe(first);
  inputs.get('__proto__').columns.timeNs[1] = 7;
  expect(first.timeNs[1]).toBe(7);
});
