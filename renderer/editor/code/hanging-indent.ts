import type { Range } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';

const HANG_COLUMNS = 4;
const DEEPEST_COLUMN = 24;

/** Wraps long lines under their own indentation, which in YAML is their meaning. */
export const hangingIndent = [
  EditorView.lineWrapping,
  EditorView.decorations.compute(['doc'], ({ doc }) => {
    const lines: Range<Decoration>[] = [];
    let from = 0;
    for (const text of doc.iterLines()) {
      const columns = Math.min(text.length - text.trimStart().length + HANG_COLUMNS, DEEPEST_COLUMN);
      const style = `padding-left: calc(${columns}ch + 6px); text-indent: -${columns}ch`;
      lines.push(Decoration.line({ attributes: { style } }).range(from));
      from += text.length + 1;
    }
    return Decoration.set(lines);
  }),
];
