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
import { useForm } from './form-context';
import { judgePasted } from './pasted-options';

const emit = defineEmits<{ apply: [options: Partial<BootOptions>]; close: [] }>();

const form = useForm();
const text = ref('');
const reading = computed(() => {
  try {
    return { ...parseKernelCommandLine(text.value), error: undefined };
  } catch (error) {
    return { options: {} as Partial<BootOptions>, notes: [], error };
  }
});

/** For an experiment that has not yet been valid, whose form alone says what it sets. */
function writtenValues(name: BootOptionName): string[] {
  const written = form.read([...form.bootOptions.value, name]);
  return /^[^$]+$/.test(written) ? [written] : [];
}

const pasted = computed(() =>
  judgePasted(
    reading.value.options,
    (name) => form.inForce(name) ?? { ownValues: writtenValues(name), overrides: [], fallbacks: [] },
  ),
);
const applied = computed(() => pasted.value.filter(({ isApplied }) => isApplied));
const rows = computed(() => [
  ...applied.value,
  ...pasted.value.filter(({ isApplied, clash }) => !isApplied && clash),
]);
const leftOutCount = computed(() => pasted.value.length - applied.value.length);
// "No effect here" is noise for an option that is left out.
const notes = computed(() =>
  reading.value.notes.filter(({ message }) =>
    pasted.value.every(({ name, isApplied }) => isApplied || !message.startsWith(`${name} has no effect`)),
  ),
);

function submit(): void {
  if (applied.value.length === 0) return;
  emit('apply', Object.fromEntries(applied.value.map(({ name }) => [name, reading.value.options[name]])));
  emit('close');
}
</script>

<template>
  <AppDialog title="Paste a kernel command line" :width="680" @close="emit('close')" @submit="submit">
    <v-textarea
      v-model="text"
      label="Boot arguments"
      placeholder="kernel.oom.critical-mb=100 kernel.oom.evict-at-warning=true"
      hint="Paste all of your product’s arguments: defaults, and those that the model has no use for, are left out."
      persistent-placeholder
      persistent-hint
      rows="4"
      spellcheck="false"
      data-autofocus
    />
    <ErrorState v-if="reading.error" title="Mend this first" :error="reading.error" />
    <v-table v-if="rows.length > 0" class="border rounded-lg">
      <thead>
        <tr>
          <th>Option</th>
          <th>Value</th>
          <th class="text-no-wrap">Zircon’s default</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, value, isApplied, clash } in rows" :key="name">
          <td class="py-1">
            <code>{{ name }}</code> <HelpTip :subject="name" :text="BOOT_OPTIONS[name].meaning" />
            <p
              v-if="clash"
              class="text-body-small"
              :class="isApplied ? 'text-warning' : 'text-medium-emphasis'"
            >
              {{ clash }}
            </p>
          </td>
          <td :class="{ 'text-decoration-line-through': !isApplied }">{{ value }}</td>
          <td class="text-medium-emphasis">{{ BOOT_OPTIONS[name].default }}</td>
        </tr>
      </tbody>
    </v-table>
    <p v-if="leftOutCount > 0" class="text-medium-emphasis">
      Left out: {{ formatCount(leftOutCount, 'option') }} at Zircon’s default.
    </p>
    <v-alert v-if="notes.length > 0" type="info"><ProblemList :problems="notes" /></v-alert>
    <template #actions>
      <v-btn @click="emit('close')">Cancel</v-btn>
      <v-btn type="submit" color="primary" variant="flat" :disabled="applied.length === 0">
        Apply {{ applied.length > 0 ? formatCount(applied.length, 'option') : '' }}
      </v-btn>
    </template>
  </AppDialog>
</template>
