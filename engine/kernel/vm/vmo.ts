import type { Thread } from '../base/scheduler';
import { EMPTY, PageList } from '../storage/page-list';
import type { Slots } from '../storage/slots';
import type { PageDirectory } from './page-directory';

export type CowKind = 'pager' | 'anonymous' | 'discardable' | 'wired';

/** What the kernel is told about a VMO beyond its size. */
export interface VmoTraits {
  name: string;
  /** The name that it shares with the other members of its group. */
  group: string;
  process: string;
  /** The size to which every written page compresses, or that of each; 0 if it holds zeros. */
  compressedBytes: number | ((page: number) => number);
}

export const compressedBytesOf = ({ compressedBytes }: VmoTraits, page: number): number =>
  typeof compressedBytes === 'number' ? compressedBytes : compressedBytes(page);

/**
 * What a lookup needs: any page with the content (for a `read`, for PREFETCH, or for the `hint` ALWAYS_NEED), one that
 * the VMO owns (COMMIT), or one to write to, with a call (`write`) or through a mapping (`store`).
 */
export type Need = 'read' | 'prefetch' | 'hint' | 'own' | 'write' | 'store';

export const isPrefetch = (need: Need): boolean => need === 'prefetch' || need === 'hint';

/** A run of missing pages of a pager VMO, and why they are wanted. */
export interface WantedPages {
  readonly start: number;
  readonly end: number;
  readonly need: Need;
  /** The end of the caller's whole range, which read-ahead may also supply. */
  readonly rangeEnd: number;
}

export interface PagerRequest extends WantedPages {
  readonly cow: CowPages;
  readonly wakesEarly: boolean;
  /** Every page before this has been supplied. */
  suppliedEnd: number;
  /** The first page that no read has been started for. */
  nextRead: number;
  isOutstanding: boolean;
  /** Its VMO was destroyed, so what is read for it goes nowhere. */
  isAbandoned: boolean;
  /** `page` is what a VMO read needs to go on; other threads need the whole request (PG-1). */
  waiters: { thread: Thread; page: number; sinceNs: number }[];
}

/** Where some of a node's pages, from `cowPage` on, appear in an address space. */
export interface MappedRange {
  readonly space: PageDirectory;
  readonly basePage: number;
  readonly sizePages: number;
  readonly cowPage: number;
}

/** A node of a copy-on-write tree: the pages that it holds itself, and its view of its parent's. */
export class CowPages {
  readonly pages: PageList;
  parent: CowPages | undefined = undefined;
  /** Page `n` below `parentLimit` shows the parent's page `n + parentOffset`, unless this node has its own. */
  parentOffset = 0;
  parentLimit = 0;
  readonly children: CowPages[] = [];
  readonly mappings: MappedRange[] = [];
  /** Handles and mappings. The node lives while it has these or children. */
  references = 0;
  isAlive = true;
  /** The order of creation; ids are reused. */
  serial = 0;
  /** A node that no VMO stands for. It holds the pages that a snapshot and its origin share. */
  isHidden = false;
  readonly isPager: boolean;
  hasPagerRoot: boolean;
  /** High-priority mappings and children (RC-7). */
  highPriorityCount = 0;
  /** For a discardable VMO, which is not reclaimable before its first unlock (RC-6). */
  discardState: 'in-use' | 'reclaimable' | 'discarded' = 'in-use';
  lockCount = 0;
  /** For a pager VMO. */
  readonly outstandingRequests: PagerRequest[] = [];
  dirtyPages = 0;
  /** Its pager must approve each write, which also bars it from loaned frames (LOAN-2). */
  trapsWrites = false;
  /** Its clients are handed clones, so none of its mappings counts as the owner's (FS-6). */
  isMappedThroughClones = false;

  constructor(
    readonly id: number,
    readonly kind: CowKind,
    readonly sizePages: number,
    readonly traits: VmoTraits,
    slots: Slots,
  ) {
    this.pages = new PageList(slots, id);
    this.isPager = this.hasPagerRoot = kind === 'pager';
  }
}

/** A VMO: all of a `CowPages` or, for a slice, a window on it. */
export interface Vmo {
  readonly cow: CowPages;
  readonly firstPage: number;
  readonly sizePages: number;
  readonly isSlice: boolean;
}

export const wholeVmo = (cow: CowPages): Vmo => ({
  cow,
  firstPage: 0,
  sizePages: cow.sizePages,
  isSlice: false,
});

/** Finds the node that supplies a page. It is reused, so that a lookup allocates nothing. */
export class PageFinder {
  /** The node that has the page or, if none has, the last one asked. */
  owner: CowPages = undefined as never;
  ownerPage = 0;

  /** Returns the owner's slot. */
  find(cow: CowPages, page: number): number {
    let owner = cow;
    let ownerPage = page;
    let slot = cow.pages.get(page);
    while (slot === EMPTY && ownerPage < owner.parentLimit) {
      ownerPage += owner.parentOffset;
      owner = owner.parent as CowPages;
      slot = owner.pages.get(ownerPage);
    }
    this.owner = owner;
    this.ownerPage = ownerPage;
    return slot;
  }
}

/** A VMO, other than `except` and made before `madeBefore`, that sees this page of a hidden node. */
export function firstViewer(
  hidden: CowPages,
  page: number,
  except?: CowPages,
  madeBefore = Infinity,
): CowPages | undefined {
  for (const child of hidden.children) {
    const childPage = page - child.parentOffset;
    if (child === except || childPage < 0 || childPage >= child.parentLimit) continue;
    if (child.pages.get(childPage) !== EMPTY) continue;
    const viewer = child.isHidden ? firstViewer(child, childPage, except, madeBefore) : child;
    if (viewer && viewer.serial < madeBefore) return viewer;
  }
  return undefined;
}
