import { expect, test, vi } from 'vitest';
import { effectScope, nextTick, ref } from 'vue';
import { useQuery } from './use-query';

function start() {
  const request = ref('a');
  const loads: { asked: string; resolve: (value: string) => void; reject: (error: Error) => void }[] = [];
  const query = effectScope().run(() =>
    useQuery(
      () => request.value,
      (asked) => new Promise<string>((resolve, reject) => loads.push({ asked, resolve, reject })),
    ),
  )!;
  return { request, loads, query };
}

test('refreshes during a load become one more load', async () => {
  const { loads, query } = start();
  const settled = Promise.all([query.refresh(), query.refresh(), query.refresh()]);
  loads[0].resolve('first');
  await vi.waitFor(() => expect(query.data.value).toBe('first'));
  loads[1].resolve('second');
  await settled;
  expect([loads.length, query.data.value, query.loading.value]).toEqual([2, 'second', false]);
});

test('the answer to an outdated request is never shown', async () => {
  const { request, loads, query } = start();
  request.value = 'b';
  await nextTick();
  loads[0].resolve('for a');
  await vi.waitFor(() => expect(loads[1].asked).toBe('b'));
  expect(query.data.value).toBeUndefined();
});

test('an answer that an event overtook does not undo it, and later answers stand alone', async () => {
  const { loads, query } = start();
  query.amend((value) => `${value}, amended`);
  loads[0].resolve('first');
  await vi.waitFor(() => expect(query.data.value).toBe('first, amended'));
  const settled = query.refresh();
  loads[1].resolve('second');
  await settled;
  expect(query.data.value).toBe('second');
});

test('an error lasts until a load succeeds', async () => {
  const { loads, query } = start();
  loads[0].reject(new Error('gone'));
  await vi.waitFor(() => expect(query.error.value).toEqual(new Error('gone')));
  const settled = query.refresh();
  loads[1].resolve('back');
  await settled;
  expect([query.data.value, query.error.value]).toEqual(['back', undefined]);
});
