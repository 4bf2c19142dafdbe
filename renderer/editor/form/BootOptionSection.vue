<script setup lang="ts">
import { mdiContentPaste, mdiPlus } from '@mdi/js';
import { computed, ref } from 'vue';
import { BOOT_OPTION_NAMES, BOOT_OPTIONS, type BootOptionName, type BootOptions } from '@main/lab/contract';
import { withBootOptionMap } from '../yaml/boot-option-map';
import { setValue } from '../yaml/edit';
import BootOptionField from './BootOptionField.vue';
import CommandLineDialog from './CommandLineDialog.vue';
import { useForm } from './form-context';
import FormSection from './FormSection.vue';
import RemovableRow from './RemovableRow.vue';

const WATERMARKS = new Map<BootOptionName, string>([
  ['kernel.oom.warning-mb', 'Warning watermark'],
  ['kernel.oom.critical-mb', 'Critical watermark'],
  ['kernel.oom.outofmemory-mb', 'OOM watermark'],
  ['kernel.oom.imminent-oom-delta-mb', 'Imminent OOM, above OOM by'],
]);
const OTHERS = BOOT_OPTION_NAMES.filter((name) => !WATERMARKS.has(name));

const form = useForm();
const isPasting = ref(false);
const map = form.bootOptions;
const keys = computed(() => form.keys(map.value));
const written = computed(() => keys.value.flatMap((key) => OTHERS.filter((name) => name === key)));
const offered = computed(() =>
  OTHERS.filter((name) => !written.value.includes(name)).map((name) => ({
    title: name,
    value: name,
    props: { subtitle: BOOT_OPTIONS[name].meaning, lines: 'two' },
  })),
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
    <BootOptionField v-for="[name, label] in WATERMARKS" :key="name" :name="name" :label="label" />
    <RemovableRow v-for="name in written" :key="name" :path="[...map, name]">
      <BootOptionField :name="name" :label="name" keep-key class="flex-1-1-0" />
    </RemovableRow>
    <v-autocomplete
      :model-value="null"
      :items="offered"
      :prepend-inner-icon="mdiPlus"
      :menu-props="{ maxWidth: 520 }"
      label="Add a boot option"
      no-data-text="The model has no such option"
      class="wide"
      clear-on-select
      auto-select-first
      @update:model-value="add"
    />
    <CommandLineDialog v-if="isPasting" @apply="apply" @close="isPasting = false" />
  </FormSection>
</template>
