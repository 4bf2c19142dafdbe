import { ref, shallowRef, type Ref } from 'vue';

export interface Submission {
  busy: Ref<boolean>;
  error: Ref<unknown>;
  submit: () => Promise<void>;
}

/** A dialog's action: it runs once at a time, and its failure is kept to be shown beside the fields. */
export function useSubmission(work: () => Promise<unknown>): Submission {
  const busy = ref(false);
  const error = shallowRef<unknown>();

  async function submit(): Promise<void> {
    if (busy.value) return;
    busy.value = true;
    error.value = undefined;
    try {
      await work();
    } catch (cause) {
      error.value = cause;
    } finally {
      busy.value = false;
    }
  }

  return { busy, error, submit };
}
