/** VMARs and faults in the reference model (VMAR, FLT). */
import { fail, indexAt, lookUp, PAGE, span, UINT64_MAX } from './model-objects';
import type { Handle, Mapping, Page, Region, World } from './model-objects';
import { owned, readable, vmoOp, writeTo } from './model-vmos';

const PAGES_PER_TABLE = 512;

type Extent = { base: number; size: number };

const overlap = (a: Extent, b: Extent) => a.base < b.base + b.size && b.base < a.base + a.size;
const contains = (outer: Extent, inner: Extent) =>
  outer.base <= inner.base && inner.base + inner.size <= outer.base + outer.size;
const isWithin = (region: Region | undefined, outer: Region): boolean =>
  region !== undefined && (region === outer || isWithin(region.parent, outer));

export const mappingAt = (world: World, address: number) =>
  world.mappings.find((mapping) => overlap(mapping, { base: address, size: 1 }));

const pagesLeftAt = (mapping: Mapping, address: number) =>
  mapping.vmo.offset + mapping.vmo.size - indexAt(mapping, address);
const isResident = (page: Page | 'zero' | undefined): page is Page =>
  typeof page === 'object' && !page.isCompressed;

/** Checks a range given to a VMAR call; `outside` is the error for one that leaves the VMAR. */
function extentIn(region: Region, offset: number, size: number, outside: string): Extent {
  if (size === 0 || size === UINT64_MAX || offset % PAGE !== 0) fail('INVALID_ARGS');
  const extent = { base: region.base + offset / PAGE, size: Math.ceil(size / PAGE) };
  if (region.isDestroyed && outside === 'INVALID_ARGS') fail('BAD_STATE');
  if (!contains(region, extent)) fail(outside);
  return region.isDestroyed ? fail('BAD_STATE') : extent;
}

function freeExtent(world: World, region: Region, offset: number, size: number): Extent {
  if (region.isDestroyed) fail('BAD_STATE');
  const extent = extentIn(region, offset, size, 'INVALID_ARGS');
  const children = [
    ...world.regions.filter((each) => each.parent === region && !each.isDestroyed),
    ...world.mappings.filter((each) => each.region === region),
  ];
  return children.some((child) => overlap(child, extent)) ? fail('ALREADY_EXISTS') : extent;
}

export function allocate(world: World, size: number, parent?: Handle, offset = 0): Region {
  if (parent && !(parent.rights.includes('READ') && parent.rights.includes('WRITE'))) fail('ACCESS_DENIED');
  if (size % PAGE !== 0) fail('INVALID_ARGS');
  const region = parent
    ? { ...freeExtent(world, parent.region!, offset, size), parent: parent.region }
    : { base: (world.regions.length + 1) * 64 * PAGES_PER_TABLE, size: Math.ceil(size / PAGE) };
  world.regions.push(region);
  return region;
}

/** VMAR-6. */
function mapResident(mapping: Mapping, { base, size }: Extent) {
  const { store } = mapping.vmo;
  const isWritable = mapping.perms.includes('WRITE') && !store.pager;
  for (const address of mapping.perms.includes('READ') ? span(base, base + size) : []) {
    if (pagesLeftAt(mapping, address) <= 0) return;
    if (store.discardable?.isDiscarded) fail('NOT_FOUND');
    const { page, store: owner } = lookUp(store, indexAt(mapping, address));
    if (!isResident(page) || mapping.entries.has(address) || (isWritable && owner !== store)) continue;
    mapping.entries.set(address, { page, isWritable, isAccessed: false });
  }
}

/** Joins the mappings that continue one another. */
function mergeMappings(world: World) {
  const traits = (each: Mapping) => `${each.perms} ${each.maxPerms} ${each.vmoOffset - each.base}`;
  for (const upper of world.mappings.toSorted((a, b) => a.base - b.base)) {
    const lower = mappingAt(world, upper.base - 1);
    if (lower?.region !== upper.region || lower.vmo !== upper.vmo || traits(lower) !== traits(upper))
      continue;
    Object.assign(lower, {
      size: lower.size + upper.size,
      entries: new Map([...lower.entries, ...upper.entries]),
    });
    world.mappings = world.mappings.filter((each) => each !== upper);
  }
}

export function map(
  world: World,
  vmar: Handle,
  vmo: Handle,
  call: { vmarOffset: number; vmoOffset: number; size: number; perms: string[]; mapRange?: boolean },
) {
  const maxPerms = ['READ', 'WRITE'].filter(
    (right) => vmar.rights.includes(right) && vmo.rights.includes(right),
  );
  if (!vmo.rights.includes('MAP') || call.perms.some((perm) => !maxPerms.includes(perm)))
    fail('ACCESS_DENIED');
  if (call.vmoOffset % PAGE !== 0) fail('INVALID_ARGS');
  if (call.vmoOffset + call.size >= UINT64_MAX) fail('OUT_OF_RANGE');
  const extent = freeExtent(world, vmar.region!, call.vmarOffset, call.size);
  const mapping = {
    ...extent,
    region: vmar.region!,
    vmo: vmo.vmo!,
    vmoOffset: call.vmoOffset / PAGE,
    perms: call.perms,
    maxPerms,
    entries: new Map(),
  };
  if (call.mapRange) mapResident(mapping, extent);
  world.mappings.push(mapping);
  mergeMappings(world);
}

