/** Random sequences of calls, mostly valid and on few objects, so that they meet one another's pages. */
import fc from 'fast-check';
import type { Call } from '../script';
import { PAGE, type World } from './model-objects';

/** One page table holds every mapping, so the order of a harvest is that of the addresses. */
const SPACE_PAGES = 96;

export const OPENING: Call[] = [
  { do: 'vmar_allocate', as: 'space', size: SPACE_PAGES * PAGE },
  { do: 'pager_create_vmo', as: 'file', size: 40 * PAGE },
  { do: 'vmo_create', as: 'heap', size: 20 * PAGE },
  {
    do: 'vmar_map',
    vmar: 'space',
    vmarOffset: 0,
    vmo: 'file',
    vmoOffset: 8 * PAGE,
    size: 20 * PAGE,
    perms: ['READ', 'WRITE'],
  },
  {
    do: 'vmar_map',
    vmar: 'space',
    vmarOffset: 20 * PAGE,
    vmo: 'heap',
    vmoOffset: 0,
    size: 12 * PAGE,
    perms: ['READ', 'WRITE'],
  },
];

/** Each call is made from one list of dice, so that a failing sequence shrinks by dropping calls. */
export const diceLists = fc.array(
  fc.noShrink(fc.noBias(fc.array(fc.nat(9999), { minLength: 16, maxLength: 16 }))),
  { maxLength: 120, size: 'max' },
);

const WEIGHTS: [Call['do'], number][] = [
  ['vmo_create', 2],
  ['pager_create_vmo', 1],
  ['pager_supply', 3],
  ['pager_fail', 1],
  ['vmo_create_child', 8],
  ['handle_duplicate', 1],
  ['handle_close', 3],
  ['vmo_read', 4],
  ['vmo_write', 7],
  ['vmo_op_range', 14],
  ['vmar_allocate', 1],
  ['vmar_map', 10],
  ['vmar_unmap', 2],
  ['vmar_op_range', 8],
  ['load', 8],
  ['store', 6],
  ['age', 8],
  ['evict', 6],
  ['reclaim_page', 6],
];
const VERB_BAG = WEIGHTS.flatMap(([verb, weight]) => Array<Call['do']>(weight).fill(verb));

/** A call that suits the handles that are open; `as` is the name for a new one. */
export function randomCall(world: World, dice: number[], as: string): Call {
  let thrown = 0;
  const below = (limit: number) => dice[thrown++ % dice.length] % Math.max(1, limit);
  const pick = <const Item>(items: Item[]) => items[below(items.length)];
  const rarely = () => below(16) === 0;
  const rangeIn = (pages: number, first = 0) => {
    const start = below(pages);
    const [offset, size] = [(first + start) * PAGE, (1 + below(pages - start)) * PAGE];
    return rarely()
      ? pick([
          { offset: offset + 8, size },
          { offset, size: size - 8 },
          { offset, size: 0 },
          { offset, size: size + pages * PAGE },
        ])
      : { offset, size };
  };

  const verb = pick(VERB_BAG);
  const handles = [...world.handles];
  const vmos = handles.filter(([, handle]) => handle.vmo);
  if (vmos.length === 0 || verb === 'vmo_create')
    return { do: 'vmo_create', as, size: below(12) * PAGE, discardable: below(2) === 0 };
  const [vmo, { vmo: object }] = pick(vmos);
  const [vmar, { region }] = pick(handles.filter(([, handle]) => handle.region));
  const mappedRange = () => {
    const mapping = pick(
      world.mappings.filter(({ base }) => base >= region!.base && base < region!.base + region!.size),
    );
    return mapping && !rarely()
      ? rangeIn(mapping.size + below(2), mapping.base - region!.base)
      : rangeIn(region!.size);
  };

  switch (verb) {
    case 'pager_create_vmo':
      return { do: verb, as, size: below(20) * PAGE };
    case 'pager_fail':
      return { do: verb, vmo, offset: below(object!.size) * PAGE, size: PAGE, status: 'ZX_ERR_IO' };
    case 'vmo_create_child': {
      const range = below(2) ? { offset: 0, size: object!.size * PAGE } : rangeIn(object!.size);
      return {
        do: verb,
        as,
        vmo,
        kind: pick(['snapshot', 'snapshot_at_least_on_write', 'snapshot_at_least_on_write', 'slice']),
        ...range,
        size: Math.min(range.size, 48 * PAGE),
      };
    }
    case 'handle_duplicate': {
      const [handle, { rights }] = pick(handles);
      return {
        do: verb,
        as,
        handle,
        rights: [...rights, 'EXECUTE'].filter((right) =>
          right === 'EXECUTE' ? rarely() : below(3) > 0,
        ) as [],
      };
    }
    case 'handle_close':
      return { do: verb, handle: vmo };
    case 'vmo_op_range':
      if (object!.store.discardable ? below(2) : rarely()) {
        return {
          do: verb,
          vmo,
          op: pick(['LOCK', 'TRY_LOCK', 'UNLOCK', 'UNLOCK']),
          offset: rarely() ? PAGE : 0,
          size: object!.size * PAGE,
        };
      }
      return {
        do: verb,
        vmo,
        op: pick(['PREFETCH', 'COMMIT', 'DECOMMIT', 'ALWAYS_NEED', 'DONT_NEED']),
        ...rangeIn(object!.size),
      };
    case 'vmar_allocate':
      return {
        do: verb,
        as,
        parent: vmar,
        ...rangeIn(Math.min(16, region!.size), Math.max(0, region!.size - 16)),
      };
    case 'vmar_map': {
      const { offset: vmoOffset, size } = rangeIn(Math.min(object!.size, 24));
      const ends = world.mappings
        .map((mapping) => mapping.base + mapping.size - region!.base)
        .filter((page) => page >= 0);
      const page = below(4) && ends.length > 0 ? Math.max(...ends) : below(region!.size);
      const perms: ('READ' | 'WRITE')[] = rarely() ? [] : below(3) ? ['READ', 'WRITE'] : ['READ'];
      return {
        do: verb,
        vmar,
        vmarOffset: page * PAGE,
        vmo,
        vmoOffset,
        size,
        perms,
        mapRange: below(3) === 0,
      };
    }
    case 'vmar_op_range':
      return {
        do: verb,
        vmar,
        op: pick(['PREFETCH', 'COMMIT', 'DECOMMIT', 'MAP_RANGE', 'ALWAYS_NEED', 'DONT_NEED']),
        ...mappedRange(),
      };
    case 'vmar_unmap':
    case 'load':
    case 'store':
      return { do: verb, vmar, ...mappedRange() };
    case 'age':
      return { do: verb, generations: pick([1, 1, 1, 2, 2, 3, 5, 8]) };
    case 'evict':
      return { do: verb, pages: pick([1, 1, 3, 10, 100]), level: pick(['only_oldest', 'include_newest']) };
    case 'reclaim_page':
      return { do: verb, vmo, offset: below(object!.size) * PAGE, hint: pick(['follow', 'ignore']) };
    default:
      return { do: verb as 'vmo_read', vmo, ...rangeIn(object!.size) };
  }
}
