import { defineStore } from 'pinia';
import { shallowRef } from 'vue';

export interface Question<Answer extends string> {
  title: string;
  text: string;
  /** Besides Cancel. The last is the suggested one. */
  answers: Answer[];
}

export const useQuestionStore = defineStore('question', () => {
  const pending = shallowRef<Question<string> & { reply: (answer?: string) => void }>();

  /** Gives undefined if the user cancels. */
  function ask<Answer extends string>(question: Question<Answer>): Promise<Answer | undefined> {
    pending.value?.reply();
    return new Promise((resolve) => {
      const reply = (answer?: string): void => {
        pending.value = undefined;
        resolve(answer as Answer | undefined);
      };
      pending.value = { ...question, reply };
    });
  }

  return { pending, ask };
});
