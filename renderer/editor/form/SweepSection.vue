<script setup lang="ts">
import { mdiPlus } from '@mdi/js';
import { computed } from 'vue';
import { setValue } from '../yaml/edit';
import { fieldSource } from '../yaml/field-text';
import { freeName } from './free-name';
import { useForm } from './form-context';
import FormSection from './FormSection.vue';
import RemovableRow from './RemovableRow.vue';
import ValueField from './ValueField.vue';

const MEMORY = ['system', 'memory'];

const form = useForm();
const axes = computed(() => form.keys(['sweep']));
const unswept = computed(() => form.keys(['parameters']).filter((name) => !axes.value.includes(name)));
const isMemoryFixed = computed(() => /^\d/.test(form.read(MEMORY)));

const withAxis = (text: string, name: string, value: string): string =>
  setValue(text, ['sweep', name], `[${fieldSource(value, 'value')}]`);

function sweepParameter(name: string): void {
  form.edit((text) => withAxis(text, name, form.read(['parameters', name])));
}

/** Only a parameter can be swept, so RAM becomes one. */
function sweepMemory(): void {
  const name = freeName('ram', form.keys(['parameters']));
  const size = form.read(MEMORY);
  form.edit((text) => {
    const declared = setValue(text, ['parameters', name], fieldSource(size, 'value'));
    return withAxis(setValue(declared, MEMORY, `$${name}`), name, size);
  });
}
</script>

<template>
  <FormSection title="Sweep" :help="form.meaning(['sweep'])">
    <template #actions>
      <v-menu location="bottom end">
        <template #activator="{ props }">
          <v-btn
            v-bind="props"
            :prepend-icon="mdiPlus"
            size="small"
            color="primary"
            :disabled="unswept.length === 0 && !isMemoryFixed"
          >
            Add axis
          </v-btn>
        </template>
        <v-list role="menu" aria-label="What to sweep" border rounded="lg">
          <v-list-item
            v-for="name in unswept"
            :key="name"
            role="menuitem"
            :title="name"
            @click="sweepParameter(name)"
          />
          <v-list-item v-if="isMemoryFixed" role="menuitem" title="RAM" @click="sweepMemory" />
        </v-list>
      </v-menu>
    </template>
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
      Run every variant at several values of a parameter: one axis gives curves, and two give a heat map.
    </p>
  </FormSection>
</template>
