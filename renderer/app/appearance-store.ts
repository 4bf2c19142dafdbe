import { useLocalStorage, usePreferredDark } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { ThemeChoice } from '@main/lab/contract/bridge';

export const useAppearanceStore = defineStore('appearance', () => {
  const choice = useLocalStorage<ThemeChoice>('vmolab.theme', 'system');
  const systemIsDark = usePreferredDark();
  const theme = computed<'light' | 'dark'>(() => {
    if (choice.value === 'light' || choice.value === 'dark') return choice.value;
    return systemIsDark.value ? 'dark' : 'light';
  });

  return { choice, theme };
});
