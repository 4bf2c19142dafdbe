<script setup lang="ts">
import { computed } from 'vue';
import { fold, PRESET_NAMES, PRESETS, type PresetName } from '@main/lab/contract';
import HelpTip from '../../common/HelpTip.vue';
import { removeValue, setValue } from '../yaml/edit';
import { isReachable } from '../yaml/tree';
import { useForm } from './form-context';

const PATH = ['system', 'presets'];

const form = useForm();
const written = computed(() => form.read(PATH, 'list'));
const chosen = computed(() =>
  PRESET_NAMES.filter((name) => written.value.split(',').map(fold).includes(fold(name))),
);
const isLocked = computed(() => /[$*]/.test(written.value) || !isReachable(form.root.value, PATH));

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
    <div v-for="name in PRESET_NAMES" :key="name" class="d-flex align-center ga-1">
      <v-checkbox-btn
        :model-value="chosen.includes(name)"
        :label="PRESETS[name].label"
        :disabled="isLocked"
        class="flex-0-0"
        color="primary"
        density="compact"
        @update:model-value="toggle(name, Boolean($event))"
      />
      <HelpTip :subject="PRESETS[name].label" :text="PRESETS[name].meaning" />
    </div>
  </div>
</template>
