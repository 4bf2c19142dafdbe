<script setup lang="ts">
import { indentWithTab } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorView, keymap } from '@codemirror/view';
import { basicSetup } from 'codemirror';
import { onMounted, onUnmounted, useTemplateRef, watch } from 'vue';
import type { Problem } from '@main/lab/contract';
import { cspNonce } from '../../app/csp-nonce';
import type { Schema } from '../yaml/schema';
import { editorAssist, problemRange, toDiagnostic } from './editor-assist';
import { editorLook } from './editor-look';
import { hangingIndent } from './hanging-indent';
import { indentUnderKey } from './indent-under-key';

const { schema, problems, warnings } = defineProps<{
  schema: Schema | undefined;
  problems: Problem[];
  warnings: Problem[];
}>();
const text = defineModel<string>({ required: true });
const host = useTemplateRef('host');
let view: EditorView;

/** Changes only what differs, so that the cursor, the folds and the undo history survive an edit in the form. */
function follow(next: string): void {
  const current = view.state.doc.toString();
  if (next === current) return;
  const shorter = Math.min(current.length, next.length);
  let from = 0;
  while (from < shorter && current[from] === next[from]) from++;
  let tail = 0;
  while (tail < shorter - from && current.at(-1 - tail) === next.at(-1 - tail)) tail++;
  view.dispatch({
    changes: { from, to: current.length - tail, insert: next.slice(from, next.length - tail) },
    effects: EditorView.scrollIntoView(from, { y: 'nearest', yMargin: 80 }),
  });
}

function markProblems(): void {
  const { doc } = view.state;
  const diagnostics = [
    ...problems.map((problem) => toDiagnostic(doc, problem, 'error')),
    ...warnings.map((warning) => toDiagnostic(doc, warning, 'warning')),
  ];
  view.dispatch(setDiagnostics(view.state, diagnostics));
}

function reveal(problem: Problem): void {
  const { from, to } = problemRange(view.state.doc, problem);
  view.dispatch({
    selection: { anchor: from, head: to },
    effects: EditorView.scrollIntoView(from, { y: 'center' }),
  });
  view.focus();
}

onMounted(() => {
  view = new EditorView({
    parent: host.value!,
    doc: text.value,
    extensions: [
      basicSetup,
      keymap.of([indentWithTab]),
      yaml(),
      indentUnderKey,
      lintGutter(),
      editorLook,
      editorAssist(() => schema),
      hangingIndent,
      EditorView.cspNonce.of(cspNonce),
      EditorView.contentAttributes.of({ 'aria-label': 'Experiment as YAML', tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) text.value = state.doc.toString();
      }),
    ],
  });
  markProblems();
});
onUnmounted(() => view.destroy());
watch(text, follow);
watch(() => [problems, warnings], markProblems);
defineExpose({ reveal });
</script>

<template>
  <div ref="host" class="overflow-hidden" />
</template>
