<script setup lang="ts">
import { computed } from 'vue';
import { fold, PRESET_NAMES, PRESETS, type PresetName } from '@main/lab/contract';
import HelpTip from '../../common/HelpTip.vue';
import { valuesText } from '../../launch/influence-text';
import { removeValue, setValue } from '../yaml/edit';
import { isReachable } from '../yaml/tree';
import { fieldNote } from './field-note';
import { useForm } from './form-context';

const PATH = ['system', 'presets'];

const form = useForm();
const written = computed(() => form.read(PATH, 'list'));
const chosen = computed(() =>
  PRESET_NAMES.filter((name) => written.value.split(',').map(fold).includes(fold(name))),
);
const isLocked = computed(() => /[$*]/.test(written.value) || !isReachable(form.root.value, PATH));

const inForce = computed(() => form.inForce('system.presets'));
const note = computed(() => fieldNote(form, written.value, form.warnings(PATH), inForce.value));

/** Where the boxes cannot be ticked, they show what the variants and sweep points run with. */
function stateOf(name: PresetName): { modelValue: boolean; indeterminate?: boolean } {
  if (!isLocked.value) return { modelValue: chosen.value.includes(name) };
  const uses = inForce.value?.values.map((list) => list.split(/\W+/).includes(name)) ?? [];
  const isMixed = uses.includes(true) && uses.includes(false);
  return { modelValue: uses.includes(true) && !isMixed, indeterminate: isMixed };
}

/** The boot options that keep a preset in use from applying. */
function optionsAgainst(name: PresetName): string[] {
  if (!inForce.value?.values.every((list) => list.split(/\W+/).includes(name))) return [];
  return Object.entries(PRESETS[name].options).flatMap(([option, value]) =>
    form.inForce(option)?.values.some((each) => each !== String(value)) ? option : [],
  );
}

/** A preset that needs another brings it along, and leaves with it. */
function toggle(toggled: PresetName, on: boolean): void {
  const next = PRESET_NAMES.filter((name) =>
    on
      ? chosen.value.includes(name) || name === toggled || name === PRESETS[toggled].needs
      : chosen.value.includes(name) && name !== toggled && PRESETS[name].needs !== toggled,
  );
  form.edit((text) =>
    next.length > 0 ? setValue(text, PATH, `[${next.join(', ')}]`) : removeValue(text, PATH),
  );
}
</script>

<template>
  <div class="wide" role="group" aria-label="Presets">
    <p class="text-body-small text-medium-emphasis">
      Presets{{ isLocked ? `: set by ${written || 'the YAML'}` : '' }}
    </p>
    <div v-for="name in PRESET_NAMES" :key="name" class="d-flex flex-wrap align-center ga-1">
      <v-checkbox-btn
        v-bind="stateOf(name)"
        :label="PRESETS[name].label"
        :disabled="isLocked"
        class="flex-0-0"
        color="primary"
        density="compact"
        @update:model-value="toggle(name, Boolean($event))"
      />
      <HelpTip :subject="PRESETS[name].label" :text="PRESETS[name].meaning" />
      <span v-if="optionsAgainst(name).length > 0" class="text-body-small text-warning">
        Overridden by {{ valuesText(optionsAgainst(name)) }}.
      </span>
    </div>
    <p v-if="form.errors(PATH).length > 0" class="text-body-small text-error">{{ form.errors(PATH)[0] }}</p>
    <p
      v-else-if="note.text"
      class="text-body-small"
      :class="note.isWarning ? 'text-warning' : 'text-medium-emphasis'"
    >
      {{ note.text }}
    </p>
  </div>
</template>
