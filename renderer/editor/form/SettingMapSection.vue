<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import HypotheticalMark from '../../common/HypotheticalMark.vue';
import { labelOf } from '../../launch/setting-label';
import { useForm } from './form-context';
import FormSection from './FormSection.vue';
import SettingFields from './SettingFields.vue';

/** The settings of one map inside `system`, such as `system.pager`. */
const { map, foldable } = defineProps<{ map: string; foldable?: boolean }>();

const form = useForm();
const path = computed(() => map.split('.'));
const settings = computed(() => form.settings.value.filter(({ name }) => name.startsWith(`${map}.`)));

const isSet = computed(
  () =>
    !['', '{}'].includes(form.read(path.value).replaceAll(' ', '')) ||
    settings.value.some(({ name }) => form.inForce(name)?.overrides.length),
);
const hasProblem = computed(() => form.errors(path.value).length + form.warnings(path.value).length > 0);

// It never closes by itself, which would take a field from under the hand that cleared it.
const isOpen = ref(!foldable);
for (const reason of [isSet, hasProblem])
  watch(reason, (holds) => (isOpen.value ||= holds), { immediate: true });
</script>

<template>
  <FormSection v-model:open="isOpen" :title="labelOf(map)" :help="form.meaning(path)" :foldable="foldable">
    <template #mark><HypotheticalMark v-if="settings.some(({ hypothetical }) => hypothetical)" /></template>
    <SettingFields :map="map" />
  </FormSection>
</template>
