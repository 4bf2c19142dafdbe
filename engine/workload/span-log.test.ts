import { expect, it } from 'vitest';
import { runTrial } from '../experiment/run-trial';
import { file, heap, scenarioOf } from '../experiment/testing/trials';
import { NO_INPUTS } from './inputs';

/** Readers under pressure, with drawn waits, until memory runs out. */
const scenario = scenarioOf({
  duration: '30s',
  system: { memory: '256MiB' },
  vmos: { libs: file('40MiB') },
  processes: {
    reader: {
      count: 2,
      steps: [
        {
          repeat: 'forever',
          steps: [{ measure: 'read', steps: [{ read: 'libs' }, { sleep: { uniform: ['1s', '2s'] } }] }],
        },
      ],
    },
    grower: { vmos: { heap: heap('300MiB') }, steps: [{ write: 'heap', rate: '15MiB/s' }] },
  },
});
const run = (options) => runTrial(scenario, NO_INPUTS, 1, options);

it.each([3, 1000])('changes nothing else in a trial, with room for %i spans', (maxTimedSpans) => {
  const { timedSpans, ...rest } = run({ maxTimedSpans });
  const [{ count, unfinished }] = rest.spans;
  expect(rest.metrics.oom).toBe(true);
  expect(timedSpans).toHaveLength(Math.min(maxTimedSpans, count + unfinished));
  expect(rest).toStrictEqual(run({}));
});
