<script setup lang="ts">
import type { ChartConfiguration } from 'chart.js';
import { computed } from 'vue';
import type { ChartSpec, Palette, ThemeName } from '@main/charts';
import ChartCanvas from '../../charts/ChartCanvas.vue';
import ExplainedTerm from '../../charts/ExplainedTerm.vue';
import SaveImageButton from '../../charts/SaveImageButton.vue';
import VariantKey from '../../charts/VariantKey.vue';
import CursorLines from './CursorLines.vue';
import { timeAtPointer } from './pointer-time';
import type { Track } from './track';
import { trackImage } from './track-image';
import TrackLegend from './TrackLegend.vue';
import type { Timeline } from './use-timeline';
import { zoomable } from './zooming';

const { track, timeline, caption } = defineProps<{
  track: Track;
  timeline: Timeline;
  palette: Palette;
  /** Names the trial in a saved image. */
  caption: string;
}>();
const emit = defineEmits<{ scrub: [timeMs: number] }>();

const CLICK_SLACK_PX = 5;

const { range, hoverMs } = timeline;
const image = computed((): ChartSpec => trackImage(track, () => range.value, caption));
const config = (theme: ThemeName): ChartConfiguration =>
  zoomable(track.config(range.value, theme), timeline, theme);

function hover(event: PointerEvent): void {
  const timeMs = timeAtPointer(event, range.value);
  hoverMs.value = timeMs < range.value.startMs ? undefined : timeMs;
}

// A press that moves is a zoom or a pan.
let pressedX = NaN;
function release(event: PointerEvent): void {
  const timeMs = timeAtPointer(event, range.value);
  if (Math.abs(event.clientX - pressedX) <= CLICK_SLACK_PX && timeMs >= range.value.startMs)
    emit('scrub', timeMs);
  pressedX = NaN;
}
</script>

<template>
  <section class="track" :data-track="track.id">
    <div class="head d-flex align-center ga-2">
      <h3 class="text-label-medium text-no-wrap">
        <ExplainedTerm :meaning="track.meaning">{{ track.title }}</ExplainedTerm>
      </h3>
      <VariantKey
        v-if="track.variant !== undefined"
        :name="track.variant"
        :palette="palette"
        class="text-body-small"
      />
      <v-spacer />
      <TrackLegend v-if="!track.legendColumnPx" :track="track" :timeline="timeline" :palette="palette" />
      <SaveImageButton :spec="image" size="24" class="save" />
    </div>
    <div
      class="plot"
      @pointermove="hover"
      @pointerleave="hoverMs = undefined"
      @pointerdown.left="pressedX = $event.clientX"
      @pointerup="release"
    >
      <ChartCanvas :config="config" :alt="`${image.title}. ${track.alt}`" :height="track.height" />
      <CursorLines :timeline="timeline" />
    </div>
    <TrackLegend
      v-if="track.legendColumnPx"
      :style="{ '--column': `${track.legendColumnPx}px` }"
      :track="track"
      :timeline="timeline"
      :palette="palette"
      class="layers"
    />
  </section>
</template>

<style scoped>
.track {
  padding: 2px var(--margin) 4px 8px;
  border-bottom: var(--hairline);
}

.head {
  height: 24px;
  margin-inline: 8px calc(4px - var(--margin));
}

h3 {
  font-weight: 600;
}

.save:not(.track:hover *, :focus-visible) {
  opacity: 0;
}

.plot {
  position: relative;
  cursor: crosshair;
}

/* A grid, so that values can change under the pointer without moving anything. */
.track .layers {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(var(--column), 1fr));
  margin-left: 8px;
}
</style>
