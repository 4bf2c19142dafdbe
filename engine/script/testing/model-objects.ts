/**
 * The reference model: Zircon's rules restated with plain objects and linear searches. It imports no engine code.
 * Where the engine keeps links and counts, this works the answer out afresh from the open handles and mappings.
 */
export const PAGE = 4096;

export interface Page {
  isZero: boolean;
  isCompressed: boolean;
  isDirty: boolean;
  alwaysNeed: boolean;
  /** `none` stands for every queue that is not reclaimed from. */
  queue: 'reclaim' | 'dontNeed' | 'isolate' | 'none';
  age: number;
  /** Orders pages within a list: the lowest entered first. */
  ticket: number;
}

/** What a VMO and its slices hold. Snapshots are separate stores that hold the same `Page` objects. */
export interface Store {
  size: number;
  /** `zero` hides what a parent has there. */
  pages: Map<number, Page | 'zero'>;
  pager?: { name: string; failures: { from: number; to: number; status: string }[] };
  /** Only under a pager: pages below `limit` that the store lacks are the parent's. */
  parent?: { store: Store; offset: number; limit: number };
  /** Only without a pager: the stores related to it by snapshots, the eldest first. */
  family: Store[];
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

export const holdersOf = (world: World, page: Page): Slot[] =>
  liveStores(world).flatMap((store) =>
    [...store.pages].filter(([, held]) => held === page).map(([index]) => ({ store, index })),
  );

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

export const indexAt = (mapping: Mapping, address: number) =>
  mapping.vmo.offset + mapping.vmoOffset + address - mapping.base;

/** Removes the page-table entries that pass a test, and returns them. */
export function unmapWhere(
  world: World,
  test: (entry: Entry, store: Store, index: number) => boolean,
): Entry[] {
  return world.mappings.flatMap((mapping) =>
    [...mapping.entries]
      .filter(
        ([address, entry]) =>
          test(entry, mapping.vmo.store, indexAt(mapping, address)) && mapping.entries.delete(address),
      )
      .map(([, entry]) => entry),
  );
}

/** An entry lasts only while its mapping still reads that very page there. */
export const dropStaleEntries = (world: World) =>
  unmapWhere(world, ({ page }, store, index) => lookUp(store, index).page !== page);
