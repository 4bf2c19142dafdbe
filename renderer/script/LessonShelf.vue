<script setup lang="ts">
import { formatCount } from '@main/lab/contract';
import ErrorState from '../common/ErrorState.vue';
import { call } from '../lab/client';
import { useQuery } from '../lab/use-query';

const { data, error, refresh } = useQuery(
  () => ({}),
  (request) => call('listLessons', request),
);
</script>

<template>
  <ErrorState v-if="error" title="Could not list the lessons" :error="error" :retry="refresh" class="mb-6" />
  <section v-else-if="data?.length" aria-label="Lessons" class="mb-6">
    <h2>Lessons: one syscall at a time</h2>
    <div class="lessons">
      <v-card
        v-for="{ id, name, about, stepCount } in data"
        :key="id"
        :to="`/lessons/${id}`"
        class="d-flex flex-column ga-2 px-5 py-4"
      >
        <h3 class="text-title-small font-weight-semibold text-primary">{{ name }}</h3>
        <p class="text-medium-emphasis">{{ about }}</p>
        <p class="mt-auto text-body-small text-medium-emphasis">{{ formatCount(stepCount, 'step') }}</p>
      </v-card>
    </div>
  </section>
</template>

<style scoped>
h2 {
  margin-bottom: 10px;
  font-size: 0.8125rem;
  font-weight: 600;
  opacity: var(--v-medium-emphasis-opacity);
}

.lessons {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(210px, 100%), 1fr));
  gap: 14px;
}
</style>
