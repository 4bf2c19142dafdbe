<script setup lang="ts">
import { mdiArrowExpandHorizontal, mdiMagnifyMinusOutline, mdiMagnifyPlusOutline } from '@mdi/js';
import { onKeyStroke } from '@vueuse/core';
import { computed, ref } from 'vue';
import { formatMs } from '@main/lab/contract';
import HelpTip from '../../common/HelpTip.vue';
import IconButton from '../../common/IconButton.vue';
import { sampleAt } from './downsample';
import TimelineTrack from './TimelineTrack.vue';
import TimeRuler from './TimeRuler.vue';
import { GUTTER_PX, type Scene } from './track';
import { tracksOf } from './tracks';
import type { Timeline } from './use-timeline';

const { scene, timeline } = defineProps<{
  scene: Scene;
  timeline: Timeline;
  caption: string;
  /** Whether finer samples are on their way. */
  refining: boolean;
}>();
defineEmits<{ scrub: [timeMs: number] }>();

const HELP =
  'Click a track or drag the ruler to move the cursor; on the ruler, the arrow keys move it and Page Up and ' +
  'Page Down go from event to event. Drag across a track or Ctrl+scroll to zoom, and Shift+drag to pan. ' +
  'W and S zoom, A and D pan, and 0 shows the whole trial.';

const cumulative = ref(false);
const tracks = computed(() => tracksOf(scene, cumulative.value));
const eventTimesMs = computed(() =>
  scene.trials.flatMap(({ result }) => result.events.map(({ timeMs }) => timeMs)).sort((a, b) => a - b),
);
/** Between the samples in the middle of the view, of the trial that lasts longest. */
const sampleMs = computed(() => {
  const [{ timeMs }] = scene.trials
    .map(({ result }) => result.series)
    .sort((a, b) => (b.timeMs.at(-1) ?? 0) - (a.timeMs.at(-1) ?? 0));
  const { startMs, endMs } = timeline.range.value;
  // The last sample, at an early end, comes out of step.
  const sample = Math.max(1, Math.min(sampleAt(timeMs, (startMs + endMs) / 2), timeMs.length - 2));
  return (timeMs[sample] ?? 0) - timeMs[sample - 1];
});

const zoomIn = (): void => timeline.zoom(0.5);
const zoomOut = (): void => timeline.zoom(2);

const oomTimesMs = computed(() => scene.trials.flatMap(({ result }) => result.metrics.oomTimeMs ?? []));

/** The OOM nearest to the cursor, with room for the aging and eviction delays that led to it. */
function zoomToOom(): void {
  const distance = (timeMs: number): number => Math.abs(timeMs - timeline.cursorMs.value);
  const [oomMs] = oomTimesMs.value.toSorted((a, b) => distance(a) - distance(b));
  timeline.showAround(oomMs, 15_000, 5000);
}

const KEYS: Record<string, (() => void) | undefined> = {
  w: zoomIn,
  '+': zoomIn,
  s: zoomOut,
  '-': zoomOut,
  a: () => timeline.pan(-0.2),
  d: () => timeline.pan(0.2),
  0: timeline.showAll,
};
onKeyStroke(({ key, target, ctrlKey, metaKey, altKey }) => {
  const typing = target instanceof Element && target.closest('input, textarea, .v-overlay');
  if (!typing && !ctrlKey && !metaKey && !altKey) KEYS[key.toLowerCase()]?.();
});
</script>

<template>
  <section
    class="timeline d-flex flex-column bg-surface"
    aria-label="Timeline"
    :style="{ '--gutter': `${GUTTER_PX}px` }"
  >
    <h2 class="d-sr-only">Timeline</h2>
    <div class="d-flex align-center ga-1 px-2 py-1">
      <IconButton :icon="mdiMagnifyPlusOutline" label="Zoom in (W)" data-repeatable @click="zoomIn" />
      <IconButton :icon="mdiMagnifyMinusOutline" label="Zoom out (S)" data-repeatable @click="zoomOut" />
      <IconButton
        :icon="mdiArrowExpandHorizontal"
        label="Show the whole trial (0)"
        :disabled="!timeline.isZoomed.value"
        @click="timeline.showAll"
      />
      <v-btn
        v-if="oomTimesMs.length > 0"
        size="small"
        color="primary"
        text="Zoom to OOM"
        @click="zoomToOom"
      />
      <span class="ml-1 text-body-small text-medium-emphasis text-truncate">
        Drag to zoom. {{ refining ? 'Sampling more finely…' : `Sampled every ${formatMs(sampleMs)}.` }}
      </span>
      <HelpTip subject="moving about the timeline" :text="HELP" />
      <v-spacer />
      <v-btn-toggle
        v-model="cumulative"
        mandatory
        role="group"
        aria-label="How to show counters"
        class="flex-0-0"
      >
        <v-btn :value="false" :aria-pressed="!cumulative" size="small" text="Rates" />
        <v-btn :value="true" :aria-pressed="cumulative" size="small" text="Totals" />
      </v-btn-toggle>
    </div>
    <div class="tracks flex-1-1-0">
      <div class="ruler-row bg-surface border-b">
        <TimeRuler :timeline="timeline" :event-times-ms="eventTimesMs" @scrub="$emit('scrub', $event)" />
      </div>
      <TimelineTrack
        v-for="track in tracks"
        :key="track.id"
        :track="track"
        :timeline="timeline"
        :palette="scene.palette"
        :caption="caption"
        @scrub="$emit('scrub', $event)"
      />
    </div>
  </section>
</template>

<style scoped>
.timeline {
  --margin: 30px;
  min-width: 0;
}

.tracks {
  position: relative;
  min-height: 0;
  overflow: hidden auto;
  scroll-padding-top: 32px;
}

.ruler-row {
  position: sticky;
  z-index: 1;
  top: 0;
  padding-inline: 8px var(--margin);
}
</style>
