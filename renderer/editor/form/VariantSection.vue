<script setup lang="ts">
import { mdiPlus } from '@mdi/js';
import { computed } from 'vue';
import { renameKey, setValue } from '../yaml/edit';
import { fieldSource } from '../yaml/field-text';
import { freeName } from './free-name';
import { useForm } from './form-context';
import FormSection from './FormSection.vue';
import NameField from './NameField.vue';
import RemovableRow from './RemovableRow.vue';
import ValueField from './ValueField.vue';

const form = useForm();
const names = computed(() => form.keys(['variants']));

const rename = (text: string, from: string, to: string): string => renameKey(text, ['variants', from], to);

/** A copy of the last one, as an example to change. */
function add(): void {
  const settings = names.value.length > 0 ? form.read(['variants', names.value.at(-1)!], 'map') : '';
  form.edit((text) =>
    setValue(text, ['variants', freeName('Variant', names.value)], fieldSource(settings, 'map')),
  );
}
</script>

<template>
  <FormSection title="Variants" :help="form.meaning(['variants'])">
    <template #actions>
      <v-btn :prepend-icon="mdiPlus" size="small" color="primary" @click="add">Add variant</v-btn>
    </template>
    <RemovableRow v-for="(name, index) in names" :key="index" :path="['variants', name]">
      <NameField :name="name" :taken="names" :rename="rename" :label="index === 0 ? 'Baseline' : 'Variant'" />
      <ValueField
        :path="['variants', name]"
        label="Parameters that it sets"
        :spoken="`Parameters that ${name} sets`"
        kind="map"
        placeholder="name: value, name: value"
        keep-key
        class="flex-1-1-0"
      />
    </RemovableRow>
    <p v-if="names.length === 0" class="wide text-medium-emphasis">
      Add two variants to compare them on the same seeds.
    </p>
  </FormSection>
</template>
