/** Executes a script's calls on the reference model. */
import type { Call, Observation } from '../script';
import { fail, Failure, PAGE, span, type Handle, type Vmo, type World } from './model-objects';
import { age, evict, reclaim } from './model-reclaim';
import { allocate, map, mappingAt, touch, unmap, vmarOp } from './model-vmars';
import { createChild, ownPage, tidySnapshots } from './model-clones';
import { addPage, newVmo, readOrWrite, vmoOp } from './model-vmos';

const VMO_RIGHTS = ['READ', 'WRITE', 'MAP'];
const OP_RIGHTS: Record<string, string[]> = {
  PREFETCH: ['READ'],
  COMMIT: ['WRITE'],
  DECOMMIT: ['WRITE'],
  ALWAYS_NEED: [],
  DONT_NEED: [],
};

export const newWorld = (options: World['options'], arch: string): World => ({
  options,
  arch,
  handles: new Map(),
  regions: [],
  mappings: [],
  tickets: 0,
  requests: [],
  faults: 0,
});

/** A slice has none. */
export const ownPages = (world: World, { store, size, isSlice }: Vmo) =>
  span(0, size).map((index) => (isSlice ? undefined : ownPage(world, store, index)));

function perform(world: World, call: Call): Partial<Observation> | void {
  const handle = (name: string): Handle => world.handles.get(name) ?? fail('BAD_HANDLE');
  /** Any one of the rights will do. */
  const vmo = (name: string, rights: string[] = []) =>
    rights.length === 0 || rights.some((right) => handle(name).rights.includes(right))
      ? handle(name).vmo!
      : fail('ACCESS_DENIED');
  const bind = (name: string, bound: Handle) => void world.handles.set(name, bound);

  switch (call.do) {
    case 'vmo_create': {
      const discardable = call.discardable ? { locks: 0, wasLocked: false, isDiscarded: false } : undefined;
      return bind(call.as, {
        rights: VMO_RIGHTS,
        vmo: newVmo(world, Math.ceil(call.size / PAGE), { discardable }),
      });
    }
    case 'pager_create_vmo':
      return bind(call.as, {
        rights: VMO_RIGHTS,
        vmo: newVmo(world, Math.ceil(call.size / PAGE), { pager: { name: call.as, failures: [] } }),
      });
    case 'pager_supply':
    case 'pager_fail': {
      if (call.offset % PAGE !== 0 || call.size % PAGE !== 0) fail('INVALID_ARGS');
      const { store, isSlice } = vmo(call.vmo, ['WRITE']);
      if (!store.pager || isSlice) fail('INVALID_ARGS');
      if (call.do === 'pager_supply' && call.size === 0) return;
      const [from, to] = [call.offset / PAGE, (call.offset + call.size) / PAGE];
      if (to > store.size) fail('OUT_OF_RANGE');
      if (call.do === 'pager_fail')
        return void (to > from && store.pager.failures.push({ from, to, status: call.status }));
      return span(from, to).forEach((index) => store.pages.has(index) || addPage(world, store, index, false));
    }
    case 'vmo_create_child': {
      const child = createChild(world, vmo(call.vmo, ['READ']), call.kind, call.offset, call.size);
      const { rights } = handle(call.vmo);
      return bind(call.as, { rights: child.isSlice ? rights : [...rights, 'WRITE'], vmo: child });
    }
    case 'handle_duplicate':
      if (call.rights.some((right) => !handle(call.handle).rights.includes(right))) fail('INVALID_ARGS');
      return bind(call.as, { ...handle(call.handle), rights: call.rights });
    case 'handle_close':
      return void (handle(call.handle) && world.handles.delete(call.handle));
    case 'vmo_read':
      return readOrWrite(world, vmo(call.vmo, ['READ']), call.offset, call.size, false);
    case 'vmo_write':
      return readOrWrite(world, vmo(call.vmo, ['WRITE']), call.offset, call.size, true);
    case 'vmo_op_range':
      return vmoOp(
        world,
        vmo(call.vmo, OP_RIGHTS[call.op] ?? ['READ', 'WRITE']),
        call.op,
        call.offset,
        call.size,
      );
    case 'vmar_allocate': {
      const region = allocate(
        world,
        call.size,
        call.parent === undefined ? undefined : handle(call.parent),
        call.offset,
      );
      return bind(call.as, { rights: ['READ', 'WRITE', 'OP_CHILDREN'], region });
    }
    case 'vmar_map':
      return map(world, handle(call.vmar), handle(call.vmo), call);
    case 'vmar_unmap':
      return unmap(world, handle(call.vmar), call.offset, call.size);
    case 'vmar_op_range':
      return vmarOp(world, handle(call.vmar), call.op, call.offset, call.size);
    case 'load':
    case 'store':
      return touch(world, handle(call.vmar).region!, call.offset, call.size, call.do === 'store');
    case 'age':
      return span(0, call.generations).forEach(() => age(world));
    case 'evict':
      return { reclaimed: evict(world, call.pages, call.level) };
    case 'reclaim_page': {
      const { store, offset, size } = vmo(call.vmo);
      const index = Math.floor(call.offset / PAGE);
      const page = index < size ? ownPage(world, store, offset + index) : undefined;
      const attempt = { followsHints: call.hint === 'follow', mayCompress: true, isAlone: true };
      return { reclaimed: page && !page.isCompressed ? reclaim(world, page, attempt) : 0 };
    }
    case 'inspect': {
      if (call.vmo === undefined) {
        const { base, size } = handle(call.vmar!).region!;
        return {
          mapped: span(base, base + size)
            .map((at) => (mappingAt(world, at)?.entries.has(at) ? 'M' : '.'))
            .join(''),
        };
      }
      const pages = ownPages(world, vmo(call.vmo));
      return {
        pages: pages.map((page) => (page ? (page.isCompressed ? 'C' : 'R') : '.')).join(''),
        alwaysNeed: pages.flatMap((page, index) => (page?.alwaysNeed ? [index] : [])),
      };
    }
  }
}

export function modelStep(world: World, call: Call): Observation {
  Object.assign(world, { requests: [], faults: 0 });
  let outcome: Partial<Observation> | void;
  try {
    outcome = perform(world, call);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    outcome = { status: error.status };
  }
  if (call.do === 'handle_close' || call.do === 'vmar_unmap') tidySnapshots(world);
  return { status: 'ZX_OK', pagerRequests: world.requests, faults: world.faults, ...outcome };
}
