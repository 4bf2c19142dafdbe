import { fold } from '../../input/text';
import type { Field } from './field';

/** These can be set from outside in any experiment, so that a search for the edge needs no edit to the file. */
export const MEMORY_NAMES = ['memory', 'system.memory'];

/** Rewrites the document so that `system.memory` stands for the parameter of this name. */
export function parameteriseMemory(root: Field, name: string): void {
  const system = root.at(['system']);
  const [key, memory] = system.entries().find(([each]) => fold(each) === 'memory') ?? ['memory', system];
  if (system === root) return;
  if (system.node.type !== 'map' || memory.text?.includes('$')) {
    return memory.fail(`cannot set ${name}: it is given by ${memory.shown}`, 'Set that parameter instead.');
  }
  const text = `\${${name}}`;
  system.node.entries.set(key, { node: { type: 'scalar', value: text, text, offset: memory.node.offset } });
}
