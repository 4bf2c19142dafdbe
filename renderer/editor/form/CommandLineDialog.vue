<script setup lang="ts">
import { computed, ref } from 'vue';
import {
  BOOT_OPTIONS,
  formatCount,
  parseKernelCommandLine,
  type BootOptionName,
  type BootOptions,
} from '@main/lab/contract';
import AppDialog from '../../common/AppDialog.vue';
import ErrorState from '../../common/ErrorState.vue';
import HelpTip from '../../common/HelpTip.vue';
import ProblemList from '../../common/ProblemList.vue';

const emit = defineEmits<{ apply: [options: Partial<BootOptions>]; close: [] }>();

const text = ref('');
const reading = computed(() => {
  try {
    return { ...parseKernelCommandLine(text.value), error: undefined };
  } catch (error) {
    return { options: {} as Partial<BootOptions>, notes: [], error };
  }
});
const names = computed(() => Object.keys(reading.value.options) as BootOptionName[]);

function submit(): void {
  emit('apply', reading.value.options);
  emit('close');
}
</script>

<template>
  <AppDialog title="Paste a kernel command line" :width="680" @close="emit('close')" @submit="submit">
    <v-textarea
      v-model="text"
      label="Boot arguments"
      placeholder="kernel.oom.critical-mb=100 kernel.oom.evict-at-warning=true"
      hint="Paste all of your product’s arguments: those that the model has no use for are left out."
      persistent-placeholder
      persistent-hint
      rows="4"
      spellcheck="false"
      data-autofocus
    />
    <ErrorState v-if="reading.error" title="Mend this first" :error="reading.error" />
    <v-table v-if="names.length > 0" class="border rounded-lg">
      <thead>
        <tr>
          <th>Option</th>
          <th>Value</th>
          <th>Zircon’s default</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="name in names" :key="name">
          <td>
            <code>{{ name }}</code> <HelpTip :subject="name" :text="BOOT_OPTIONS[name].meaning" />
          </td>
          <td>{{ reading.options[name] }}</td>
          <td class="text-medium-emphasis">{{ BOOT_OPTIONS[name].default }}</td>
        </tr>
      </tbody>
    </v-table>
    <v-alert v-if="reading.notes.length > 0" type="info"><ProblemList :problems="reading.notes" /></v-alert>
    <template #actions>
      <v-btn @click="emit('close')">Cancel</v-btn>
      <v-btn type="submit" color="primary" variant="flat" :disabled="names.length === 0">
        Apply {{ names.length > 0 ? formatCount(names.length, 'option') : '' }}
      </v-btn>
    </template>
  </AppDialog>
</template>
