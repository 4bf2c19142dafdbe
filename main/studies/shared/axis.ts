import type { Overrides, WrittenValue } from '@engine/experiment/experiment';
import type { StudyAxis } from '../study';

/** All the overrides that resolve a run's experiment at one value of its study's axis. */
export function overridesAt<Spec>(
  own: Overrides,
  axis: StudyAxis<Spec>,
  spec: Spec,
  value: WrittenValue,
): Overrides {
  const changes = axis.overridesAt(spec, value);
  return { seeds: 1, ...changes, set: { ...own.set, ...changes.set } };
}
