/** VMOs in the reference model (OP, PG). */
import { fail, Failure, lookUp, PAGE, rootOf, span, unmapRange, viewersOf } from './model-objects';
import type { Page, Store, Vmo, World } from './model-objects';
import { enqueue, homeQueue, markAccessed } from './model-reclaim';

export const newVmo = (world: World, size: number, traits: Partial<Store> = {}): Vmo => ({
  store: { serial: world.tickets++, size, pages: new Map(), ...traits },
  offset: 0,
  size,
  isSlice: false,
});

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
    listAge: 0,
    ticket: 0,
  };
  enqueue(world, page, homeQueue(world, store, page, isZeroFork));
  unmapRange(world, store, index, index + 1);
  store.pages.set(index, page);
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

/** Gives the store a page of its own. The last viewer of a snapshot's page takes it, and others copy. */
export function owned(world: World, store: Store, index: number, end: number, isFault = false): Page {
  const page = readable(world, store, index, end);
  if (page === 'zero') return addPage(world, store, index, true, isFault);
  const found = lookUp(store, index);
  if (found.store === store) return page;
  markAccessed(world, page);
  if (!found.store.isHidden || viewersOf(world, found).length > 1)
    return addPage(world, store, index, page.isZero);
  found.store.pages.delete(found.index);
  store.pages.set(index, page);
  return page;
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
    // A write waits for at most 16 pages at a time.
    const page = isWrite
      ? owned(world, vmo.store, index, Math.min(end, index + 16))
      : readable(world, vmo.store, index, end);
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
  const [indices, end] = pagesOf(vmo, offset, size);
  if (size === 0) return;
  if (store.pager || store.parent) fail('NOT_SUPPORTED');
  if (offset % PAGE !== 0 || size % PAGE !== 0) fail('INVALID_ARGS');
  for (const index of indices) store.pages.delete(index);
  unmapRange(world, store, indices[0], end);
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
  if (op === 'DONT_NEED' && size === 0 && !vmo.isSlice) return;
  const [indices, end] = pagesOf(vmo, offset, size);
  if (op.endsWith('NEED') && size === 0) return;
  if (op !== 'COMMIT' && op !== 'DONT_NEED' && isUnderPager)
    return protect(world, store, [indices, end], op === 'ALWAYS_NEED');
  const isOwnResident = (index: number) =>
    (store.pages.get(index) as Page | undefined)?.isCompressed === false;
  if (op === 'COMMIT' && !isUnderPager && indices.every(isOwnResident)) return;
  for (const index of indices) {
    const found = lookUp(store, index);
    if (op === 'COMMIT') markAccessed(world, owned(world, store, index, end));
    else if (op === 'PREFETCH') decompress(world, store, found.page);
    else if (found.store.pager && typeof found.page === 'object' && !found.page.isDirty)
      enqueue(world, found.page, 'dontNeed');
  }
}
