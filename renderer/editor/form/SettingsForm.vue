<script setup lang="ts">
import { computed } from 'vue';
import BootOptionSection from './BootOptionSection.vue';
import { useForm } from './form-context';
import FormSection from './FormSection.vue';
import ParameterSection from './ParameterSection.vue';
import PresetField from './PresetField.vue';
import SettingFields from './SettingFields.vue';
import SettingMapSection from './SettingMapSection.vue';
import SweepSection from './SweepSection.vue';
import ValueField from './ValueField.vue';
import VariantSection from './VariantSection.vue';

/** Most experiments leave these alone. */
const FOLDED_MAPS = ['system.costs', 'system.killer', 'system.policies'];

const form = useForm();
/** The other maps inside `system`, such as the pager. */
const unfoldedMaps = computed(() =>
  [...new Set(form.settings.value.flatMap(({ name }) => /^(system\..+)\./.exec(name)?.[1] ?? []))].filter(
    (name) => !FOLDED_MAPS.includes(name),
  ),
);
</script>

<template>
  <div class="position-relative">
    <div v-if="form.obstacle.value" class="obstacle bg-surface-light px-6 py-2 border-b" role="status">
      {{ form.obstacle.value }}
    </div>
    <div :inert="form.obstacle.value !== undefined">
      <FormSection title="Experiment">
        <ValueField :path="['name']" label="Name" kind="text" keep-key class="wide" />
        <ValueField :path="['question']" label="Question" kind="text" keep-key multiline class="wide" />
        <ValueField :path="['teaches']" label="Teaches" kind="text" multiline class="wide" />
        <ValueField :path="['duration']" label="Simulated time" keep-key />
        <ValueField :path="['seeds']" label="Seeds" keep-key />
      </FormSection>
      <FormSection title="System">
        <SettingFields map="system" />
        <PresetField />
      </FormSection>
      <VariantSection />
      <SweepSection />
      <ParameterSection />
      <BootOptionSection />
      <SettingMapSection v-for="name in unfoldedMaps" :key="name" :map="name" />
      <SettingMapSection v-for="name in FOLDED_MAPS" :key="name" :map="name" foldable />
    </div>
  </div>
</template>

<style scoped>
/* It floats, so that the fields stay put while the YAML is being typed. */
.obstacle {
  position: sticky;
  top: 0;
  z-index: 2;
  height: 38px;
  margin-bottom: -38px;
  animation: appear 0s 600ms backwards;
}

/* Typing breaks the YAML for a moment at a time, which should not make the form blink. */
[inert] {
  opacity: 0.45;
  transition: opacity 0.2s 600ms;
}

@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
