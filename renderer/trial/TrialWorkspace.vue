<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { deviceSpan, largest } from '@main/charts';
import { formatPoint, type Agreement, type RunDetail, type TrialDetail, traitsOf } from '@main/lab/contract';
import AdviceButton from '../inquiry/AdviceButton.vue';
import DrawsPanel from './panel/DrawsPanel.vue';
import MomentPanel from './panel/MomentPanel.vue';
import OomAccountPanel from './panel/OomAccountPanel.vue';
import SeedErrors from './SeedErrors.vue';
import type { Scene } from './timeline/track';
import TrialTimeline from './timeline/TrialTimeline.vue';
import { useCloseUp } from './timeline/use-close-up';
import { useTimeline } from './timeline/use-timeline';
import TodaysEngineNotice from './TodaysEngineNotice.vue';
import { asSimulatedToday } from './todays-trials';
import type { TrialPlace } from './trial-place';

/** The timeline of one seed, and beside it the account of its OOM or the pages at the cursor. */
const { run, place, scene } = defineProps<{
  run: RunDetail;
  place: TrialPlace;
  scene: Scene;
  /** Against the device, if the run observes one. */
  errors: Agreement[];
  refining: boolean;
}>();

/** So that an OOM that ends the last trial is not at the very edge. */
const ROOM_AFTER_OOM = 1.03;

const chosenVariant = ref<string>();
const firstToRunOut = computed(() => {
  const oomMs = ({ result }: TrialDetail): number => result.metrics.oomTimeMs ?? Number.MAX_VALUE;
  return scene.trials.toSorted((a, b) => oomMs(a) - oomMs(b))[0];
});
const explained = computed(
  () => scene.trials.find(({ variant }) => variant === chosenVariant.value) ?? firstToRunOut.value,
);

const timeline = useTimeline(
  () =>
    largest([
      ...scene.trials.map(
        ({ result: { metrics } }) =>
          metrics.endTimeMs * (metrics.oomTimeMs === metrics.endTimeMs ? ROOM_AFTER_OOM : 1),
      ),
      scene.device ? deviceSpan(scene.device).endMs * ROOM_AFTER_OOM : 0,
    ]),
  () => explained.value.result.census.timeMs,
);
const { cursorMs, isZoomed } = timeline;
watch([() => place.seed, () => place.point, () => scene.trials.length], () =>
  timeline.resetIfHiding(scene.trials.flatMap(({ result }) => result.metrics.oomTimeMs ?? [])),
);
const todaysScene = computed(() => ({ ...scene, trials: asSimulatedToday(scene.trials) }));
const unreproduced = computed(() =>
  scene.trials.flatMap(({ variant, todaysResult }) => (todaysResult ? variant : [])),
);
const showsToday = computed(() => isZoomed.value && unreproduced.value.length > 0);
const { scene: closeUp, loading: closingUp } = useCloseUp(
  () => place,
  () => scene,
  timeline,
);
const caption = computed(() =>
  [
    run.name,
    formatPoint(run.points[place.point] ?? {}),
    `seed ${place.seed}`,
    showsToday.value && 'from today’s engine',
  ]
    .filter(Boolean)
    .join(', '),
);

const tab = ref<'account' | 'pages' | 'holders' | 'draws'>('account');

function scrub(timeMs: number): void {
  cursorMs.value = timeMs;
  if (tab.value === 'account' || tab.value === 'draws') tab.value = 'pages';
}
</script>

<template>
  <div class="workspace h-100">
    <div class="timeline">
      <TodaysEngineNotice v-if="showsToday" :variants="unreproduced" class="ma-2"
        >Zoom out fully to see what was saved.</TodaysEngineNotice
      >
      <SeedErrors v-if="errors.length > 0" :errors="errors" />
      <TrialTimeline
        class="tracks"
        :scene="closeUp"
        :refining="refining || closingUp"
        :timeline="timeline"
        :caption="caption"
        @scrub="scrub"
      />
    </div>
    <section class="d-flex flex-column bg-surface border-s" aria-label="Details">
      <h2 class="d-sr-only">Details</h2>
      <v-tabs v-model="tab" grow class="flex-0-0 border-b" height="44">
        <v-tab
          slim
          min-width="0"
          value="account"
          :text="explained.result.metrics.oom ? 'Why it OOMed' : 'What happened'"
        />
        <v-tab slim min-width="0" value="pages" text="Pages" />
        <v-tab slim min-width="0" value="holders" text="Holders" />
        <v-tab slim min-width="0" value="draws" text="Draws" />
      </v-tabs>
      <div
        :key="tab === 'pages' || tab === 'holders' ? 'moment' : tab"
        class="panel flex-1-1-0 px-4 py-3"
        role="tabpanel"
        tabindex="0"
        aria-label="Details of the trial"
      >
        <OomAccountPanel
          v-if="tab === 'account'"
          :variant="explained.variant"
          :place="place"
          :scene="scene"
          @update:variant="chosenVariant = $event"
          @jump="cursorMs = $event"
        >
          <AdviceButton
            v-if="explained.result.metrics.oom && traitsOf(run).isComparable"
            :run-id="run.id"
            :point="place.point"
            :variant="explained.variant"
            class="mb-2"
          />
        </OomAccountPanel>
        <template v-else-if="tab === 'draws'">
          <TodaysEngineNotice :variants="unreproduced" class="mb-3" />
          <DrawsPanel :trials="todaysScene.trials" :refining="refining" />
        </template>
        <MomentPanel v-else :place="place" :scene="todaysScene" :cursor-ms="cursorMs" :show="tab" />
      </div>
    </section>
  </div>
</template>

<style scoped>
.workspace {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(300px, 35%, 520px);
}

.timeline {
  display: grid;
  grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr);
}

.tracks {
  grid-row: 3;
}

.panel {
  position: relative;
  min-height: 0;
  overflow-y: auto;
}
</style>
