/** VMOs in the reference model (OP, PG). */
import {
  dropStaleEntries,
  fail,
  Failure,
  holdersOf,
  liveStores,
  lookUp,
  PAGE,
  rootOf,
  span,
  unmapWhere,
} from './model-objects';
import type { Page, Store, Vmo, World } from './model-objects';
import { enqueue, homeQueue, markAccessed } from './model-reclaim';

export function newVmo(size: number, traits: Partial<Store> = {}): Vmo {
  const store: Store = { size, pages: new Map(), family: [], ...traits };
  store.family.push(store);
  return { store, offset: 0, size, isSlice: false };
}

export function addPage(
  world: World,
  store: Store,
  index: number,
  isZero: boolean,
  isZeroFork = false,
): Page {
  const page: Page = {
    isZero,
    isCompressed: false,
    isDirty: false,
    alwaysNeed: false,
    queue: 'none',
    age: 0,
    ticket: 0,
  };
  enqueue(world, page, homeQueue(world, store, page, isZeroFork));
  store.pages.set(index, page);
  dropStaleEntries(world);
  return page;
}

function decompress(world: World, store: Store, page: Page | 'zero' | undefined) {
  if (typeof page !== 'object' || !page.isCompressed) return;
  page.isCompressed = false;
  enqueue(world, page, homeQueue(world, store, page));
}

/** Makes a page readable. If the pager is needed, it is asked for the whole missing run before `end` (PG-1). */
export function readable(world: World, store: Store, index: number, end: number): Page | 'zero' {
  if (store.discardable?.isDiscarded) fail('NOT_FOUND');
  const found = lookUp(store, index);
  decompress(world, found.store, found.page);
  if (found.page) return found.page;
  let length = 1;
  while (
    index + length < end &&
    !lookUp(store, index + length).page &&
    found.index + length < found.store.size
  )
    length++;
  const { name, failures } = found.store.pager!;
  world.requests.push({ vmo: name, offset: found.index * PAGE, size: length * PAGE });
  const failure = failures.find(({ from, to }) => from < found.index + length && found.index < to);
  if (failure) throw new Failure(failure.status);
  return span(found.index, found.index + length).map((each) => addPage(world, found.store, each, false))[0];
}

export const isExclusive = (world: World, store: Store, index: number, page: Page | 'zero'): page is Page =>
  page !== 'zero' && store.pages.get(index) === page && holdersOf(world, page).length === 1;

/** Gives the store a page of its own, copying one that it shares. */
export function owned(world: World, store: Store, index: number, end: number, isFault = false): Page {
  const page = readable(world, store, index, end);
  if (isExclusive(world, store, index, page)) return page;
  markAccessed(world, page);
  return addPage(
    world,
    store,
    index,
    (page as Page | 'zero') === 'zero' || (page as Page).isZero,
    isFault && page === 'zero',
  );
}

export function writeTo(world: World, store: Store, page: Page) {
  page.isZero = false;
  if (store.pager) Object.assign(page, { isDirty: true, queue: 'none' });
}

/** The indices in the store of the pages that a range of bytes touches, and the index after them. */
function pagesOf(vmo: Vmo, offset: number, size: number): [indices: number[], end: number] {
  if (offset + size > vmo.size * PAGE) fail('OUT_OF_RANGE');
  const end = vmo.offset + Math.ceil((offset + size) / PAGE);
  return [span(vmo.offset + Math.floor(offset / PAGE), end), end];
}

export function readOrWrite(world: World, vmo: Vmo, offset: number, size: number, isWrite: boolean) {
  const [indices, end] = pagesOf(vmo, offset, size);
  for (const index of size === 0 ? [] : indices) {
    const page = (isWrite ? owned : readable)(world, vmo.store, index, end);
    if (isWrite) writeTo(world, vmo.store, page as Page);
    markAccessed(world, page);
  }
}

/** OP-6. */
function protect(world: World, store: Store, [indices, end]: [number[], number], isHint: boolean) {
  for (const index of indices) {
    try {
      const page = readable(world, store, index, end);
      markAccessed(world, page);
      if (isHint && lookUp(store, index).store.pager) (page as Page).alwaysNeed = true;
    } catch (error) {
      if (!isHint || !(error instanceof Failure)) throw error;
    }
  }
}

