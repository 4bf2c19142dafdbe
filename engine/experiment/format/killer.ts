/** `system.killer`, and the score that it ranks processes by (STALL-5). */
import { parseBoolean } from '../../input/text';
import { NS_PER_S } from '../../sim/units';
import { DEFAULT_KILLER, type KillerSpec } from '../../workload/scenario';
import { time, wholeNumber } from './amounts';
import { likeliestCause } from './field';
import { defaulted, flag, record, type Form, type Key } from './forms';
import { formatQuantity } from './quantity';

/** The range of Linux's `oom_score_adj`. */
export const score = wholeNumber(-1000, 1000);

const stallTime = (ns: number, meaning: string): Key<number> =>
  defaulted(time(1, 10 * NS_PER_S), ns, meaning, formatQuantity({ dimension: 'time', value: ns }));

export const KILLER_KEYS = {
  some: stallTime(
    DEFAULT_KILLER.someNs,
    'This much time with a thread stalled brings a kill, at Warning or worse.',
  ),
  full: stallTime(
    DEFAULT_KILLER.fullNs,
    'This much time with a thread stalled and none running brings a kill.',
  ),
  window: stallTime(
    DEFAULT_KILLER.windowNs,
    'The time over which stalls add up, and the least between two kills.',
  ),
  someMinScore: defaulted(score, DEFAULT_KILLER.someMinScore, 'The lowest score that `some` may kill.'),
  fullMinScore: defaulted(score, DEFAULT_KILLER.fullMinScore, 'The lowest score that `full` may kill.'),
};

const details = record(KILLER_KEYS, ({ some, full, window, ...scores }, field): KillerSpec => {
  for (const [key, ns] of Object.entries({ some, full })) {
    if (ns > window)
      likeliestCause(field.at([key]), field.at(['window'])).fail(
        `${key} is longer than the window`,
        `Lower ${key}, or raise window.`,
      );
  }
  return { someNs: some, fullNs: full, windowNs: window, ...scores };
});

export const killer: Form<KillerSpec | undefined> = {
  ...details,
  label: 'true, false or a map',
  takes: flag.takes,
  schema: () => ({ anyOf: [flag.schema(), details.schema()] }),
  read(field) {
    const isOn = parseBoolean(field.text ?? '');
    return isOn === undefined ? details.read(field) : isOn ? DEFAULT_KILLER : undefined;
  },
};
