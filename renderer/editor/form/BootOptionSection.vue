<script setup lang="ts">
import { mdiContentPaste, mdiPlus } from '@mdi/js';
import { computed, ref } from 'vue';
import { BOOT_OPTION_NAMES, BOOT_OPTIONS, type BootOptionName, type BootOptions } from '@main/lab/contract';
import { WATERMARK_LABELS } from '../../launch/setting-label';
import SettingPicker from '../../launch/SettingPicker.vue';
import { withBootOptionMap } from '../yaml/boot-option-map';
import { setValue } from '../yaml/edit';
import BootOptionField from './BootOptionField.vue';
import CommandLineDialog from './CommandLineDialog.vue';
import { useForm } from './form-context';
import FormSection from './FormSection.vue';
import RemovableRow from './RemovableRow.vue';

const OTHERS = BOOT_OPTION_NAMES.filter((name) => !WATERMARK_LABELS.has(name));

const form = useForm();
const isPasting = ref(false);
const map = form.bootOptions;
const keys = computed(() => form.keys(map.value));
const written = computed(() => keys.value.flatMap((key) => OTHERS.filter((name) => name === key)));
const offers = computed(() =>
  form.settings.value.filter(({ name }) => name in BOOT_OPTIONS && !keys.value.includes(name)),
);

function apply(options: Partial<BootOptions>): void {
  form.edit((text) =>
    Object.entries(options).reduce(
      (edited, [name, value]) => setValue(edited, [...map.value, name], String(value)),
      withBootOptionMap(text),
    ),
  );
}

function add(name: BootOptionName | null): void {
  if (name) apply({ [name]: form.outline.value?.system.bootOptions[name] ?? BOOT_OPTIONS[name].default });
}
</script>

<template>
  <FormSection title="Watermarks and boot options" :help="form.meaning(['system', 'bootOptions'])">
    <template #actions>
      <v-btn :prepend-icon="mdiContentPaste" size="small" color="primary" @click="isPasting = true">
        Paste command line
      </v-btn>
    </template>
    <BootOptionField v-for="[name, label] in WATERMARK_LABELS" :key="name" :name="name" :label="label" />
    <RemovableRow v-for="name in written" :key="name" :path="[...map, name]">
      <BootOptionField :name="name" :label="name" keep-key class="flex-1-1-0" />
    </RemovableRow>
    <SettingPicker
      :model-value="null"
      :offers="offers"
      :prepend-inner-icon="mdiPlus"
      label="Add a boot option"
      class="wide"
      clear-on-select
      @update:model-value="add($event as BootOptionName | null)"
    />
    <CommandLineDialog v-if="isPasting" @apply="apply" @close="isPasting = false" />
  </FormSection>
</template>
