<script setup lang="ts">
import { clamp } from '@vueuse/core';
import type { ChartConfiguration, ScriptableScaleContext } from 'chart.js';
import { THEMES, type ThemeName } from '@main/charts';
import { formatMoment } from '@main/lab/contract';
import ChartCanvas from '../../charts/ChartCanvas.vue';
import CursorLines from './CursorLines.vue';
import { timeAtPointer } from './pointer-time';
import { spanOf } from './time-range';
import { timeAxis, trackConfig } from './track';
import type { Timeline } from './use-timeline';

/** The time axis, which is also the slider that moves the cursor. */
const { timeline, eventTimesMs } = defineProps<{ timeline: Timeline; eventTimesMs: number[] }>();
const emit = defineEmits<{ scrub: [timeMs: number] }>();

const FLAG_CLEARANCE_PX = 48;

const { range, cursorMs, hoverMs, durationMs } = timeline;

function config(theme: ThemeName): ChartConfiguration {
  const y = { ticks: { display: false }, grid: { display: false }, border: { display: false } };
  const x = timeAxis(range.value, theme, true);
  const flagMs = cursorMs.value;
  // A label that the cursor's flag half covers would read as another number.
  const color = ({ scale, tick }: ScriptableScaleContext): string => {
    const apartPx = Math.abs(scale.getPixelForValue(tick?.value) - scale.getPixelForValue(flagMs));
    return apartPx < FLAG_CLEARANCE_PX ? 'transparent' : THEMES[theme].mutedInk;
  };
  return trackConfig(
    { trials: [], datasets: [], y },
    { ...x, position: 'top', ticks: { ...x.ticks, color } },
    theme,
  );
}

function drag(event: PointerEvent): void {
  const ruler = event.currentTarget as HTMLElement;
  if (event.type === 'pointerdown') ruler.setPointerCapture(event.pointerId);
  if (!ruler.hasPointerCapture(event.pointerId)) return;
  emit('scrub', clamp(timeAtPointer(event, range.value), range.value.startMs, range.value.endMs));
}

function press(event: KeyboardEvent): void {
  const at = cursorMs.value;
  const stepMs = spanOf(range.value) / (event.shiftKey ? 10 : 100);
  const targets: Record<string, number | undefined> = {
    ArrowLeft: at - stepMs,
    ArrowDown: at - stepMs,
    ArrowRight: at + stepMs,
    ArrowUp: at + stepMs,
    PageUp: eventTimesMs.findLast((timeMs) => timeMs < at) ?? at,
    PageDown: eventTimesMs.find((timeMs) => timeMs > at) ?? at,
    Home: 0,
    End: durationMs.value,
  };
  const target = targets[event.key];
  if (target === undefined || event.altKey) return;
  event.preventDefault();
  emit('scrub', target);
}
</script>

<template>
  <div
    class="ruler"
    role="slider"
    tabindex="0"
    aria-label="Moment in the trial"
    aria-valuemin="0"
    :aria-valuemax="Math.round(durationMs)"
    :aria-valuenow="Math.round(cursorMs)"
    :aria-valuetext="formatMoment(cursorMs)"
    @pointerdown.left="drag"
    @pointermove="drag"
    @keydown="press"
  >
    <span class="name text-body-small text-medium-emphasis">Scrub</span>
    <ChartCanvas
      :config="config"
      :alt="`Time axis from ${formatMoment(range.startMs)} to ${formatMoment(range.endMs)}`"
      :height="28"
    />
    <CursorLines :timeline="timeline">
      <template #hover
        ><span class="flag numeric">{{ formatMoment(hoverMs ?? 0) }}</span></template
      >
      <template #cursor
        ><span class="flag handle numeric">{{ formatMoment(cursorMs) }}</span></template
      >
    </CursorLines>
  </div>
</template>

<style scoped>
.ruler {
  position: relative;
  cursor: ew-resize;
  touch-action: none;
  user-select: none;
}

.name {
  position: absolute;
  inset: 5px auto auto 8px;
  font-size: 0.6875rem;
}

.flag {
  position: absolute;
  top: 3px;
  padding: 1px 5px;
  border-radius: 4px;
  background: rgb(var(--v-theme-surface-light));
  font-size: 0.6875rem;
  white-space: nowrap;
  translate: -50%;
}

.handle {
  background: rgb(var(--v-theme-on-surface));
  color: rgb(var(--v-theme-surface));
  font-weight: 600;
}
</style>