function decommit(world: World, vmo: Vmo, offset: number, size: number) {
  const { store } = vmo;
  const [indices] = pagesOf(vmo, offset, size);
  if (size === 0) return;
  const hasRelatives = liveStores(world).some((other) => other !== store && store.family.includes(other));
  if (rootOf(store).pager || hasRelatives) fail('NOT_SUPPORTED');
  if (offset % PAGE !== 0 || size % PAGE !== 0) fail('INVALID_ARGS');
  for (const index of indices) store.pages.delete(index);
  unmapWhere(world, (_, mapped, index) => mapped === store && indices.includes(index));
}

/** OP-9. */
function changeLock(world: World, { store, size: pages }: Vmo, op: string, offset: number, size: number) {
  const state = store.discardable ?? fail('NOT_SUPPORTED');
  if (offset !== 0 || size !== pages * PAGE) fail('OUT_OF_RANGE');
  if (op === 'TRY_LOCK' && state.isDiscarded) fail('UNAVAILABLE');
  if (op === 'UNLOCK' && state.locks === 0) fail('BAD_STATE');
  Object.assign(state, {
    locks: state.locks + (op === 'UNLOCK' ? -1 : 1),
    wasLocked: true,
    isDiscarded: false,
  });
  for (const index of span(0, pages)) {
    const page = store.pages.get(index) as Page | undefined;
    if (page) enqueue(world, page, homeQueue(world, store, page));
  }
}

export function vmoOp(world: World, vmo: Vmo, op: string, offset: number, size: number) {
  const { store } = vmo;
  const isUnderPager = rootOf(store).pager !== undefined;
  if (op.endsWith('LOCK')) return changeLock(world, vmo, op, offset, size);
  if (op === 'DECOMMIT') return decommit(world, vmo, offset, size);
  if (op.endsWith('NEED') && !isUnderPager) return;
  const [indices, end] = pagesOf(vmo, offset, size);
  if (op.endsWith('NEED') && size === 0) return;
  if (op !== 'COMMIT' && op !== 'DONT_NEED' && isUnderPager)
    return protect(world, store, [indices, end], op === 'ALWAYS_NEED');
  for (const index of indices) {
    const found = lookUp(store, index);
    if (op === 'COMMIT') markAccessed(world, owned(world, store, index, end));
    else if (op === 'PREFETCH') decompress(world, store, found.page);
    else if (found.store.pager && typeof found.page === 'object' && !found.page.isDirty)
      enqueue(world, found.page, 'dontNeed');
  }
}

/** A clone hangs from the highest ancestor that gives it the same pages, and so misses later writes to those between. */
function attach(store: Store, offset: number, limit: number): Store['parent'] {
  const { parent } = store;
  const holdsSome = [...store.pages.keys()].some((index) => index >= offset && index < offset + limit);
  if (!parent || holdsSome) return { store, offset, limit };
  return attach(parent.store, offset + parent.offset, Math.max(0, Math.min(limit, parent.limit - offset)));
}

export function createChild(
  world: World,
  parent: Vmo,
  kind: string,
  offsetBytes: number,
  sizeBytes: number,
): Vmo {
  const { store } = parent;
  const [offset, size] = [parent.offset + offsetBytes / PAGE, Math.ceil(sizeBytes / PAGE)];
  if (store.discardable) fail('NOT_SUPPORTED');
  if (offsetBytes % PAGE !== 0) fail('INVALID_ARGS');
  const fits = offset + size <= parent.offset + parent.size;
  if (kind === 'slice') return fits ? { store, offset, size, isSlice: true } : fail('INVALID_ARGS');
  if (parent.isSlice && !fits) fail('OUT_OF_RANGE');
  if (rootOf(store).pager) {
    if (kind === 'snapshot') fail('NOT_SUPPORTED');
    return newVmo(size, { parent: attach(store, offset, Math.max(0, Math.min(size, store.size - offset))) });
  }
  if (parent.isSlice) fail('NOT_SUPPORTED');
  for (const { vmo, entries } of world.mappings) {
    if (vmo.store === store) for (const entry of entries.values()) entry.isWritable = false;
  }
  const shared = [...store.pages].filter(([index]) => index >= offset && index < offset + size);
  return newVmo(size, {
    family: store.family,
    pages: new Map(shared.map(([index, page]) => [index - offset, page])),
  });
}

/** A page that several snapshots share counts as the eldest's. */
export function ownPages(world: World, { store, offset, size }: Vmo): (Page | undefined)[] {
  return span(offset, offset + size).map((index) => {
    const page = store.pages.get(index);
    if (typeof page !== 'object') return undefined;
    const rank = (each: Store) => store.family.indexOf(each);
    return holdersOf(world, page).some((holder) => rank(holder.store) < rank(store)) ? undefined : page;
  });
}
