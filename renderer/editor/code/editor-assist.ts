import { autocompletion, type Completion, type CompletionSource } from '@codemirror/autocomplete';
import type { Diagnostic } from '@codemirror/lint';
import type { Extension, Text } from '@codemirror/state';
import { hoverTooltip } from '@codemirror/view';
import type { Problem } from '@main/lab/contract';
import { problemSentence } from '../../common/format';
import { helpAt, suggestionsAt } from '../yaml/assist';
import type { Schema } from '../yaml/schema';

const WORD = /\$?[\w.][\w.-]*|\$/;

const applyKey: Completion['apply'] = (view, { label }, from, to) => {
  const insert = view.state.sliceDoc(to, to + 1) === ':' ? label : `${label}: `;
  view.dispatch({
    changes: { from, to, insert },
    selection: { anchor: from + insert.length },
    userEvent: 'input.complete',
  });
};

/** Completion and hover help. `schema` gives undefined until it has loaded. */
export function editorAssist(schema: () => Schema | undefined): Extension {
  const complete: CompletionSource = (context) => {
    const [root, word] = [schema(), context.matchBefore(WORD)];
    if (!root || (!word && !context.explicit)) return null;
    const from = word?.from ?? context.pos;
    const options = suggestionsAt(root, context.state.doc.toString(), from, context.pos).map(
      ({ label, kind, meaning }): Completion => ({
        label,
        info: meaning,
        apply: kind === 'key' ? applyKey : undefined,
        boost: kind === 'parameter' ? -1 : 0,
      }),
    );
    return { from, options, validFor: WORD };
  };

  const explain = hoverTooltip((view, offset) => {
    const root = schema();
    const help = root && helpAt(root, view.state.doc.toString(), offset);
    if (!help) return null;
    const dom = Object.assign(document.createElement('div'), {
      className: 'cm-help',
      textContent: help.meaning,
    });
    return { pos: help.from, end: help.to, above: true, create: () => ({ dom }) };
  });

  return [autocompletion({ override: [complete], icons: false }), explain];
}

/** The word that a problem points at; the first line for one without a place. */
export function problemRange(doc: Text, { line = 1, column }: Problem): { from: number; to: number } {
  const { from, to, text } = doc.line(Math.min(Math.max(1, line), doc.lines));
  if (column === undefined) return { from: from + text.length - text.trimStart().length, to };
  const start = Math.min(from + column - 1, to);
  return { from: start, to: start + /^[^\s,:\]}]*/.exec(text.slice(start - from))![0].length };
}

export const toDiagnostic = (doc: Text, problem: Problem, severity: Diagnostic['severity']): Diagnostic => ({
  ...problemRange(doc, problem),
  severity,
  message: problemSentence(problem),
});
