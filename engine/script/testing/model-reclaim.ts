/** Queues, aging and reclamation in the reference model (Q, AGE, EV, RC). */
import { dropStaleEntries, holdersOf, livePages, span, unmapWhere } from './model-objects';
import type { Entry, Page, Slot, Store, World } from './model-objects';

export function enqueue(world: World, page: Page, queue: Page['queue']) {
  Object.assign(page, { queue, age: 0, ticket: world.tickets++ });
}

export const isUnlocked = ({ discardable }: Store) =>
  discardable !== undefined && discardable.wasLocked && discardable.locks === 0;

/** */
export function homeQueue(world: World, store: Store, page: Page, isZeroFork = false): Page['queue'] {
  if (store.pager) return page.isDirty ? 'none' : 'reclaim';
  if (!world.options['kernel.compression.reclaim_anonymous']) return 'none';
  if (store.discardable) return isUnlocked(store) ? 'reclaim' : 'none';
  return isZeroFork && !world.options['kernel.compression.reclaim_zero_forks'] ? 'none' : 'reclaim';
}

/** AGE-2. */
export function markAccessed(world: World, page: Page | 'zero') {
  if (page === 'zero' || page.queue === 'none' || (page.queue === 'reclaim' && page.age === 0)) return;
  enqueue(world, page, 'reclaim');
}

/** SCAN-1. */
function harvest(world: World, entries: Entry[]) {
  for (const entry of entries) {
    if (entry.isAccessed) markAccessed(world, entry.page);
    entry.isAccessed = false;
  }
}

const queued = (world: World, queue: Page['queue']) =>
  livePages(world)
    .filter((page) => page.queue === queue)
    .sort((a, b) => b.age - a.age || a.ticket - b.ticket);

const isIsolated = (page: Page) => page.queue === 'isolate' || page.queue === 'dontNeed';

/** RC-2. */
function evictWindow(world: World, { store, index }: Slot, followsHints: boolean): number {
  const first = index - (index % 16);
  const indices = span(first, first + 16).filter((each) => store.pages.has(each));
  const pages = indices.map((each) => store.pages.get(each) as Page);
  for (const page of pages)
    harvest(
      world,
      unmapWhere(world, (entry) => entry.page === page),
    );
  return indices.filter((each, at) => {
    const page = pages[at];
    if (page.alwaysNeed && followsHints) markAccessed(world, page);
    return isIsolated(page) && store.pages.delete(each);
  }).length;
}

/** RC-6. */
function discard(world: World, { store, index }: Slot, page: Page): number {
  if (!isUnlocked(store) || index !== Math.min(...store.pages.keys())) {
    markAccessed(world, page);
    return 0;
  }
  const count = store.pages.size;
  store.pages.clear();
  store.discardable!.isDiscarded = true;
  unmapWhere(world, (_, mapped) => mapped === store);
  return count;
}

/** RC-4. */
function compress(world: World, page: Page): number {
  const entries = unmapWhere(world, (entry) => entry.page === page);
  if (entries.some((entry) => entry.isAccessed)) {
    markAccessed(world, page);
    return 0;
  }
  Object.assign(page, { isCompressed: true, queue: 'none' });
  for (const { store, index } of page.isZero ? holdersOf(world, page) : []) store.pages.set(index, 'zero');
  return 1;
}

/** RC-1. Returns the pages freed. */
export function reclaim(world: World, page: Page, followsHints: boolean, mayCompress: boolean): number {
  const [slot] = holdersOf(world, page);
  const { options } = world;
  const hasCompressor =
    options['kernel.compression.strategy'] === 'lz4' &&
    options['kernel.compression.storage-strategy'] === 'slot';
  let freed = 0;
  if (slot.store.pager) freed = evictWindow(world, slot, followsHints);
  else if (slot.store.discardable) freed = discard(world, slot, page);
  else if (hasCompressor && mayCompress) freed = compress(world, page);
  else markAccessed(world, page);
  dropStaleEntries(world);
  return freed;
}

/** AGE-6 and AGE-7. */
function isolate(world: World, pages: Page[]) {
  const action = String(world.options['kernel.page-scanner.lru-action']);
  for (const page of pages) enqueue(world, page, 'isolate');
  for (const page of pages) {
    const [slot] = holdersOf(world, page);
    if (!slot || !isIsolated(page)) continue;
    if (action.includes(slot.store.pager || slot.store.discardable ? 'evict' : 'compress'))
      reclaim(world, page, true, true);
  }
}

/** AGE-3 and AGE-5. */
export function age(world: World) {
  for (const mapping of world.mappings) harvest(world, [...mapping.entries.values()]);
  for (const page of queued(world, 'reclaim')) page.age++;
  isolate(
    world,
    queued(world, 'reclaim').filter((page) => page.age >= 7),
  );
}

/** EV-1 and EV-2. */
export function evict(world: World, wanted: number, level: string): number {
  const isOnlyOldest = level === 'only_oldest';
  let freed = 0;
  while (freed < wanted) {
    const [candidate] = [...queued(world, 'dontNeed'), ...queued(world, 'isolate')];
    const old = queued(world, 'reclaim').filter((page) => page.age >= (isOnlyOldest ? 6 : 2));
    if (candidate)
      freed += reclaim(
        world,
        candidate,
        isOnlyOldest,
        world.options['kernel.compression.at_memory_pressure'] === true,
      );
    else if (old.length > 0) isolate(world, old.filter((page) => page.age === old[0].age).slice(0, 16));
    else break;
  }
  return freed;
}
