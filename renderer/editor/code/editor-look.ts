import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

/** The window's own colours, so that one definition serves both themes. */
const colour = (name: string, opacity = 1): string => `rgba(var(--v-theme-${name}), ${opacity})`;
const MUTED = colour('on-surface', 0.68);

const frame = EditorView.theme({
  '&': { height: '100%', fontSize: '12.5px', background: colour('background') },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--font-mono)', lineHeight: '1.6' },
  '.cm-content': { padding: '12px 0', caretColor: colour('on-surface') },
  '.cm-cursor': { borderLeftColor: colour('on-surface') },
  '.cm-gutters': { background: colour('background'), color: MUTED, border: 'none' },
  '.cm-activeLine, .cm-activeLineGutter': { background: 'transparent' },
  '&.cm-focused .cm-activeLine': { background: colour('on-surface', 0.04) },
  '.cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': {
    background: colour('primary', 0.22),
  },
  '.cm-tooltip, .cm-panels': {
    background: colour('surface-light'),
    color: colour('on-surface'),
    border: 'var(--hairline)',
  },
  '.cm-tooltip': { borderRadius: '6px', boxShadow: '0 4px 14px rgba(0, 0, 0, 0.18)' },
  '.cm-tooltip-autocomplete > ul > li[aria-selected]': {
    background: colour('primary'),
    color: colour('on-primary'),
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--font-mono)' },
  '.cm-help, .cm-diagnostic, .cm-tooltip.cm-completionInfo': {
    maxWidth: '400px',
    padding: '6px 10px',
    fontSize: '13px',
  },
  '.cm-textfield, .cm-button': { background: colour('surface'), border: 'var(--hairline)', fontSize: '12px' },
  '.cm-foldPlaceholder': { background: colour('surface-light'), color: MUTED, border: 'none' },
});

const syntax = HighlightStyle.define([
  { tag: tags.propertyName, color: colour('primary') },
  { tag: tags.string, color: colour('success') },
  { tag: [tags.labelName, tags.typeName, tags.keyword], color: colour('warning') },
  { tag: [tags.comment, tags.punctuation, tags.meta], color: MUTED },
]);

export const editorLook = [frame, syntaxHighlighting(syntax)];
