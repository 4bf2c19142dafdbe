<script setup lang="ts">
import { mdiChartTimelineVariant } from '@mdi/js';
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import { bestFirst, pointKey, type Agreement, type Analysis, type RunDetail } from '@main/lab/contract';
import { survivalAnswer } from '@main/present';
import { useNoticeStore } from '../../common/notice-store';
import NextQuestions from '../../inquiry/NextQuestions.vue';
import { call } from '../../lab/client';
import { trialRoute } from '../route-state';

/** The questions that follow an agreement. They are about the variant that best follows the device at this point. */
const { run, agreement, point } = defineProps<{
  run: RunDetail;
  analysis: Analysis;
  agreement: Agreement[];
  point: number;
}>();

const router = useRouter();
const { attempt } = useNoticeStore();

const names = computed(() => run.variants.map(({ name }) => name));
const prefetch = computed(() => names.value.find((name) => /^prefetch$/i.test(name)));
const closest = computed(() =>
  bestFirst(agreement).find((row) => pointKey(row.point) === pointKey(run.points[point])),
);
const answer = computed(
  () => closest.value && prefetch.value && survivalAnswer(agreement, closest.value, prefetch.value),
);
const suspect = computed(() => closest.value?.variant ?? names.value[0]);
const alternative = computed(() =>
  [prefetch.value, ...names.value].find((name) => name !== undefined && name !== suspect.value),
);

/** Of the seeds, the one in which PREFETCH lasts the median time. */
const showTypicalSeed = (): Promise<unknown> =>
  attempt('open the timeline', async () => {
    const trials = (await call('listTrials', { id: run.id, point }))
      .filter(({ variant }) => variant === prefetch.value)
      .map(({ seed, oomTimeMs }) => ({ seed, lastsMs: oomTimeMs ?? Number.MAX_VALUE }))
      .sort((a, b) => a.lastsMs - b.lastsMs);
    await router.push(trialRoute(run.id, point, trials[trials.length >> 1].seed));
  });
</script>

<template>
  <NextQuestions
    :run="run"
    :analysis="analysis"
    :point="point"
    :baseline="alternative ?? suspect"
    :variant="alternative && suspect"
  >
    <template v-if="answer">
      <v-btn
        :text="`Would ${prefetch} have survived?`"
        title="Opens the timeline of a typical seed, beside the device"
        :prepend-icon="mdiChartTimelineVariant"
        variant="outlined"
        size="small"
        class="flex-0-0 bg-surface"
        @click="showTypicalSeed"
      />
      <!-- At the best fit, the page's answer says it. -->
      <span v-if="point !== analysis.focus" class="answer text-body-small" data-testid="survival">{{
        answer
      }}</span>
    </template>
  </NextQuestions>
</template>

<style scoped>
.answer {
  flex: 1 1 0;
}

/* Once the other questions have answers, they need a line of their own. */
.answer:has(~ a) {
  flex-basis: calc(100% - 300px);
}
</style>
