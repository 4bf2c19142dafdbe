<script setup lang="ts">
import { computed } from 'vue';
import { BOOT_OPTIONS, type BootOptionInfo, type BootOptionName } from '@main/lab/contract';
import { withBootOptionMap } from '../yaml/boot-option-map';
import { useForm } from './form-context';
import ValueField from './ValueField.vue';

const { name } = defineProps<{ name: BootOptionName; label: string }>();

const form = useForm();
const info = computed<BootOptionInfo>(() => BOOT_OPTIONS[name]);
const choices = computed(() => {
  if (info.value.type === 'integer') return undefined;
  return info.value.type === 'choice' ? [...info.value.values] : ['true', 'false'];
});
</script>

<template>
  <ValueField
    :path="[...form.bootOptions.value, name]"
    :prepare="withBootOptionMap"
    :label="label"
    :setting="name"
    :meaning="`${name}: ${form.meaning(['system', 'bootOptions', name]) ?? info.meaning}`"
    :placeholder="String(info.default)"
    :suffix="info.type === 'integer' ? info.unit : undefined"
    :choices="choices"
  />
</template>
