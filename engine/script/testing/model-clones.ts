/** Children of VMOs in the reference model. */
import {
  childrenOf,
  entriesOf,
  fail,
  liveStores,
  lookUp,
  PAGE,
  rootOf,
  UINT64_MAX,
  viewersOf,
} from './model-objects';
import type { Page, Store, Vmo, World } from './model-objects';
import { newVmo } from './model-vmos';

type View = NonNullable<Store['parent']>;

/** The same pages, seen from one level higher. */
function throughParent({ store, offset, limit }: View): View | undefined {
  const { parent } = store;
  return (
    parent && {
      store: parent.store,
      offset: offset + parent.offset,
      limit: Math.max(0, Math.min(limit, parent.limit - offset)),
    }
  );
}

/** A clone hangs from the highest ancestor that gives it the same pages, and so misses later writes to those between. */
function highest(view: View): View {
  const holdsSome = [...view.store.pages.keys()].some(
    (index) => index >= view.offset && index < view.offset + view.limit,
  );
  const higher = holdsSome ? undefined : throughParent(view);
  return higher ? highest(higher) : view;
}

/** Puts a store's pages where it and a snapshot can both read them. */
function hide(world: World, store: Store): Store {
  for (const [{ entries }, address] of entriesOf(world, store, 0, store.size))
    entries.get(address)!.isWritable = false;
  const hidden = { ...store, isHidden: true };
  Object.assign(store, { pages: new Map(), parent: { store: hidden, offset: 0, limit: store.size } });
  return hidden;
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
  if (sizeBytes === UINT64_MAX) fail('OUT_OF_RANGE');
  if (offsetBytes % PAGE !== 0 || offsetBytes === UINT64_MAX) fail('INVALID_ARGS');
  if (store.discardable) fail('NOT_SUPPORTED');
  const fits = offset + size <= parent.offset + parent.size;
  if (kind === 'slice') return fits ? { store, offset, size, isSlice: true } : fail('INVALID_ARGS');
  if (parent.isSlice ? !fits : offsetBytes + sizeBytes >= UINT64_MAX) fail('OUT_OF_RANGE');
  const isUnderPager = rootOf(store).pager !== undefined;
  if (isUnderPager ? kind === 'snapshot' : parent.isSlice) fail('NOT_SUPPORTED');
  const view = highest({ store, offset, limit: Math.max(0, Math.min(size, store.size - offset)) });
  if (!isUnderPager && view.store === store) view.store = hide(world, store);
  return newVmo(world, size, { parent: view });
}

/** Frees the shared pages that nobody sees any more, and gives a sole survivor those that it does. */
export function tidySnapshots(world: World) {
  for (const hidden of liveStores(world).filter((store) => store.isHidden)) {
    for (const index of [...hidden.pages.keys()]) {
      if (viewersOf(world, { store: hidden, index }).length === 0) hidden.pages.delete(index);
    }
    const [heir, sibling] = childrenOf(world, hidden);
    if (sibling) continue;
    for (const [index, page] of hidden.pages) heir.pages.set(index - heir.parent!.offset, page);
    heir.parent = throughParent(heir.parent!);
  }
}

/** A page that several snapshots share counts as the eldest's. */
export function ownPage(world: World, store: Store, index: number): Page | undefined {
  const found = lookUp(store, index);
  if (typeof found.page !== 'object') return undefined;
  const isEldest = () => viewersOf(world, found).every((viewer) => viewer.serial >= store.serial);
  return found.store === store || (found.store.isHidden && isEldest()) ? found.page : undefined;
}
