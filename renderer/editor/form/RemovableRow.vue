<script setup lang="ts">
import { mdiClose } from '@mdi/js';
import IconButton from '../../common/IconButton.vue';
import { removeValue } from '../yaml/edit';
import type { Path } from '../yaml/tree';
import { useForm } from './form-context';

defineProps<{ path: Path }>();
const form = useForm();
</script>

<template>
  <div class="wide d-flex align-start ga-2">
    <slot />
    <IconButton
      :icon="mdiClose"
      :label="`Remove ${path.at(-1)}`"
      class="mt-1 ml-n1 mr-n2 text-medium-emphasis"
      @click="form.edit((text) => removeValue(text, path))"
    />
  </div>
</template>
