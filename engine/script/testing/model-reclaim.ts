/** Queues, aging and reclamation in the reference model (Q, AGE, EV, RC). */
import { entriesOf, livePages, ownEntriesOf, slotOf, span, unmapRange } from './model-objects';
import type { Entry, Page, Slot, Store, World } from './model-objects';

export function enqueue(world: World, page: Page, queue: Page['queue']) {
  Object.assign(page, { queue, age: 0, listAge: 0, ticket: world.tickets++ });
}

const isUnlocked = ({ discardable }: Store) =>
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
  if (page === 'zero' || page.queue === 'none') return;
  if (page.queue === 'reclaim') page.age = 0;
  else enqueue(world, page, 'reclaim');
}

/** SCAN-1. */
function harvest(world: World, entries: Entry[]) {
  for (const entry of entries) {
    if (entry.isAccessed) markAccessed(world, entry.page);
    entry.isAccessed = false;
  }
}

/** RC-8: x64 marks the page of every entry that it removes. */
function unmapAndHarvest(world: World, store: Store, from: number, to: number, find: typeof entriesOf) {
  for (const entry of unmapRange(world, store, from, to, find))
    if (entry.isAccessed || world.arch === 'x64') markAccessed(world, entry.page);
}

const queued = (world: World, queue: Page['queue']) =>
  livePages(world)
    .filter((page) => page.queue === queue)
    .sort((a, b) => b.listAge - a.listAge || a.ticket - b.ticket);

const isIsolated = (page: Page) => page.queue === 'isolate' || page.queue === 'dontNeed';

/** RC-2. */
function evictWindow(world: World, { store, index }: Slot, followsHints: boolean): number {
  const first = index - (index % 16);
  unmapAndHarvest(world, store, first, first + 16, ownEntriesOf);
  const freed = span(first, first + 16).filter((each) => {
    const page = store.pages.get(each) as Page | undefined;
    if (page?.alwaysNeed && followsHints) markAccessed(world, page);
    return page && isIsolated(page) && store.pages.delete(each);
  });
  unmapAndHarvest(world, store, first, first + 16, entriesOf);
  return freed.length;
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
  unmapRange(world, store, 0, store.size);
  return count;
}

/** Unmaps a page, and says whether its owner's mappings showed it to be in use. */
function isInUse(world: World, { store, index }: Slot, page: Page): boolean {
  const before = `${page.queue} ${page.age}`;
  unmapAndHarvest(world, store, index, index + 1, ownEntriesOf);
  unmapRange(world, store, index, index + 1);
  return `${page.queue} ${page.age}` !== before;
}

/** RC-4. */
function compress(world: World, slot: Slot, page: Page): number {
  if (isInUse(world, slot, page)) return 0;
  const { store, index } = slot;
  Object.assign(page, { isCompressed: true, queue: 'none' });
  if (page.isZero && index < (store.parent?.limit ?? 0)) store.pages.set(index, 'zero');
  else if (page.isZero) store.pages.delete(index);
  return 1;
}

export interface Attempt {
  followsHints: boolean;
  mayCompress: boolean;
  /** One page, whatever its age, as `reclaim_page` asks. */
  isAlone?: boolean;
}

/** RC-1. Returns the pages freed. */
export function reclaim(world: World, page: Page, { followsHints, mayCompress, isAlone }: Attempt): number {
  const slot = slotOf(world, page)!;
  const { store, index } = slot;
  const hasCompressor =
    world.options['kernel.compression.strategy'] === 'lz4' &&
    world.options['kernel.compression.storage-strategy'] === 'slot';
  if (store.discardable) return discard(world, slot, page);
  if (store.pager && !isAlone) return evictWindow(world, slot, followsHints);
  if (store.pager && !page.isDirty && !(page.alwaysNeed && followsHints)) {
    return Number(!isInUse(world, slot, page) && store.pages.delete(index));
  }
  if (!store.pager && hasCompressor && mayCompress) return compress(world, slot, page);
  markAccessed(world, page);
  return 0;
}

/** Isolates up to 16 pages of the oldest list, if it is old enough, and applies `lru-action` (EV-2, AGE-7). */
function drainOldest(world: World, minAge: number): boolean {
  const pages = queued(world, 'reclaim');
  if (pages.length === 0 || pages[0].listAge < minAge) return false;
  const batch: Page[] = [];
  for (const page of pages.filter(({ listAge }) => listAge === pages[0].listAge)) {
    if (batch.length === 16) break;
    if (page.age < page.listAge) Object.assign(page, { listAge: page.age, ticket: world.tickets++ });
    else batch.push(page);
  }
  for (const page of batch) enqueue(world, page, 'isolate');
  const action = String(world.options['kernel.page-scanner.lru-action']);
  const slots = batch.map((page) => slotOf(world, page)!);
  batch.forEach((page, place) => {
    const { store, index } = slots[place];
    if (!action.includes(store.pager || store.discardable ? 'evict' : 'compress')) return;
    // Whatever an earlier try did to a pager's page, its window is tried again.
    if (store.pager) evictWindow(world, slots[place], true);
    else if (store.pages.get(index) === page) reclaim(world, page, { followsHints: true, mayCompress: true });
  });
  return true;
}

/** AGE-3, AGE-5 and AGE-6. */
export function age(world: World) {
  const entries = world.mappings.flatMap((mapping) => [...mapping.entries]).sort(([a], [b]) => a - b);
  harvest(
    world,
    entries.map(([, entry]) => entry),
  );
  for (const page of queued(world, 'reclaim'))
    Object.assign(page, { age: page.age + 1, listAge: page.listAge + 1 });
  while (drainOldest(world, 7));
}

/** EV-1 and EV-2. */
export function evict(world: World, wanted: number, level: string): number {
  const followsHints = level === 'only_oldest';
  const mayCompress = world.options['kernel.compression.at_memory_pressure'] === true;
  let freed = 0;
  while (freed < wanted) {
    const [candidate] = [...queued(world, 'dontNeed'), ...queued(world, 'isolate')];
    if (candidate) freed += reclaim(world, candidate, { followsHints, mayCompress });
    else if (!drainOldest(world, followsHints ? 6 : 2)) break;
  }
  return freed;
}
