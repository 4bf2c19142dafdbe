<script setup lang="ts">
import {
  mdiClose,
  mdiContentCopy,
  mdiContentSaveMoveOutline,
  mdiCrosshairs,
  mdiFolderOpenOutline,
  mdiPlay,
} from '@mdi/js';
import { computed, useTemplateRef } from 'vue';
import { formatCount, type ExperimentOrigin, type Problem } from '@main/lab/contract';
import { onCommand } from '../app/commands';
import ActionMenu, { type MenuAction } from '../common/ActionMenu.vue';
import { useNoticeStore } from '../common/notice-store';
import PageLayout from '../common/PageLayout.vue';
import { trialFactors } from '../gallery/trial-count';
import { useImportStore } from '../import/import-store';
import { call, saveFile } from '../lab/client';
import { useQuery } from '../lab/use-query';
import { useLaunchStore } from '../launch/launch-store';
import YamlEditor from './code/YamlEditor.vue';
import type { Draft } from './draft';
import { useEditorActions } from './editor-actions';
import { provideForm } from './form/form-context';
import SettingsForm from './form/SettingsForm.vue';
import { oncePerPress } from './once-per-press';
import ProblemPanel from './ProblemPanel.vue';
import { useCheck } from './use-check';
import { setValue } from './yaml/edit';
import type { Schema } from './yaml/schema';
import { quoteString } from './yaml/tree';

const { draft } = defineProps<{ draft: Draft }>();
const text = defineModel<string>({ required: true });

const ORIGINS: Record<ExperimentOrigin, string> = {
  shipped: 'shipped with the lab; saving makes your own copy',
  user: 'one of your experiments',
  file: 'a file on your disk',
};

const actions = useEditorActions();
const launch = useLaunchStore();
const notices = useNoticeStore();
const codeEditor = useTemplateRef('codeEditor');

const source = computed(() => ({ text: text.value, base: draft.base }));
const check = useCheck(source);
const { problems, warnings, outline } = check;
const { data: schema } = useQuery(
  () => ({}),
  (request) => call('getExperimentSchema', request) as Promise<Schema>,
);
const { data: catalogue } = useQuery(
  () => ({}),
  (request) => call('listSettings', request),
);
const settings = computed(() => catalogue.value?.settings ?? []);
const form = provideForm({ text, schema, settings, ...check });

const title = computed(() => form.read(['name'], 'text') || draft.fileName);
const isValid = computed(() => problems.value.length === 0);
/** A problem inside a trace or a capture has no line in this text. */
const placed = (all: Problem[]): Problem[] =>
  all.map((problem) =>
    problem.file === draft.fileName || /\.ya?ml$/i.test(problem.file ?? '')
      ? { ...problem, file: undefined }
      : problem,
  );
const shownProblems = computed(() => placed(problems.value));
const shownWarnings = computed(() => placed(warnings.value));

const saveAsFile = oncePerPress(async () => {
  const name = await notices.attempt('save the file', async () =>
    saveFile(await call('exportExperiment', { text: text.value, fileName: draft.fileName })),
  );
  const inputs = outline.value?.inputs.map(({ path }) => path) ?? [];
  if (name)
    notices.tell(
      `Saved a copy as ${name}${inputs.length > 0 ? `. Beside it, it needs ${inputs.join(', ')}` : ''}`,
    );
});

const save = (): unknown => actions.save();
const duplicate = oncePerPress(() =>
  actions.save(setValue(text.value, ['name'], quoteString(`${title.value} (copy)`))),
);
const run = (): unknown => launch.run(source.value);
const find = (): unknown => launch.findThreshold(source.value);

const MENU: MenuAction[] = [
  { label: 'Duplicate', icon: mdiContentCopy, run: duplicate },
  { label: 'Save as a file…', icon: mdiContentSaveMoveOutline, run: saveAsFile },
  { label: 'Open a file…', icon: mdiFolderOpenOutline, run: useImportStore().openExperiment },
  { label: 'Close', icon: mdiClose, run: actions.close },
];

onCommand('save', save);
onCommand('save-as', saveAsFile);
onCommand('duplicate', duplicate);
onCommand('run', run);
onCommand('find', find);
</script>

<template>
  <PageLayout
    :title="title"
    :subtitle="`${draft.fileName}: ${draft.origin ? ORIGINS[draft.origin] : 'not saved yet'}`"
    fill
  >
    <template #status>
      <v-chip v-if="text !== draft.savedText" color="warning" text="Unsaved" />
    </template>
    <template #actions>
      <p v-if="!isValid" class="text-body-small text-error text-no-wrap mr-2">Mend the problems to run</p>
      <p v-else-if="outline" class="text-right text-body-small text-no-wrap numeric mr-2">
        <strong class="d-block">{{ formatCount(outline.trialCount, 'trial') }}</strong>
        <span class="text-medium-emphasis">{{ trialFactors(outline) }}</span>
      </p>
      <v-btn variant="outlined" @click="save">Save</v-btn>
      <v-btn :prepend-icon="mdiCrosshairs" variant="outlined" :disabled="!isValid" @click="find"
        >Find threshold</v-btn
      >
      <v-btn
        :prepend-icon="mdiPlay"
        color="primary"
        variant="flat"
        :disabled="!isValid"
        :loading="launch.starting !== undefined"
        @click="run"
      >
        Run
      </v-btn>
      <ActionMenu label="More actions" :actions="MENU" />
    </template>
    <div class="panes h-100">
      <SettingsForm class="overflow-y-auto border-e bg-surface" />
      <div class="d-flex flex-column overflow-hidden">
        <YamlEditor
          ref="codeEditor"
          v-model="text"
          :schema="schema"
          :problems="shownProblems.filter(({ file }) => !file)"
          :warnings="shownWarnings.filter(({ file }) => !file)"
          class="flex-1-1-0"
        />
        <ProblemPanel
          :problems="shownProblems"
          :warnings="shownWarnings"
          :is-checked="!isValid || outline !== undefined"
          @reveal="codeEditor?.reveal($event)"
        />
      </div>
    </div>
  </PageLayout>
</template>

<style scoped>
.panes {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(380px, 42%, 560px) minmax(0, 1fr);
}
</style>
