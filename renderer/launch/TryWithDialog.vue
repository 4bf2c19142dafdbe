<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { useRouter } from 'vue-router';
import { parse } from 'yaml';
import { formatCount, formatList, type Request, type RunDetail, type WrittenValue } from '@main/lab/contract';
import AppDialog from '../common/AppDialog.vue';
import ErrorState from '../common/ErrorState.vue';
import { useSubmission } from '../common/use-submission';
import { call } from '../lab/client';
import { useQuery } from '../lab/use-query';
import HypotheticalMark from '../common/HypotheticalMark.vue';
import { influenceText } from './influence-text';
import { choicesOf, offersOf } from './setting-offers';
import SettingPicker from './SettingPicker.vue';

const { run, point } = defineProps<{ run: RunDetail; point: number }>();
const emit = defineEmits<{ close: [] }>();

const LONGEST_NAME = 500;

const router = useRouter();

function sourceWith(set: Record<string, WrittenValue>): Request<'checkExperiment'> {
  const overrides = { ...run.overrides, set: { ...run.overrides.set, ...set } };
  return { text: run.experimentText, base: { run: run.id }, overrides };
}

const listing = useQuery(
  () => sourceWith(run.points[point]),
  (request) => call('listSettings', request),
);
const { data: atPoint } = useQuery(
  () => sourceWith(run.points[point]),
  (request) => call('checkExperiment', request),
);
// A comparison needs the sweep points that both runs have.
const swept = run.axes.filter(({ values }) => values.length > 1).map(({ name }) => name);

/** A setting that the run gives as `memory` is offered once, under its full name. */
function fullName(written: string): string {
  const { paths = {} } = atPoint.value?.inForce ?? {};
  return Object.hasOwn(paths, written)
    ? paths[written].join('.').replace('system.bootOptions.', '')
    : written;
}

const offers = computed(() =>
  (listing.data.value ? offersOf(listing.data.value) : []).filter(
    ({ name }) => fullName(name) === name && !swept.map(fullName).includes(name),
  ),
);

const name = ref<string | null>(null);
const offer = computed(() => offers.value.find((each) => each.name === name.value));
const typed = ref<string | string[] | null>(null);
watch(offer, (chosen) => {
  const now = chosen?.value ?? '';
  if (chosen?.kind === 'list') typed.value = now.match(/\w+/g) ?? [];
  else if (chosen?.kind === 'flag') typed.value = String(now !== 'true');
  else typed.value = chosen?.examples?.find((example) => example !== now) ?? null;
});

const text = computed(() =>
  Array.isArray(typed.value) ? `[${typed.value.join(', ')}]` : (typed.value ?? '').trim(),
);
const isComplete = computed(() => offer.value !== undefined && text.value !== '');

function changed(): Request<'checkExperiment'> {
  // A second spelling would set it twice.
  const spelling = Object.keys(run.overrides.set ?? {}).findLast((each) => fullName(each) === name.value);
  return sourceWith({
    [spelling ?? name.value ?? '']: /^[[{"]/.test(text.value) ? parse(text.value) : text.value,
  });
}

const valueNow = computed(() => {
  const { values = [] } = atPoint.value?.inForce?.settings[name.value ?? ''] ?? {};
  return values[0] ?? offer.value?.value ?? 'not set';
});

// Such as a variant that keeps its own value. What is wrong with a half-typed value is told on Run.
const { data: caveats } = useQuery(
  () => [name.value, text.value],
  async () => {
    const setting = name.value;
    if (!setting || !isComplete.value) return [];
    const { warnings, inForce } = await call('checkExperiment', changed());
    const { overrides = [] } = inForce?.settings[setting] ?? {};
    if (overrides.length > 0) return [influenceText('Overridden by', overrides)];
    const isNew = (message: string): boolean => !run.warnings.some((old) => old.message === message);
    return warnings
      .filter(({ message }) => isNew(message) || message.includes(setting))
      .map((warning) => [warning.key, warning.message].filter(Boolean).join(': '));
  },
);

const { busy, error, submit } = useSubmission(async () => {
  if (!isComplete.value) return;
  const tried = await call('startRun', {
    ...changed(),
    name: `${run.name}, with ${name.value}=${text.value}`.slice(0, LONGEST_NAME),
    shard: run.shard ?? undefined,
  });
  await router.push({
    path: '/compare',
    query: { runs: `${run.id},${tried.id}`, point: point || undefined },
  });
  emit('close');
});
</script>

<template>
  <AppDialog title="Try with one setting changed" @close="emit('close')" @submit="submit">
    <p>
      Runs the same {{ formatCount(run.seeds.length, 'seed') }} again, as a new run of
      {{ formatCount(run.trialsPlanned, 'trial') }}, and compares it with this one.
      <template v-if="swept.length > 0">The sweep over {{ formatList(swept) }} stays as it is.</template>
    </p>
    <v-alert v-if="!run.sameEngine" type="warning" variant="tonal" density="compact">
      Another engine made this run, so a difference may come from the engine. Choose Run again first.
    </v-alert>
    <ErrorState
      v-if="listing.error.value"
      title="The settings could not be read"
      :error="listing.error.value"
    />
    <SettingPicker v-model="name" :offers="offers" label="Setting" data-autofocus />
    <template v-if="offer">
      <p class="text-medium-emphasis">
        {{ offer.meaning }} <HypotheticalMark v-if="offer.hypothetical" />
        <strong v-if="offer.noEffect">No effect here. {{ offer.noEffect }}</strong>
      </p>
      <v-combobox
        :key="offer.name"
        v-model="typed"
        :items="choicesOf(offer)"
        :multiple="offer.kind === 'list'"
        :menu-icon="choicesOf(offer).length > 0 ? undefined : ''"
        :suffix="offer.unit"
        :hint="`Now${run.variants.length > 1 ? `, for ${run.variants[0].name}` : ''}: ${valueNow}`"
        label="New value"
        autocomplete="off"
        persistent-hint
        no-filter
      />
    </template>
    <v-alert v-if="caveats?.length" type="warning" variant="tonal" density="compact">
      <p v-for="(caveat, index) in caveats" :key="index">{{ caveat }}</p>
    </v-alert>
    <ErrorState v-if="error" title="The run did not start" :error="error" />
    <template #actions>
      <v-btn @click="emit('close')">Cancel</v-btn>
      <v-btn type="submit" color="primary" variant="flat" :loading="busy" :disabled="!isComplete">
        Run and compare
      </v-btn>
    </template>
  </AppDialog>
</template>
