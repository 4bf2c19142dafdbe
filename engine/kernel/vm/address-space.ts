import { PAGES_PER_TABLE } from '../storage/page-table-layout';
import { PageDirectory } from './page-directory';
import type { MappedRange, Vmo } from './vmo';

/** 4 TiB, so that a virtual page number is always a small integer. */
const ADDRESS_SPACE_PAGES = 2 ** 30 - PAGES_PER_TABLE;

export interface Permissions {
  readonly read: boolean;
  readonly write: boolean;
}

/** A range of a VMO at a range of virtual pages. */
export class Mapping implements MappedRange {
  isHighPriority = false;
  readonly space: AddressSpace;
  /** Where the mapping or its VMO ends, whichever comes first. */
  readonly backedEndPage: number;

  constructor(
    readonly parent: Vmar,
    readonly basePage: number,
    readonly sizePages: number,
    readonly vmo: Vmo,
    /** The page of `vmo.cow` that lies at `basePage`. */
    readonly cowPage: number,
    readonly protection: Permissions,
    /** The most that the mapping could be allowed, which is what range ops check (VMAR-4). */
    readonly maximum: Permissions,
  ) {
    this.space = parent.space;
    this.backedEndPage = basePage + Math.min(sizePages, vmo.firstPage + vmo.sizePages - cowPage);
  }
}

export type Region = Vmar | Mapping;

export const endOf = (region: Region): number => region.basePage + region.sizePages;

/** A range of virtual pages that holds mappings and other VMARs. */
export class Vmar {
  /** In address order. */
  readonly children: Region[] = [];
  isDestroyed = false;

  constructor(
    readonly space: AddressSpace,
    readonly basePage: number,
    readonly sizePages: number,
    readonly parent?: Vmar,
  ) {}

  contains(start: number, end: number): boolean {
    return start >= this.basePage && end <= endOf(this);
  }

  /** The index of the first child that ends after `page`. */
  indexFrom(page: number): number {
    let low = 0;
    let high = this.children.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (endOf(this.children[middle]) > page) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  childrenIn(start: number, end: number): Region[] {
    const first = this.indexFrom(start);
    let last = first;
    while (last < this.children.length && this.children[last].basePage < end) last++;
    return this.children.slice(first, last);
  }

  /** In address order, those of child VMARs included. */
  mappingsIn(start: number, end: number): Mapping[] {
    return this.childrenIn(start, end).flatMap((child) =>
      child instanceof Vmar ? child.mappingsIn(start, end) : child,
    );
  }

  /** An aligned free range: after the last child if there is room, else the first gap that fits. */
  findRoom(sizePages: number, alignPages: number): number | undefined {
    const fitAfter = (index: number): number | undefined => {
      const from = index < 0 ? this.basePage : endOf(this.children[index]);
      const base = Math.ceil(from / alignPages) * alignPages;
      return base + sizePages <= (this.children[index + 1]?.basePage ?? endOf(this)) ? base : undefined;
    };
    let base = fitAfter(this.children.length - 1);
    for (let index = -1; base === undefined && index < this.children.length; index++) base = fitAfter(index);
    return base;
  }

  insert(child: Region): void {
    this.children.splice(this.indexFrom(child.basePage), 0, child);
  }

  remove(child: Region): void {
    this.children.splice(this.indexFrom(child.basePage), 1);
  }
}

export class AddressSpace extends PageDirectory {
  readonly root: Vmar = new Vmar(this, 0, ADDRESS_SPACE_PAGES);
}
