import { expect, it } from 'vitest';
import { GIB } from '@engine/sim/units';
import { workerCount } from './pools';
import { share, unshare } from './shared-inputs';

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
