/** `system.policies`: its keys come from the kernel's registry. */
import { LIMITS } from '../../input/limits';
import { fold, parseBoolean } from '../../input/text';
import type { PolicySettings, PolicyValues } from '../../kernel/options/settings';
import { POLICIES } from '../../kernel/policies';
import { quantityIn, share, size, time } from './amounts';
import { flag, optional, present, record, type Form } from './forms';

export { HYPOTHETICAL } from './ops';

/** So that a variant or a sweep can turn a policy off. */
const orOff = <Value>(form: Form<Value>): Form<Value | undefined> => ({
  ...form,
  schema: () => ({ anyOf: [form.schema(), { enum: [false, 'off', 'none'] }] }),
  read(field) {
    const written = field.text ?? '';
    const isOff = fold(written) === 'none' || (parseBoolean(written) === false && written !== '0');
    return isOff ? undefined : form.read(field);
  },
});

const memorySize = size(0, LIMITS.memoryBytes);

const VALUE_FORMS: { [Kind in keyof PolicyValues]: Form<PolicyValues[Kind] | undefined> } = {
  flag: { ...flag, read: (field) => flag.read(field) || undefined },
  time: orOff({ ...time(), read: (field) => ({ ns: time().read(field) }) }),
  memory: orOff({
    ...memorySize,
    label: 'size, or share of RAM',
    read(field) {
      const { dimension, value = 0 } = quantityIn(field) ?? {};
      const isShare = dimension === 'percent' || (dimension === 'number' && value > 0 && value <= 1);
      return isShare ? { fraction: share.read(field) } : { bytes: memorySize.read(field) };
    },
  }),
};

export const POLICY_KEYS = Object.fromEntries(
  Object.entries(POLICIES).map(([name, { takes, meaning }]) => [
    name,
    optional<PolicySettings[string] | undefined>(VALUE_FORMS[takes], meaning, 'off'),
  ]),
);

/** Nothing where all are off, so that such a system equals one that names none. */
export const policies: Form<PolicySettings | undefined> = record(POLICY_KEYS, (values) => {
  const on = present(values) as PolicySettings;
  return Object.keys(on).length > 0 ? on : undefined;
});
