import { insertNewlineAndIndent } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { EditorState } from '@codemirror/state';
import { expect, test } from 'vitest';
import { indentUnderKey } from './indent-under-key';

test.each([
  ['system:|\n  memory: 1GiB', 2],
  ['system: # the device|', 2],
  ['system:\n  pager: |', 4],
  ['steps:\n  - repeat:|', 6],
  ['system:\n  memory: 1GiB|', 2],
  ['seeds: 2 # for now:|', 0],
])('Enter in %j indents by %d', (marked, column) => {
  const [doc, anchor] = [marked.replace('|', ''), marked.indexOf('|')];
  let state = EditorState.create({ doc, selection: { anchor }, extensions: [yaml(), indentUnderKey] });
  insertNewlineAndIndent({ state, dispatch: (change) => (state = change.state) });
  const { head } = state.selection.main;
  expect(head - state.doc.lineAt(head).from).toBe(column);
});
