/** The usual time within which a system takes two clicks for a double click. */
const DOUBLE_PRESS_MS = 500;

/** Ignores a press while the action is under way, and the second of a double press however fast the action was. */
export function oncePerPress(action: () => Promise<unknown>): () => Promise<void> {
  let isBusy = false;
  let startedMs = -Infinity;
  return async () => {
    if (isBusy || performance.now() - startedMs < DOUBLE_PRESS_MS) return;
    [isBusy, startedMs] = [true, performance.now()];
    await action().finally(() => (isBusy = false));
  };
}
