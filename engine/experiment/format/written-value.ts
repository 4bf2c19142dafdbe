import { SourceDocument, type Node } from '../../input/document';
import { InputError } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { quote } from '../../input/text';
import type { WrittenValue } from '../experiment';

function writtenValue(node: Node): WrittenValue {
  if (node.type === 'scalar') return node.value;
  if (node.type === 'list') return node.items.map(writtenValue);
  return Object.fromEntries([...node.entries].map(([key, entry]) => [key, writtenValue(entry.node)]));
}

export function nodeOf(value: WrittenValue, depth = 0): Node {
  if (depth > LIMITS.nestingDepth) {
    throw new InputError({
      message: `a parameter's value is nested deeper than the limit of ${LIMITS.nestingDepth} levels`,
    });
  }
  if (value === null || typeof value !== 'object') return { type: 'scalar', value, text: String(value) };
  if (Array.isArray(value)) return { type: 'list', items: value.map((item) => nodeOf(item, depth + 1)) };
  const entries = Object.entries(value).map(
    ([key, item]) => [key, { node: nodeOf(item, depth + 1) }] as const,
  );
  return { type: 'map', entries: new Map(entries) };
}

/** A value for `NAME=VALUE`: plain where that reads back the same; the text "12" and the number 12 differ. */
export function settingText(value: WrittenValue): string {
  const isSafe = typeof value === 'string' && /^[^\s[{"'][^\p{Cc}]*$/u.test(value);
  try {
    if (isSafe && parseSettings([`name=${value}`]).name === value) return value;
  } catch {
    // What cannot be read plain can be read quoted.
  }
  return JSON.stringify(value);
}

/** Reads `NAME=VALUE` settings, whose values are written as in the file, for `Overrides.set`. */
export function parseSettings(settings: string[]): Record<string, WrittenValue> {
  return Object.fromEntries(
    settings.map((setting) => {
      const [, name, value] = /^([^=]+)=(.*\S.*)$/s.exec(setting.trim()) ?? [];
      if (!name)
        throw new InputError({ message: `${quote(setting)} sets nothing`, suggestion: 'Write NAME=VALUE.' });
      // Only brackets and quotes need YAML; a bare pattern such as *.so would be read as an alias.
      const isYaml = /^\s*([[{"']|[\w.+-]+$)/.test(value);
      return [
        name.trim(),
        isYaml ? writtenValue(new SourceDocument(value, `--set ${name}`).root) : value.trim(),
      ];
    }),
  );
}
