<script setup lang="ts">
import { mdiPlus } from '@mdi/js';
import { computed } from 'vue';
import { call } from '../../lab/client';
import { firstAxisValues, offersOf, type Offer } from '../../launch/setting-offers';
import SettingPicker from '../../launch/SettingPicker.vue';
import { useDraftStore } from '../draft-store';
import { setValue } from '../yaml/edit';
import { fieldSource } from '../yaml/field-text';
import { useForm } from './form-context';
import FormSection from './FormSection.vue';
import RemovableRow from './RemovableRow.vue';
import ValueField from './ValueField.vue';

const form = useForm();
const drafts = useDraftStore();
const axes = computed(() => form.keys(['sweep']));
const offers = computed(() => {
  const parameters = form.keys(['parameters']).map((name) => ({ name, value: '' }));
  return offersOf({ parameters, settings: form.settings.value }).filter(
    ({ name }) => !axes.value.includes(name),
  );
});

/** With the value that the experiment gives it, or its default while the experiment has mistakes. */
async function currentOffer(name: string): Promise<Offer | undefined> {
  const { text, base } = drafts.draft ?? {};
  const source = { text, base: base && { ...base } };
  const settings = await call('listSettings', source).then(
    (list) => list.settings,
    () => form.settings.value,
  );
  return settings.find((setting) => setting.name === name);
}

async function addAxis(name: string | null): Promise<void> {
  if (!name) return;
  const setting = form.keys(['parameters']).includes(name) ? undefined : await currentOffer(name);
  const values = setting ? firstAxisValues(setting) : [form.read(['parameters', name])];
  const list = values.map((value) => fieldSource(value, 'value')).join(', ');
  form.edit((text) => setValue(text, ['sweep', name], `[${list}]`));
}
</script>

<template>
  <FormSection title="Sweep" :help="form.meaning(['sweep'])">
    <RemovableRow v-for="name in axes" :key="name" :path="['sweep', name]">
      <ValueField
        :path="['sweep', name]"
        :label="`Values of ${name}`"
        kind="list"
        meaning="Separate the values with commas. Every variant runs at each."
        keep-key
        class="flex-1-1-0"
      />
    </RemovableRow>
    <p v-if="axes.length === 0" class="wide text-medium-emphasis">
      Run every variant at several values of a parameter or a setting: one axis gives curves, and two give a
      heat map.
    </p>
    <SettingPicker
      :model-value="null"
      :offers="offers"
      :prepend-inner-icon="mdiPlus"
      label="Add axis"
      class="wide"
      clear-on-select
      @update:model-value="addAxis"
    />
  </FormSection>
</template>
