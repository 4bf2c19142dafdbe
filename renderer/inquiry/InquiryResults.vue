<script setup lang="ts">
import { computed } from 'vue';
import type { RunDetail } from '@main/lab/contract';
import ErrorState from '../common/ErrorState.vue';
import LoadingState from '../common/LoadingState.vue';
import { call } from '../lab/client';
import { useQuery } from '../lab/use-query';
import PageSection from '../common/PageSection.vue';
import RunPage from '../results/RunPage.vue';
import { useLiveRefresh } from '../common/use-live-refresh';
import VerdictCard from '../results/VerdictCard.vue';
import CheckSections from './CheckSections.vue';
import RemedySection from './RemedySection.vue';

const { run } = defineProps<{ run: RunDetail }>();

const { data, error, refresh } = useQuery(
  () => ({ id: run.id }),
  (request) => call('getInquiry', request),
);
useLiveRefresh(() => [run.id], refresh);
const result = computed(() => data.value?.robustness ?? data.value?.advice);
</script>

<template>
  <RunPage :run="run">
    <ErrorState v-if="error" title="This run could not be analysed" :error="error" :retry="refresh" />
    <template v-else-if="data && result">
      <PageSection title="Verdict" untitled>
        <VerdictCard :verdicts="result.verdicts" :provisional="!result.done" whole />
      </PageSection>
      <CheckSections v-if="data.robustness" :run="run" :robustness="data.robustness" />
      <RemedySection v-if="data.advice" :run="run" :advice="data.advice" />
    </template>
    <LoadingState v-else label="Analysing the trials" />
  </RunPage>
</template>
