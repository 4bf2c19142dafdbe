<script setup lang="ts">
import AddSeedsDialog from './AddSeedsDialog.vue';
import DescribeRunDialog from './DescribeRunDialog.vue';
import { useRunDialogStore } from './run-dialog-store';

const dialogs = useRunDialogStore();
</script>

<template>
  <DescribeRunDialog
    v-if="dialogs.describing"
    :run="dialogs.describing"
    @close="dialogs.describing = undefined"
  />
  <AddSeedsDialog v-if="dialogs.extending" :run="dialogs.extending" @close="dialogs.extending = undefined" />
</template>
