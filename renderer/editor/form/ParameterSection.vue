<script setup lang="ts">
import { mdiPlus } from '@mdi/js';
import { computed } from 'vue';
import { setValue } from '../yaml/edit';
import { boundNames, isParameterName, renameParameter } from '../yaml/rename-parameter';
import { freeName } from './free-name';
import { useForm } from './form-context';
import FormSection from './FormSection.vue';
import NameField from './NameField.vue';
import RemovableRow from './RemovableRow.vue';
import ValueField from './ValueField.vue';

const form = useForm();
const names = computed(() => form.keys(['parameters']));
const taken = computed(() => boundNames(form.root.value));

const objectionTo = (name: string): string | undefined =>
  isParameterName(name) ? undefined : 'Use letters, digits, _, - and dots.';

const add = (): void =>
  form.edit((text) => setValue(text, ['parameters', freeName('value', taken.value)], '1'));

function labelOf(name: string): string {
  if (form.keys(['sweep']).includes(name)) return 'Value (the sweep overrides it)';
  return form.isSetByVariant(name) ? 'Value (variants override it)' : 'Value';
}
</script>

<template>
  <FormSection title="Parameters" :help="form.meaning(['parameters'])">
    <template #actions>
      <v-btn :prepend-icon="mdiPlus" size="small" color="primary" @click="add"> Add parameter </v-btn>
    </template>
    <RemovableRow v-for="(name, index) in names" :key="index" :path="['parameters', name]">
      <NameField
        :name="name"
        label="Parameter"
        :objection="objectionTo"
        :rename="renameParameter"
        :taken="taken"
      />
      <ValueField
        :path="['parameters', name]"
        :label="labelOf(name)"
        :spoken="`Value of ${name}`"
        keep-key
        class="flex-1-1-0"
      />
    </RemovableRow>
    <p v-if="names.length === 0" class="wide text-medium-emphasis">
      A parameter names a value, so that variants, a sweep or a search can change it.
    </p>
  </FormSection>
</template>
