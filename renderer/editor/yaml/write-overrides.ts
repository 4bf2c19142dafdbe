/** Writes what was set for a run into its text, so that the text alone runs the same. */
import { isAlias } from 'yaml';
import type { Overrides, SettingsInForce, WrittenValue } from '@main/lab/contract';
import { bootOptionMap, withBootOptionMap } from './boot-option-map';
import { setValue } from './edit';
import { isReachable, keysAt, nodeAt, parseTree, quoteIfNeeded, toFlow, type Path } from './tree';

const sourceOf = (value: WrittenValue): string =>
  typeof value === 'string' ? quoteIfNeeded(value) : toFlow(parseTree(JSON.stringify(value))?.root);

/** Undefined where the key cannot be written, or where an alias would take the value elsewhere too. */
function withOwnKey(text: string, path: Path, source: string): string | undefined {
  const isBootOption = path.length === 3 && path[1] === 'bootOptions';
  const prepared = isBootOption ? withBootOptionMap(text) : text;
  const root = parseTree(prepared)?.root;
  const place = isBootOption ? [...bootOptionMap(root), path[2]] : path;
  const isShared = place.some((_, depth) => {
    const node = nodeAt(root, place.slice(0, depth + 1));
    return !isAlias(node) && node?.anchor !== undefined;
  });
  return isReachable(root, place) && !isShared ? setValue(prepared, place, source) : undefined;
}

function withValue(text: string, name: string, source: string, paths: Map<string, string[]>): string {
  const root = parseTree(text)?.root;
  const path = paths.get(name);
  const [axes, variants] = [keysAt(root, ['sweep']), keysAt(root, ['variants'])];
  const ownOf = (variant: string): string[] => keysAt(root, ['variants', variant]);
  const isSame = (other: string): boolean =>
    other === name || (!!path && String(paths.get(other)) === String(path));

  const axis = axes.find(isSame);
  if (axis !== undefined) return setValue(text, ['sweep', axis], `[${source}]`);
  if (!path) return setValue(text, ['parameters', name], source);

  const isMapAround = (other: string): boolean => String(path).startsWith(`${String(paths.get(other))},`);
  const written = [...axes, ...variants.flatMap(ownOf)].some(isMapAround)
    ? undefined
    : withOwnKey(text, path, source);
  if (written !== undefined) return written;
  if (variants.length === 0) return setValue(text, ['sweep', name], `[${source}]`);
  return variants
    .filter((variant) => !ownOf(variant).some(isSame))
    .reduce((edited, variant) => setValue(edited, ['variants', variant, name], source), text);
}

export function writeOverrides(
  text: string,
  { seeds, set = {} }: Overrides,
  inForce: SettingsInForce,
): string {
  const paths = new Map(Object.entries(inForce.paths));
  const depth = (name: string): number => paths.get(name)?.length ?? 0;
  const written = Object.entries(set)
    .toSorted(([a], [b]) => depth(a) - depth(b))
    .reduce((edited, [name, value]) => withValue(edited, name, sourceOf(value), paths), text);
  if (seeds === undefined) return written;
  const isCount = Array.isArray(seeds) && seeds.every((seed, index) => seed === index + 1);
  return setValue(written, ['seeds'], sourceOf(isCount ? seeds.length : seeds));
}
