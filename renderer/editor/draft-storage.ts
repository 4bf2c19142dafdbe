/** Keeps a draft in local storage, which all tabs share. Each tab holds the lock on a key of its own. */
import { desktop } from '../lab/client';
import type { Draft } from './draft';

/** The desktop's one window has this key, and a tab's begins with it. In session storage, it names the tab's key. */
const KEY = 'vmolab.draft';
/** After a reload, the page that went before may not have let go yet. */
const OWN_LOCK_WAIT_MS = 1000;

export function readDraft(key: string): Draft | undefined {
  try {
    const draft = JSON.parse(localStorage.getItem(key) ?? '') as Draft;
    return [draft.text, draft.savedText, draft.fileName].every((part) => typeof part === 'string')
      ? draft
      : undefined;
  } catch {
    return undefined;
  }
}

export function writeDraft(key: string, draft: Draft | undefined): void {
  // First, so that a draft too large to keep cannot leave an older one to be restored in its place.
  localStorage.removeItem(key);
  try {
    if (draft) localStorage.setItem(key, JSON.stringify(draft));
  } catch {
    // The question before closing still guards the edits.
  }
}

/** Whether the lock was got. It is held for as long as the page lives. */
const hold = (key: string, options: LockOptions): Promise<boolean> =>
  new Promise((resolve) => {
    navigator.locks
      .request(key, options, (lock) => {
        resolve(lock !== null);
        return lock && new Promise(() => undefined);
      })
      .catch(() => resolve(false));
  });

async function claimTabKey(): Promise<string> {
  const own = sessionStorage.getItem(KEY);
  if (own && readDraft(own) && (await hold(own, { signal: AbortSignal.timeout(OWN_LOCK_WAIT_MS) })))
    return own;
  const hasEdits = (key: string): number => Number(readDraft(key)?.text !== readDraft(key)?.savedText);
  const kept = Object.keys(localStorage).filter((key) => key.startsWith(KEY));
  for (const key of kept.sort((a, b) => hasEdits(b) - hasEdits(a)))
    if (await hold(key, { ifAvailable: true })) return key;
  const fresh = `${KEY}.${crypto.randomUUID()}`;
  await hold(fresh, {});
  return fresh;
}

/** The key that this tab had before a reload, else one that a closed tab left, unsaved edits first, else a new one. */
export async function claimDraftKey(): Promise<string> {
  if (desktop || !navigator.locks) return KEY;
  const key = await claimTabKey();
  sessionStorage.setItem(KEY, key);
  return key;
}
