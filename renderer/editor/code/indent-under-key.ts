import { indentService } from '@codemirror/language';

const OPEN_KEY = /^( *(?:- +)*)[^\s#-][^#]*:(?:\s+#.*|\s*)$/;

/** Enter after a key without a value starts its block. The YAML mode alone would start a sibling of the key. */
export const indentUnderKey = indentService.of((context, position) => {
  if (context.simulatedBreak !== position) return undefined;
  const key = OPEN_KEY.exec(context.lineAt(position, -1).text);
  return key ? key[1].length + context.unit : undefined;
});