export function unmap(world: World, { region, rights }: Handle, offset: number, size: number) {
  const extent = extentIn(region!, offset, size, 'INVALID_ARGS');
  const children = world.regions.filter(
    (each) => each.parent === region && !each.isDestroyed && overlap(each, extent),
  );
  if (children.some((child) => !rights.includes('OP_CHILDREN') || !contains(extent, child)))
    fail('INVALID_ARGS');
  for (const each of world.regions)
    if (children.some((child) => isWithin(each, child))) each.isDestroyed = true;
  const piece = (mapping: Mapping, from: number, to: number): Mapping => ({
    ...mapping,
    base: from,
    size: to - from,
    vmoOffset: mapping.vmoOffset + from - mapping.base,
    entries: new Map([...mapping.entries].filter(([address]) => address >= from && address < to)),
  });
  world.mappings = world.mappings.flatMap((mapping) =>
    overlap(mapping, extent)
      ? [
          piece(mapping, mapping.base, extent.base),
          piece(mapping, extent.base + extent.size, mapping.base + mapping.size),
        ].filter((rest) => rest.size > 0)
      : [mapping],
  );
}

const NEEDS: Record<string, string> = { PREFETCH: 'READ', COMMIT: 'WRITE', DECOMMIT: 'WRITE' };

/** VMAR-1 to VMAR-4. */
export function vmarOp(world: World, { region, rights }: Handle, op: string, offset: number, size: number) {
  const right = op === 'MAP_RANGE' ? 'READ' : NEEDS[op];
  if (right && !rights.includes(right)) fail('ACCESS_DENIED');
  const extent = extentIn(region!, offset, size, 'OUT_OF_RANGE');
  const end = extent.base + extent.size;
  for (let base = extent.base; base < end;) {
    const mapping = mappingAt(world, base) ?? fail('BAD_STATE');
    if (mapping.region !== region && (NEEDS[op] || !rights.includes('OP_CHILDREN'))) fail('INVALID_ARGS');
    if (NEEDS[op] && !mapping.maxPerms.includes(NEEDS[op])) fail('ACCESS_DENIED');
    const part = { base, size: Math.min(end, mapping.base + mapping.size) - base };
    if (op !== 'MAP_RANGE')
      vmoOp(world, mapping.vmo, op, (mapping.vmoOffset + base - mapping.base) * PAGE, part.size * PAGE);
    if (op !== 'DONT_NEED' && op !== 'DECOMMIT') mapResident(mapping, part);
    base += part.size;
  }
}

/** FLT-1. */
function fault(world: World, mapping: Mapping, address: number, isWrite: boolean) {
  const { store } = mapping.vmo;
  const index = indexAt(mapping, address);
  if (!mapping.perms.includes(isWrite ? 'WRITE' : 'READ')) fail('ACCESS_DENIED');
  const pagesLeft = pagesLeftAt(mapping, address);
  if (pagesLeft <= 0) fail('OUT_OF_RANGE');
  const page = isWrite
    ? owned(world, store, index, index + 1, true)
    : readable(world, store, index, index + 1);
  if (isWrite) writeTo(world, store, page as Page);
  const isOwn = page !== 'zero' && store.pages.get(index) === page;
  const isWritable = mapping.perms.includes('WRITE') && isOwn && (!store.pager || page.isDirty);
  const enter = (at: number, each: Page | 'zero') => {
    const old = mapping.entries.get(at);
    mapping.entries.set(at, {
      page: each,
      isWritable: isWritable || !!old?.isWritable,
      isAccessed: !!old?.isAccessed,
    });
  };
  enter(address, page);

  const reach = Math.min(
    16,
    pagesLeft,
    mapping.base + mapping.size - address,
    PAGES_PER_TABLE - (address % PAGES_PER_TABLE),
  );
  for (const step of span(1, reach)) {
    const { page: next, store: owner } = lookUp(store, index + step);
    if (!isResident(next) || owner !== lookUp(store, index + 1).store) break;
    if (isWritable && (owner !== store || store.pager)) break;
    enter(address + step, next);
  }
}

export function touch(world: World, region: Region, offset: number, size: number, isWrite: boolean) {
  for (const step of size === 0 ? [] : span(Math.floor(offset / PAGE), Math.ceil((offset + size) / PAGE))) {
    const address = region.base + step;
    const mapping = mappingAt(world, address);
    const entry = mapping?.entries.get(address);
    if (!entry || (isWrite && !entry.isWritable)) {
      world.faults++;
      fault(world, mapping ?? fail('NOT_FOUND'), address, isWrite);
    }
    const current = mapping!.entries.get(address)!;
    current.isAccessed = true;
    if (isWrite) writeTo(world, mapping!.vmo.store, current.page as Page);
  }
}
