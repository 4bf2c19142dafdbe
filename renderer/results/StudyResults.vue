<script setup lang="ts">
import { computed } from 'vue';
import { variantPalette } from '@main/charts';
import { pointKey, type RunDetail } from '@main/lab/contract';
import type { Action } from '@main/present';
import { studyBlocks, studyFocus } from '@main/studies/blocks';
import ErrorState from '../common/ErrorState.vue';
import LoadingState from '../common/LoadingState.vue';
import { useLiveRefresh } from '../common/use-live-refresh';
import DocumentBlocks from '../document/DocumentBlocks.vue';
import { useEditorActions } from '../editor/editor-actions';
import { useInquiryStore } from '../inquiry/inquiry-store';
import { call } from '../lab/client';
import { useQuery } from '../lab/use-query';
import PointPicker from './PointPicker.vue';
import { usePoint } from './route-state';
import RunPage from './RunPage.vue';
import SeedSection from './seeds/SeedSection.vue';
import SettingsSection from './SettingsSection.vue';

/** The page of any study that has an answer of its own. */
const { run } = defineProps<{ run: RunDetail }>();

const inquiries = useInquiryStore();
const editor = useEditorActions();
const {
  data: study,
  error,
  refresh,
} = useQuery(
  () => ({ id: run.id }),
  (request) => call('getStudy', request),
);
useLiveRefresh(() => [run.id], refresh);

const blocks = computed(() => study.value && studyBlocks(study.value, { canClick: true }));
const variants = computed(() => {
  const names = run.variants.map(({ name }) => name);
  return { names, palette: variantPalette(names) };
});
const focus = computed(() => study.value && studyFocus(study.value));
const point = usePoint(
  () => run.points.length,
  () => Math.max(0, run.points.map(pointKey).indexOf(pointKey(focus.value ?? {}))),
);

function act(action: Action): void {
  if (action.kind === 'compare') void inquiries.compare(run, action);
  else if (action.kind === 'edit') void editor.editDerived(run, action.text);
  else if (action.kind === 'point') point.value = action.point;
}
</script>

<template>
  <RunPage :run="run">
    <ErrorState v-if="error" title="This run could not be analysed" :error="error" :retry="refresh" />
    <template v-else-if="blocks">
      <DocumentBlocks
        :blocks="blocks"
        :variants="variants"
        :provisional="run.status !== 'completed'"
        @action="act"
      />
      <template v-if="focus && run.points.length > 0">
        <SeedSection :run="run" :point="point">
          <template #controls><PointPicker v-model="point" :sweep="run" /></template>
        </SeedSection>
        <SettingsSection :run="run" :point="point" />
      </template>
    </template>
    <LoadingState v-else label="Analysing the trials" />
  </RunPage>
</template>
