import type { Created } from '../base/status';
import type { Slots } from '../storage/slots';
import type { PageStore } from './page-store';
import type { PageTables } from './page-tables';
import { type CowKind, CowPages, firstViewer, type Vmo, type VmoTraits, wholeVmo } from './vmo';

interface Parts {
  readonly slots: Slots;
  readonly pageTables: PageTables;
  readonly store: PageStore;
}

export type ChildKind = 'snapshot' | 'snapshot_at_least_on_write' | 'slice';

/** Creates VMOs and their children, and frees them when nothing refers to them any more. */
export class VmoTree {
  /** The living nodes by id. Id 0 means none. */
  readonly nodes: (CowPages | undefined)[] = [undefined];
  private readonly spareIds: number[] = [];
  private nodesMade = 0;

  constructor(private readonly parts: Parts) {}

  /** The node that holds a resident page. */
  ownerOf(frame: number): CowPages {
    return this.nodes[this.parts.slots.ownerOf(frame)] as CowPages;
  }

  /** The caller holds one reference to the new VMO. */
  create(kind: CowKind, sizePages: number, traits: VmoTraits): Vmo {
    return this.retain(wholeVmo(this.addNode(kind, sizePages, traits)));
  }

  createChild(
    parent: Vmo,
    kind: ChildKind,
    firstPage: number,
    sizePages: number,
    traits: VmoTraits,
  ): Created<Vmo> {
    const { cow } = parent;
    const start = parent.firstPage + firstPage;
    if (cow.kind === 'discardable') return 'ZX_ERR_NOT_SUPPORTED';
    if (kind === 'slice') {
      if (firstPage + sizePages > parent.sizePages) return 'ZX_ERR_INVALID_ARGS';
      return this.retain({ cow, firstPage: start, sizePages, isSlice: true });
    }
    if (cow.kind === 'wired') return 'ZX_ERR_INVALID_ARGS';
    if (parent.isSlice && firstPage + sizePages > parent.sizePages) return 'ZX_ERR_OUT_OF_RANGE';
    // Clones under a pager see later changes to it, and so cannot be snapshots. All other clones are.
    if (cow.hasPagerRoot ? kind === 'snapshot' : parent.isSlice) return 'ZX_ERR_NOT_SUPPORTED';

    const visiblePages = Math.max(0, Math.min(sizePages, parent.sizePages - firstPage));
    let view = this.highestEquivalent({ source: cow, start: visiblePages > 0 ? start : 0, visiblePages });
    if (!cow.hasPagerRoot && view.source === cow) view = { ...view, source: this.hide(cow) };
    const child = this.create('anonymous', sizePages, traits);
    this.attach(child.cow, view.source, view.start, view.visiblePages);
    return child;
  }

  /** Lets `child` see `visiblePages` pages of `parent`, from `parentOffset`, wherever it has none of its own. */
  attach(child: CowPages, parent: CowPages, parentOffset: number, visiblePages: number): void {
    child.parent = parent;
    child.parentOffset = parentOffset;
    child.parentLimit = visiblePages;
    child.hasPagerRoot = parent.hasPagerRoot;
    parent.children.push(child);
  }

  retain(vmo: Vmo): Vmo {
    vmo.cow.references++;
    return vmo;
  }

  release(vmo: Vmo): void {
    vmo.cow.references--;
    let cow: CowPages | undefined = vmo.cow;
    while (cow && cow.references === 0 && cow.children.length === 0) {
      const parent: CowPages | undefined = cow.parent;
      this.parts.store.clear(cow, 0, cow.sizePages);
      this.removeNode(cow);
      parent?.children.splice(parent.children.lastIndexOf(cow), 1);
      if (parent?.isHidden) return this.tidyHidden(parent);
      cow = parent;
    }
  }

  /** Counts a high-priority mapping in or out. The ancestors follow (RC-7). */
  changePriority(cow: CowPages, change: 1 | -1): void {
    for (let node: CowPages | undefined = cow; node; node = node.parent) {
      node.highPriorityCount += change;
      if (node.highPriorityCount !== (change > 0 ? 1 : 0)) return;
      this.parts.store.requeue(node);
    }
  }

  private addNode(kind: CowKind, sizePages: number, traits: VmoTraits): CowPages {
    const cow = new CowPages(
      this.spareIds.pop() ?? this.nodes.length,
      kind,
      sizePages,
      traits,
      this.parts.slots,
    );
    cow.serial = this.nodesMade++;
    this.nodes[cow.id] = cow;
    return cow;
  }

  private removeNode(cow: CowPages): void {
    cow.isAlive = false;
    cow.pages.release();
    this.nodes[cow.id] = undefined;
    this.spareIds.push(cow.id);
  }

  /** Like Zircon, hangs a clone off the highest ancestor that shows the same content, to keep trees shallow. */
  private highestEquivalent(view: View): View {
    let { source, start, visiblePages } = view;
    while (source.parent && (source.hasPagerRoot || source.parent.isHidden)) {
      if (source.pages.nextFilled(start, start + visiblePages) < start + visiblePages) break;
      visiblePages = Math.max(0, Math.min(visiblePages, source.parentLimit - start));
      start += source.parentOffset;
      source = source.parent;
    }
    return { source, start, visiblePages };
  }

  /** Moves a node's pages into a new hidden parent, from which it and its snapshots then copy on write. */
  private hide(cow: CowPages): CowPages {
    this.parts.pageTables.changeVmoRange(cow, 0, cow.sizePages, 'remove-write');
    const hidden = this.addNode('anonymous', cow.sizePages, cow.traits);
    hidden.isHidden = true;
    hidden.highPriorityCount = Math.min(cow.highPriorityCount, 1);
    hidden.pages.takeAllFrom(cow.pages);
    takePlace(hidden, cow, cow.parentOffset, cow.parentLimit);
    this.attach(cow, hidden, 0, cow.sizePages);
    return hidden;
  }

  /** After a hidden node lost a child: frees what nobody sees, and merges the node into its last child. */
  private tidyHidden(hidden: CowPages): void {
    const { store } = this.parts;
    for (let node: CowPages | undefined = hidden; node?.isHidden; node = node.parent) {
      const holder = node;
      holder.pages.forEach((slot, page) => firstViewer(holder, page) || store.drop(holder, page, slot));
    }
    if (hidden.children.length > 1) return;
    const [heir] = hidden.children;
    hidden.pages.forEach((_, page) => store.transfer(hidden, page, heir, page - heir.parentOffset));
    const visiblePages = Math.max(0, Math.min(heir.parentLimit, hidden.parentLimit - heir.parentOffset));
    takePlace(heir, hidden, hidden.parentOffset + heir.parentOffset, visiblePages);
    this.removeNode(hidden);
  }
}

interface View {
  source: CowPages;
  start: number;
  visiblePages: number;
}

/** Makes `node` the child of `old`'s parent, in place of `old`. */
function takePlace(node: CowPages, old: CowPages, parentOffset: number, parentLimit: number): void {
  const { parent } = old;
  if (parent) parent.children[parent.children.indexOf(old)] = node;
  node.parent = parent;
  node.parentOffset = parentOffset;
  node.parentLimit = parentLimit;
}
