import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { toErrorData } from '@main/lab/contract';

export interface NoticeAction {
  label: string;
  run: () => unknown;
}

export interface Notice {
  id: number;
  text: string;
  isError: boolean;
  action?: NoticeAction;
}

const MOST_SHOWN = 3;

export const useNoticeStore = defineStore('notices', () => {
  const notices = shallowRef<Notice[]>([]);
  let nextId = 0;

  function add(notice: Omit<Notice, 'id'>): void {
    const others = notices.value.filter(({ text, action }) => action || text !== notice.text);
    notices.value = [...others, { ...notice, id: nextId++ }].slice(-MOST_SHOWN);
  }

  function dismiss(id: number): void {
    notices.value = notices.value.filter((notice) => notice.id !== id);
  }

  function tell(text: string, action?: NoticeAction): void {
    add({ text, action, isError: false });
  }

  function fail(what: string, error: unknown): void {
    add({ text: `${what}. ${toErrorData(error).message}`, isError: true });
  }

  /** Runs `work`; if it throws, says "Could not <goal>" with the cause and gives undefined. */
  async function attempt<Value>(goal: string, work: () => Promise<Value>): Promise<Value | undefined> {
    try {
      return await work();
    } catch (error) {
      fail(`Could not ${goal}`, error);
      return undefined;
    }
  }

  return { notices, tell, fail, attempt, dismiss };
});
