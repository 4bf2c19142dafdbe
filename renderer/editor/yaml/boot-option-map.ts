/** Where the form writes boot options: they may also be a command line, a parameter or a list of those. */
import { isMap, isSeq } from 'yaml';
import { setValue } from './edit';
import { isBlank, nodeAt, parseTree, toFlow, type MaybeNode, type Path } from './tree';

const BOOT_OPTIONS = ['system', 'bootOptions'];

/** The map whose options have the last word. `withBootOptionMap` makes it where there is none yet. */
export function bootOptionMap(root: MaybeNode): Path {
  const node = nodeAt(root, BOOT_OPTIONS);
  if (isBlank(node) || isMap(node)) return BOOT_OPTIONS;
  const layers = isSeq(node) ? node.items : [node];
  return [...BOOT_OPTIONS, layers.length - (isMap(layers.at(-1)) ? 1 : 0)];
}

export function withBootOptionMap(text: string): string {
  const root = parseTree(text)?.root;
  const node = nodeAt(root, BOOT_OPTIONS);
  if (isBlank(node) || isMap(nodeAt(root, bootOptionMap(root)))) return text;
  const layers = isSeq(node) ? node.items : [node];
  return setValue(text, BOOT_OPTIONS, `[${[...layers.map(toFlow), '{}'].join(', ')}]`);
}
