/**
 * The reference model: Zircon's rules restated with plain objects and linear searches. It imports no engine code.
 * Where the engine keeps links and counts, this works the answer out afresh from the open handles and mappings.
 */
export const PAGE = 4096;
/** As near as a double comes. */
export const UINT64_MAX = 2 ** 64;

export interface Page {
  isZero: boolean;
  isCompressed: boolean;
  isDirty: boolean;
  alwaysNeed: boolean;
  /** `none` stands for every queue that is not reclaimed from. */
  queue: 'reclaim' | 'dontNeed' | 'isolate' | 'none';
  age: number;
  /** The age of the list that it is on, which lags when the page is accessed. */
  listAge: number;
  /** Orders pages within a list: the lowest entered first. */
  ticket: number;
}

/** What a VMO and its slices hold. */
export interface Store {
  /** Counts up as stores are made. */
  serial: number;
  /** No VMO stands for it: it holds what snapshots share. */
  isHidden?: boolean;
  size: number;
  /** `zero` hides what a parent has there. */
  pages: Map<number, Page | 'zero'>;
  pager?: { name: string; failures: { from: number; to: number; status: string }[] };
  /** Pages below `limit` that the store lacks are the parent's. */
  parent?: { store: Store; offset: number; limit: number };
  discardable?: { locks: number; wasLocked: boolean; isDiscarded: boolean };
}

/** Positions and sizes are in pages throughout. */
export interface Vmo {
  store: Store;
  offset: number;
  size: number;
  isSlice: boolean;
}

export interface Region {
  base: number;
  size: number;
  parent?: Region;
  isDestroyed?: boolean;
}

export interface Entry {
  page: Page | 'zero';
  isWritable: boolean;
  isAccessed: boolean;
}

export interface Mapping {
  region: Region;
  base: number;
  size: number;
  vmo: Vmo;
  vmoOffset: number;
  perms: string[];
  maxPerms: string[];
  /** By address. */
  entries: Map<number, Entry>;
}

export interface Handle {
  rights: string[];
  vmo?: Vmo;
  region?: Region;
}

export interface World {
  options: Record<string, unknown>;
  arch: string;
  handles: Map<string, Handle>;
  regions: Region[];
  mappings: Mapping[];
  tickets: number;
  /** Of the current step. */
  requests: { vmo: string; offset: number; size: number }[];
  faults: number;
}

export class Failure {
  constructor(readonly status: string) {}
}

export function fail(error: string): never {
  throw new Failure(`ZX_ERR_${error}`);
}

export const span = (from: number, to: number) =>
  Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);

export const rootOf = (store: Store): Store => (store.parent ? rootOf(store.parent.store) : store);

export function liveStores(world: World): Store[] {
  const lineage = (store: Store): Store[] => [store, ...(store.parent ? lineage(store.parent.store) : [])];
  const vmos = [...world.handles.values(), ...world.mappings].flatMap(({ vmo }) => vmo ?? []);
  return [...new Set(vmos.flatMap(({ store }) => lineage(store)))];
}

export interface Slot {
  store: Store;
  index: number;
}

export function slotOf(world: World, page: Page): Slot | undefined {
  for (const store of liveStores(world)) {
    for (const [index, held] of store.pages) if (held === page) return { store, index };
  }
}

export const childrenOf = (world: World, store: Store) =>
  liveStores(world).filter((each) => each.parent?.store === store);

export const livePages = (world: World): Page[] => [
  ...new Set(
    liveStores(world).flatMap((store) => [...store.pages.values()].filter((page) => page !== 'zero')),
  ),
];

/** The slot that decides what a store reads at an index; `page` is absent where a pager has yet to supply it. */
export function lookUp(store: Store, index: number): Slot & { page?: Page | 'zero' } {
  const page = store.pages.get(index);
  if (page || store.pager) return { store, index, page };
  const { parent } = store;
  return parent && index < parent.limit
    ? lookUp(parent.store, index + parent.offset)
    : { store, index, page: 'zero' };
}

/** The stores of VMOs that read this slot. */
export const viewersOf = (world: World, slot: Slot): Store[] =>
  liveStores(world).filter(
    (store) =>
      !store.isHidden &&
      span(0, store.size).some((index) => {
        const found = lookUp(store, index);
        return found.store === slot.store && found.index === slot.index;
      }),
  );

export const indexAt = (mapping: Mapping, address: number) =>
  mapping.vmo.offset + mapping.vmoOffset + address - mapping.base;

/** The page-table entries for a range of a store, in its own mappings and those of its slices. */
export function ownEntriesOf(world: World, store: Store, from: number, to: number): [Mapping, number][] {
  return world.mappings
    .filter(({ vmo }) => vmo.store === store)
    .flatMap((mapping) =>
      span(mapping.base, mapping.base + mapping.size)
        .filter(
          (address) =>
            mapping.entries.has(address) &&
            indexAt(mapping, address) >= from &&
            indexAt(mapping, address) < to,
        )
        .map((address): [Mapping, number] => [mapping, address]),
    );
}

/** The same with its descendants' entries, except for a child's own pages at either end. */
export function entriesOf(world: World, store: Store, from: number, to: number): [Mapping, number][] {
  const inherited = childrenOf(world, store).flatMap((child) => {
    const { offset, limit } = child.parent!;
    const shared = span(Math.max(0, from - offset), Math.min(limit, to - offset)).filter(
      (index) => !child.pages.has(index),
    );
    return shared.length === 0 ? [] : entriesOf(world, child, shared[0], shared.at(-1)! + 1);
  });
  return [...ownEntriesOf(world, store, from, to), ...inherited];
}

/** Returns the entries that it removed. */
export const unmapRange = (world: World, store: Store, from: number, to: number, find = entriesOf): Entry[] =>
  find(world, store, from, to).map(([{ entries }, address]) => {
    const entry = entries.get(address)!;
    entries.delete(address);
    return entry;
  });
