/** Tells the settings that an experiment or a run gives by name from its parameters. */
import type { Node } from '../../input/document';
import { fold } from '../../input/text';
import { referencedNames } from './field';
import { settingNamed } from './setting-names';

/** Their text only mentions a value, which does not make a parameter of it. */
const MENTIONING_KEYS = ['assuming', 'assumptions'];

/** Aliases share their nodes, so each is visited once. */
function namesReferenced(root: Node): Set<string> {
  const names = new Set<string>();
  const entries = root.type === 'map' ? [...root.entries] : [];
  const nodes = new Set(
    entries.flatMap(([key, { node }]) => (MENTIONING_KEYS.includes(fold(key)) ? [] : node)),
  );
  for (const node of nodes) {
    if (node.type === 'list') for (const item of node.items) nodes.add(item);
    else if (node.type === 'map') for (const entry of node.entries.values()) nodes.add(entry.node);
    else if (node.text.includes('$')) for (const name of referencedNames(node.text)) names.add(name);
  }
  return names;
}

export class SettingBindings {
  /** By setting, the spelling that came first, under which it is bound. */
  private readonly spellings = new Map<string, string>();
  private referenced?: Set<string>;

  constructor(
    private readonly root: Node,
    private readonly declared: Set<string>,
  ) {}

  /** A name that the file declares, or uses as `$name`, is a parameter even if a setting has it too. */
  isSetting(name: string): boolean {
    if (this.declared.has(name) || !settingNamed(name)) return false;
    return !(this.referenced ??= namesReferenced(this.root)).has(name);
  }

  /** The same for every spelling of a setting. */
  bound(name: string): string {
    const setting = this.isSetting(name) && settingNamed(name);
    if (!setting) return name;
    if (!this.spellings.has(setting)) this.spellings.set(setting, name);
    return this.spellings.get(setting) ?? name;
  }
}
