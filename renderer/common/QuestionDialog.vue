<script setup lang="ts">
import { storeToRefs } from 'pinia';
import AppDialog from './AppDialog.vue';
import { useQuestionStore } from './question-store';

const { pending } = storeToRefs(useQuestionStore());
</script>

<template>
  <AppDialog v-if="pending" :title="pending.title" :width="460" @close="pending.reply()">
    <p>{{ pending.text }}</p>
    <template #actions>
      <v-btn @click="pending.reply()">Cancel</v-btn>
      <v-btn
        v-for="answer in pending.answers"
        :key="answer"
        v-bind="
          answer === pending.answers.at(-1) ? { color: 'primary', variant: 'flat' } : { variant: 'outlined' }
        "
        @click="pending.reply(answer)"
      >
        {{ answer }}
      </v-btn>
    </template>
  </AppDialog>
</template>
