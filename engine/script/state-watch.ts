import { Vmar } from '../kernel/vm/address-space';
import type { Vmo } from '../kernel/vm/vmo';
import type { Machine } from './machine';
import { inspectQueues, inspectVmar } from './page-map';

const SHOWN_PAGES = 64;
/** Only the latest are watched, so that a step's cost does not grow with the script. */
const WATCHED_OBJECTS = 32;

/** The pages of one VMO or VMAR, for the account. */
export interface PageRow {
  /** Tells apart objects that had the same name. */
  id: number;
  name: string;
  pages: string;
  alwaysNeed: number[];
  /** Pages past those shown. */
  hiddenPages: number;
}

export interface PageChanges {
  changes: PageRow[];
  /** The ids of rows that are gone, or no longer watched. */
  dropped: number[];
}

/** Finds which VMOs and VMARs each step has changed. */
export class StateWatch {
  private readonly watched = new Map<Vmo | Vmar, { id: number; name: string; seen?: string }>();
  private nextId = 0;

  constructor(private readonly machine: Machine) {}

  /** The rows that differ from the last time, and that of the handle to be shown in any case. */
  changes(boundName?: string, shownName?: string): PageChanges {
    const { handles } = this.machine;
    for (const name of [boundName, shownName]) {
      const object = name === undefined ? undefined : handles.get(name)?.object;
      if (!object) continue;
      const entry = this.watched.get(object) ?? { id: this.nextId++, name: name as string };
      this.watched.set(object, name === shownName ? { ...entry, seen: undefined } : entry);
    }
    const dropped: number[] = [];
    for (const [object, { id }] of this.watched) {
      const isGone =
        object instanceof Vmar
          ? object.isDestroyed
          : object.cow.references === 0 && object.cow.children.length === 0;
      if (!isGone && this.watched.size <= WATCHED_OBJECTS) continue;
      this.watched.delete(object);
      dropped.push(id);
    }
    const changes = [...this.watched].flatMap(([object, entry]) => {
      const row = this.row(entry.id, entry.name, object);
      const before = entry.seen;
      entry.seen = `${row.pages} ${row.alwaysNeed.join()}`;
      return entry.seen === before ? [] : [row];
    });
    return { changes, dropped };
  }

  private row(id: number, name: string, object: Vmo | Vmar): PageRow {
    const { kernel } = this.machine;
    const count = Math.min(object.sizePages, SHOWN_PAGES);
    const pages =
      object instanceof Vmar
        ? { pages: inspectVmar(kernel, object, count), alwaysNeed: [] }
        : inspectQueues(kernel, object, count);
    return { id, name, ...pages, hiddenPages: object.sizePages - count };
  }
}
