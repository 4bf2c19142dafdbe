/** A gate passes only what it has compared. */
import { expect, it } from 'vitest';
import { testLab } from '../testing/test-lab';

const experiment = ({
  variants = '{ small: { size: 2MiB }, large: { size: 2MiB } }',
  memory = '[512MiB, 128MiB]',
  duration = '3s',
  repeat = 1,
} = {}) => `
format: 1
name: Gate
duration: ${duration}
seeds: 4
variants: ${variants}
sweep: { memory: ${memory} }
system: { memory: $memory, wired: 10MiB }
processes:
  hog:
    vmos:
      first: { kind: anonymous, size: 1MiB }
      heap: { kind: anonymous, size: $size }
    steps:
      - { measure: fill, steps: [{ write: ${repeat > 1 ? 'first' : 'heap'}, rate: 100MiB/s }] }
      - { measure: ${repeat > 1 ? 'fill' : 'other'}, steps: [{ write: heap, rate: 100MiB/s }] }
`;

async function gateOn(metric, change, { before = {}, ...request } = {}) {
  const { run, call } = testLab();
  const ids = [
    (await run({ text: experiment(before) })).id,
    (await run({ text: experiment(change), ...request })).id,
  ];
  return (await call('gateRuns', { ids, metrics: [metric] }))[0];
}

const NEVER_FILLS = '{ small: { size: 2MiB }, large: { size: 2GiB } }';

it('passes the same experiment, with its points written another way', async () => {
  expect(await gateOn('fill', { memory: '[128MiB, 0.5GiB]' })).toMatchObject({ passed: true });
});

it.each([
  ['a shard', {}, { shard: { index: 1, count: 16 } }, /not complete: it has 2 of the experiment's 16 trials/],
  ['a point that moved', { memory: '[512MiB, 120MiB]' }, {}, /its memory = 128MiB; .* its memory = 120MiB/],
  ['a point that was dropped', { memory: '[512MiB]' }, {}, /no match for its memory = 128MiB/],
  [
    'a renamed variant',
    { variants: '{ small: { size: 2MiB }, big: { size: 2MiB } }' },
    {},
    /variant large; .* variant big/,
  ],
  ['a shorter run', { duration: '1s' }, {}, /simulates less time/],
])('refuses %s', async (_, change, request, message) => {
  await expect(gateOn('oom', change, request)).rejects.toThrow(message);
});

it('fails a span that no longer finishes', async () => {
  const { passed, sentences } = await gateOn('fill', { variants: NEVER_FILLS });
  expect([passed, sentences[0]]).toEqual([false, 'Failed: fill is worse in 2 of 4 comparisons.']);
  expect(sentences[1]).toContain('finishes it in 0 of 4 trials, against 4 of 4');
});

it('fails a repeated span whose last one no longer finishes', async () => {
  const { passed, sentences } = await gateOn(
    'fill',
    { variants: NEVER_FILLS, repeat: 2 },
    { before: { repeat: 2 } },
  );
  expect([passed, sentences[1]]).toEqual([false, expect.stringContaining('leaves it unfinished 4 times')]);
});
