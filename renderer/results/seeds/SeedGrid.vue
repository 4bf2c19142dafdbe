<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Palette } from '@main/charts';
import { useAppearanceStore } from '../../app/appearance-store';
import { trialRoute } from '../route-state';
import { describeSeed, type SeedOutcome } from './seed-outcomes';

const { outcomes, variants, palette } = defineProps<{
  runId: string;
  point: number;
  outcomes: SeedOutcome[];
  variants: string[];
  palette: Palette;
}>();

const appearance = useAppearanceStore();
const colours = computed(() => variants.map((variant) => palette(variant, appearance.theme).colour));

/** The grid is one stop for Tab; the arrow keys move within it. */
const focused = ref(0);

function move(event: KeyboardEvent): void {
  const tiles = [...(event.currentTarget as HTMLElement).children] as HTMLElement[];
  const across = tiles.filter(({ offsetTop }) => offsetTop === tiles[0].offsetTop).length;
  const steps: Record<string, number | undefined> = {
    ArrowLeft: -1,
    ArrowRight: 1,
    ArrowUp: -across,
    ArrowDown: across,
    Home: -focused.value,
    End: tiles.length - 1 - focused.value,
  };
  const step = steps[event.key];
  if (step === undefined || event.altKey) return;
  event.preventDefault();
  tiles[focused.value + step]?.focus();
}
</script>

<template>
  <div class="seed-grid" role="group" aria-label="Seeds; the arrow keys move among them" @keydown="move">
    <router-link
      v-for="(outcome, index) in outcomes"
      :key="outcome.seed"
      :to="trialRoute(runId, point, outcome.seed)"
      :aria-label="describeSeed(outcome, variants)"
      :title="describeSeed(outcome, variants)"
      :tabindex="index === Math.min(focused, outcomes.length - 1) ? 0 : -1"
      class="seed numeric"
      @focus="focused = index"
    >
      {{ outcome.seed }}
      <span class="fates">
        <span
          v-for="(trial, variant) in outcome.trials"
          :key="variant"
          class="fate"
          :class="trial ? (trial.oom ? 'oom' : 'survived') : 'absent'"
          :style="{ color: colours[variant] }"
        />
      </span>
    </router-link>
  </div>
</template>

<style scoped>
.seed-grid {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
}

.seed {
  display: grid;
  justify-items: center;
  gap: 2px;
  min-width: 56px;
  padding: 4px 7px 7px;
  border: var(--hairline);
  border-radius: 6px;
  color: inherit;
  font-size: 0.8125rem;
  text-decoration: none;
}

.seed:hover {
  border-color: rgb(var(--v-theme-primary));
  background: rgba(var(--v-theme-primary), 0.08);
}

.fates {
  display: flex;
  gap: 3px;
}

.fate {
  width: 11px;
  height: 11px;
  border: 1.5px solid;
  border-radius: 3px;
}

.oom {
  background: currentColor;
}

.survived {
  opacity: 0.55;
}

.absent {
  visibility: hidden;
}
</style>
