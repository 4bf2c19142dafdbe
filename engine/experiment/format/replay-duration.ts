/** The replay of an incident must not end before its demand is made, or it would survive for want of time. */
import { LIMITS } from '../../input/limits';
import type { Amount } from '../../sim/distribution';
import { NS_PER_S } from '../../sim/units';
import type { ProcessSpec, Scenario, Step } from '../../workload/scenario';
import type { Field } from './field';

/** The parameter for how far demand grows after a device's last reading. With `observed`, it marks a replay. */
export const FURTHER = 'further';

/** Time lost to a stall is not made up, so a longer trial gets this much more than its steps ask for. */
const SLACK = { share: 0.1, seconds: 10 };
/** With less than this to spare, a stall could cut the demand short. */
const LEAST_SPARE_NS = 5 * NS_PER_S;

/** An import writes only fixed amounts. One that is drawn, like a loop, counts for nothing here. */
const fixed = (amount?: Amount): number => (typeof amount === 'number' ? amount : 0);

function stepNs(step: Step, { vmos }: ProcessSpec): number {
  if (step.kind === 'sleep') return fixed(step.durationNs);
  if (step.kind !== 'write' || !fixed(step.rateBytesPerS)) return 0;
  const { vmo: name, length } = step.target;
  const vmo = vmos.find((each) => each.name === name);
  const sizeBytes = vmo && vmo.kind !== 'clone' ? fixed(vmo.sizeBytes) : 0;
  const bytes = !length
    ? sizeBytes
    : 'bytes' in length
      ? fixed(length.bytes)
      : sizeBytes * fixed(length.fraction);
  return (NS_PER_S * bytes) / fixed(step.rateBytesPerS);
}

/** When the last process is through its sleeps and paced writes, if nothing stalls it. */
export const demandEndNs = ({ processes }: Scenario): number =>
  processes.reduce(
    (latestNs, process) =>
      Math.max(
        latestNs,
        process.steps.reduce((ns, step) => ns + stepNs(step, process), fixed(process.startNs)),
      ),
    0,
  );

/** The scenario, made longer if its demand needs that. It warns at `duration`, which then is not what runs. */
export function outlastingDemand(scenario: Scenario, duration: Field): Scenario {
  const endNs = demandEndNs(scenario);
  if (endNs + LEAST_SPARE_NS <= scenario.durationNs) return scenario;
  const seconds = Math.ceil((endNs / NS_PER_S) * (1 + SLACK.share)) + SLACK.seconds;
  if (seconds * NS_PER_S > LIMITS.durationNs)
    duration.fail(
      `the replay would need ${seconds}s to make its demand, which is past the limit`,
      `Lower ${FURTHER}.`,
    );
  duration.warn(`the replay lasts ${seconds}s, so that all of its demand is made`);
  return { ...scenario, durationNs: seconds * NS_PER_S };
}
