import { NO_INPUTS } from '../../workload/inputs';
import { parseExperiment } from '../format';
import { runTrial } from '../run-trial';

export const mib = (pages) => pages / 256;

/** The scenario of an experiment given as an object: by default 10 s on 1 GiB. */
export function scenarioOf({ system = {}, ...rest }) {
  const experiment = {
    format: 1,
    name: 'Test',
    duration: '10s',
    seeds: 1,
    system: { memory: '1GiB', ...system },
    ...rest,
  };
  return parseExperiment(JSON.stringify(experiment), 'test.json').cells[0].scenario;
}

/** One audited trial. */
export const trialOf = (experiment, { seed = 1, inputs = NO_INPUTS, samples = 10 } = {}) =>
  runTrial(scenarioOf(experiment), inputs, seed, { checkInvariants: true, samples });

export const eventsOf = (trial, kind) => trial.events.filter((event) => event.kind === kind);

/** A channel's value at the last sample not after this second. */
export const at = (trial, channel, seconds) =>
  channel[trial.series.timeMs.findLastIndex((ms) => ms <= seconds * 1000)];

export const spanMs = (trial, label) => trial.spans.find((span) => span.label === label).durationsMs;

export const file = (size, more = {}) => ({ kind: 'pager', size, ...more });
export const heap = (size, more = {}) => ({ kind: 'anonymous', size, ...more });

/** A process that commits this much memory at once and keeps it. */
export const hog = (start, size, more = {}) => ({
  start,
  vmos: { heap: heap(size) },
  steps: [{ op: 'commit', vmo: 'heap' }],
  ...more,
});
