<script setup lang="ts">
import { computed } from 'vue';
import { labelOf } from '../../launch/setting-label';
import { choicesOf } from '../../launch/setting-offers';
import { useForm } from './form-context';
import ValueField from './ValueField.vue';

/** A field for each setting directly inside a map such as `system.pager`. Lists have fields of their own. */
const { map } = defineProps<{ map: string }>();

const form = useForm();
const fields = computed(() =>
  form.settings.value
    .filter(({ name, kind }) => name.replace(/\.[^.]+$/, '') === map && kind !== 'list')
    .map((setting) => {
      const choices = choicesOf(setting);
      return {
        setting: setting.name,
        path: setting.name.split('.'),
        label: labelOf(setting.name),
        choices: choices.length > 0 ? choices : undefined,
        keepKey: setting.name === 'system.memory',
      };
    }),
);
</script>

<template>
  <ValueField v-for="field in fields" :key="field.label" v-bind="field" />
</template>
