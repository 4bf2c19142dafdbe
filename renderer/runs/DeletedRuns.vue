<script setup lang="ts">
import { mdiDeleteRestore } from '@mdi/js';
import { computed, ref, watch } from 'vue';
import { formatCount, formatNumber } from '@main/lab/contract';
import AppDialog from '../common/AppDialog.vue';
import { formatDateTime } from '../common/format';
import { call, onLabEvent } from '../lab/client';
import { useQuery } from '../lab/use-query';
import { useRunOperations } from './run-operations';

const operations = useRunOperations();
const isOpen = ref(false);

// If this fails, the list of saved runs says what is wrong.
const { data, refresh } = useQuery(
  () => ({}),
  (request) => call('listDeletedRuns', request),
);
onLabEvent('runs', refresh);
const deleted = computed(() => data.value ?? []);
watch(deleted, ({ length }) => (isOpen.value &&= length > 0));
</script>

<template>
  <v-btn v-if="deleted.length > 0" :prepend-icon="mdiDeleteRestore" @click="isOpen = true">
    Recently deleted ({{ formatNumber(deleted.length) }})
  </v-btn>
  <AppDialog v-if="isOpen" title="Recently deleted" :width="600" @close="isOpen = false">
    <p>A deleted run can be restored for a day.</p>
    <v-virtual-scroll :items="deleted" item-key="id" item-height="52" max-height="364" role="list">
      <template #default="{ item }">
        <div class="d-flex align-center ga-4 py-2 pr-2" role="listitem">
          <div class="flex-1-1-0 overflow-hidden">
            <div class="text-truncate font-weight-medium" :title="item.name">{{ item.name }}</div>
            <div class="text-body-small text-medium-emphasis">
              <span class="mono mr-2">{{ item.id }}</span>
              {{ formatCount(item.trialsDone, 'trial') }} · deleted {{ formatDateTime(item.deletedAt) }}
            </div>
          </div>
          <v-btn
            :aria-label="`Restore ${item.name}`"
            variant="outlined"
            size="small"
            @click="operations.restore([item.id])"
          >
            Restore
          </v-btn>
        </div>
      </template>
    </v-virtual-scroll>
    <template #actions>
      <v-btn @click="isOpen = false">Close</v-btn>
      <v-btn
        v-if="deleted.length > 1"
        variant="outlined"
        @click="operations.restore(deleted.map(({ id }) => id))"
      >
        Restore all
      </v-btn>
    </template>
  </AppDialog>
</template>
