import { refDebounced } from '@vueuse/core';
import { computed, shallowRef, watch, type Ref } from 'vue';
import {
  toErrorData,
  type ExperimentOutline,
  type ExperimentSource,
  type Problem,
  type SettingsInForce,
} from '@main/lab/contract';
import { call } from '../lab/client';
import { useQuery } from '../lab/use-query';

export interface Check {
  problems: Readonly<Ref<Problem[]>>;
  warnings: Readonly<Ref<Problem[]>>;
  /** These two are of the last text that was valid. */
  outline: Readonly<Ref<ExperimentOutline | undefined>>;
  inForce: Readonly<Ref<SettingsInForce | undefined>>;
}

const TYPING_PAUSE_MS = 300;

/** The lab's own verdict on the text, a moment after each edit. */
export function useCheck(source: Readonly<Ref<ExperimentSource>>): Check {
  const settled = refDebounced(source, TYPING_PAUSE_MS);
  const { data, error } = useQuery(
    () => settled.value,
    (request) => call('checkExperiment', request),
  );
  const outline = shallowRef<ExperimentOutline>();
  const inForce = shallowRef<SettingsInForce>();
  watch(data, (check) => {
    if (check?.outline) [outline.value, inForce.value] = [check.outline, check.inForce];
  });

  return {
    problems: computed(() =>
      error.value ? [{ message: toErrorData(error.value).message }] : (data.value?.problems ?? []),
    ),
    warnings: computed(() => data.value?.warnings ?? []),
    outline,
    inForce,
  };
}
