import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { effectScope } from 'vue';
import { useLiveRefresh } from './use-live-refresh';

const handlers = vi.hoisted(() => ({}));
vi.mock('../lab/client', () => ({ onLabEvent: (name, handle) => (handlers[name] = handle) }));

const REFRESH_MS = 200;
let startsMs;

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal('window', globalThis);
  const openedMs = performance.now();
  startsMs = [];
  const refresh = () => {
    startsMs.push(performance.now() - openedMs);
    return new Promise((done) => setTimeout(done, REFRESH_MS));
  };
  effectScope().run(() => useLiveRefresh(() => ['shown'], refresh));
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

async function progressFor(durationMs) {
  for (let passedMs = 0; passedMs < durationMs; passedMs += 50) {
    handlers.run({ id: 'shown', status: 'running' });
    await vi.advanceTimersByTimeAsync(50);
  }
}

it('refreshes often at first, and then for a tenth of the time', async () => {
  await progressFor(20_000);
  expect(startsMs.slice(0, 3)).toEqual([0, 600, 1200]);
  expect(startsMs.at(-1) - startsMs.at(-2)).toBe(10 * REFRESH_MS);
});

it.each([
  ['during a pause', 300, 300],
  ['during a refresh', 100, REFRESH_MS],
])('shows an end that comes %s without resting first', async (_, endMs, expectedMs) => {
  await progressFor(endMs);
  handlers.run({ id: 'shown', status: 'completed' });
  await vi.advanceTimersByTimeAsync(10_000);
  expect(startsMs).toEqual([0, expect.closeTo(expectedMs, -1)]);
});

it('ignores other runs', async () => {
  handlers.run({ id: 'other', status: 'completed' });
  await vi.advanceTimersByTimeAsync(10_000);
  expect(startsMs).toEqual([]);
});
