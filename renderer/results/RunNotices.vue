<script setup lang="ts">
import { engineName, formatCount, formatNumber, type RunDetail, traitsOf } from '@main/lab/contract';
import ErrorState from '../common/ErrorState.vue';
import ProblemList from '../common/ProblemList.vue';

/** What a reader should know before trusting the figures. */
defineProps<{ run: RunDetail }>();
</script>

<template>
  <ErrorState v-if="run.error" title="This run failed" :error="run.error" class="mb-3" />
  <v-alert
    v-if="run.status === 'cancelled' || run.status === 'interrupted'"
    type="info"
    density="compact"
    class="mb-3 py-1"
  >
    This run was {{ run.status }} after {{ formatNumber(run.trialsDone) }} of
    {{ traitsOf(run).plannedTrials === 'estimate' ? 'about' : '' }}
    {{ formatCount(run.trialsPlanned, 'trial') }}.
    {{
      run.sameEngine
        ? 'Resume carries on from there.'
        : 'Resume starts a new run, because trials of different engines never mix.'
    }}
  </v-alert>
  <v-alert v-if="!run.sameEngine" type="info" density="compact" class="mb-3 py-1">
    Another engine ({{ engineName(run) }}) made this run. Verify, in its menu, compares it with today’s.
  </v-alert>
  <v-alert v-if="run.shard" type="info" density="compact" class="mb-3 py-1">
    This is shard {{ run.shard.index }} of {{ run.shard.count }}. Import the other shards to merge them into
    the whole run.
  </v-alert>
  <v-alert v-if="run.warnings.length > 0" type="warning" density="compact" class="mb-3 py-1">
    <details>
      <summary>The experiment has {{ formatCount(run.warnings.length, 'warning') }}</summary>
      <ProblemList :problems="run.warnings" />
    </details>
  </v-alert>
</template>
