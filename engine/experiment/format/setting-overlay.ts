/** Lays the settings that are given by name over what the file says of them. */
import type { Node } from '../../input/document';
import { fold } from '../../input/text';
import type { Binding, Field, Reading } from './field';
import { BOOT_OPTIONS_PATH, SYSTEM_PATHS } from './setting-catalogue';
import { settingNamed } from './setting-names';

const NOTHING: Node = { type: 'scalar', value: null, text: '' };

export const pathOf = (setting: string): string[] =>
  SYSTEM_PATHS.has(setting) ? setting.split('.') : [...BOOT_OPTIONS_PATH.split('.'), setting];

/** A copy of the field's value with `value` at the path. The document, which all cells share, is not changed. */
function withValue(field: Field | undefined, path: string[], value: Node, depth = 0): Node {
  if (depth === path.length) return value;
  const node = field?.node ?? NOTHING;
  const above = path.slice(0, depth).join('.');
  if (field && node.type !== 'map' && !field.isNull) {
    const added = withValue(undefined, path, value, depth);
    // Command lines and lists of boot options apply in order. The unread text keeps its escapes.
    if (above === BOOT_OPTIONS_PATH)
      return { type: 'list', items: [field.written, added], offset: node.offset };
    // A switch may give way to its details; anything else is left for its form to refuse.
    return SYSTEM_PATHS.get(above)?.form.takes ? added : field.written;
  }
  const [key, inner] = field?.entries().find(([each]) => fold(each) === fold(path[depth])) ?? [path[depth]];
  const entries = new Map(node.type === 'map' ? node.entries : []);
  entries.set(key, { ...entries.get(key), node: withValue(inner, path, value, depth + 1) });
  return { type: 'map', entries, offset: node.offset };
}

/** The file as one cell reads it. `names` are those of its bindings that are settings; a map goes under its keys. */
export function overlaid(reading: Reading, bindings: Map<string, Binding>, names: string[]): Field {
  return names
    .map((name) => ({ text: `\${${name}}`, path: pathOf(settingNamed(name) ?? name) }))
    .sort((a, b) => a.path.length - b.path.length)
    .reduce(
      (root, { text, path }) =>
        reading.root(bindings, withValue(root, path, { type: 'scalar', value: text, text })),
      reading.root(bindings),
    );
}
