<script setup lang="ts">
import { mdiLifebuoy, mdiScaleBalance } from '@mdi/js';
import { computed } from 'vue';
import { formatPoint, pointKey, type Analysis, type RunDetail } from '@main/lab/contract';
import { useQuery } from '../lab/use-query';
import { useLiveRefresh } from '../common/use-live-refresh';
import { runRoute } from '../runs/run-operations';
import { useInquiryStore, type Question } from './inquiry-store';
import { knownAnswers, type KnownAnswer } from './known-answers';

/** The two questions that follow an answer, about the sweep point and the pair on show, with any answers so far. */
const {
  run,
  analysis,
  point,
  baseline,
  variant = undefined,
} = defineProps<{
  run: RunDetail;
  analysis: Analysis;
  point: number;
  baseline: string;
  variant?: string;
}>();

const inquiries = useInquiryStore();
const { data: answers, refresh } = useQuery(
  () => run.id,
  () => knownAnswers(run),
);
useLiveRefresh(() => answers.value?.map(({ id }) => id) ?? [], refresh);

const oomLikelihood = (name: string): number =>
  analysis.summaries.find(
    (each) => each.variant === name && pointKey(each.point) === pointKey(run.points[point]),
  )?.oom.probability ?? 0;

/** The one to this very question if there is one, otherwise the newest of its kind. */
function answerTo(question: Question): KnownAnswer | undefined {
  const ofKind = answers.value?.filter(({ kind }) => kind === question.kind) ?? [];
  const isExact = (each: KnownAnswer): boolean =>
    each.place === formatPoint(run.points[point]) &&
    each.variant === question.variant &&
    each.baseline === question.baseline;
  const answer = ofKind.find(isExact) ?? ofKind.at(0);
  const isElsewhere = answer?.place && answer.place !== formatPoint(run.points[point]);
  return isElsewhere ? { ...answer, headline: `At ${answer.place}: ${answer.headline}` } : answer;
}

const offers = computed(() => {
  const other = variant ?? run.variants.find(({ name }) => name !== baseline)?.name;
  const patient = other !== undefined && oomLikelihood(other) >= oomLikelihood(baseline) ? other : baseline;
  const robustness = {
    label: 'Does it hold?',
    icon: mdiScaleBalance,
    meaning: `Runs ${other} against ${baseline} again, with each assumption changed`,
    question: { kind: 'robustness', baseline, variant: other } satisfies Question,
  };
  const advice = {
    label: 'What should we change?',
    icon: mdiLifebuoy,
    meaning: `Searches for the smallest changes that keep ${patient} from running out of memory`,
    question: { kind: 'advice', variant: patient } satisfies Question,
  };
  return (other === undefined ? [advice] : [robustness, advice]).map((offer) => ({
    ...offer,
    answer: answerTo(offer.question),
  }));
});
</script>

<template>
  <div class="d-flex flex-wrap align-center gc-3 gr-2" role="group" aria-label="Next questions">
    <slot />
    <template v-for="{ label, icon, meaning, question, answer } in offers" :key="label">
      <v-btn
        :text="label"
        :title="meaning"
        :prepend-icon="icon"
        :disabled="inquiries.isStarting"
        variant="outlined"
        size="small"
        class="flex-0-0 bg-surface"
        @click="inquiries.ask(run.id, point, question)"
      />
      <router-link
        v-if="answer"
        :to="runRoute(answer.id)"
        :title="answer.headline"
        class="answer text-body-small text-primary"
      >
        {{ answer.headline }}
      </router-link>
    </template>
  </div>
</template>

<style scoped>
/* Two lines at most, to leave the three charts on the first screen. */
.answer {
  display: -webkit-box;
  flex: 1 1 0;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
</style>
