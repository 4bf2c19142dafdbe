import { Vmar } from '../kernel/address-space';
import type { Vmo } from '../kernel/vmo';
import type { Machine } from './machine';
import { inspectQueues, inspectVmar } from './page-map';

const SHOWN_PAGES = 64;
/** Only the latest are watched, so that a step's cost does not grow with the script. */
const WATCHED_OBJECTS = 32;

/** The pages of one VMO or VMAR, for the account. */
export interface PageRow {
  name: string;
  pages: string;
  alwaysNeed: number[];
  /** Pages past those shown. */
  hiddenPages: number;
}

/** Finds which VMOs and VMARs each step has changed. */
export class StateWatch {
  private readonly watched = new Map<Vmo | Vmar, { name: string; seen?: string }>();

  constructor(private readonly machine: Machine) {}

  /** The rows that differ from the last time, and that of the handle to be shown in any case. */
  changes(boundName?: string, shownName?: string): PageRow[] {
    const { handles } = this.machine;
    for (const name of [boundName, shownName]) {
      const object = name === undefined ? undefined : handles.get(name)?.object;
      if (!object) continue;
      const entry = this.watched.get(object) ?? { name: name as string };
      this.watched.set(object, name === shownName ? { name: entry.name } : entry);
    }
    for (const object of this.watched.keys()) {
      const isGone =
        object instanceof Vmar
          ? object.isDestroyed
          : object.cow.references === 0 && object.cow.children.length === 0;
      if (isGone || this.watched.size > WATCHED_OBJECTS) this.watched.delete(object);
    }
    return [...this.watched].flatMap(([object, entry]) => {
      const row = this.row(entry.name, object);
      const before = entry.seen;
      entry.seen = `${row.pages} ${row.alwaysNeed.join()}`;
      return entry.seen === before ? [] : [row];
    });
  }

  private row(name: string, object: Vmo | Vmar): PageRow {
    const { kernel } = this.machine;
    const count = Math.min(object.sizePages, SHOWN_PAGES);
    const pages =
      object instanceof Vmar
        ? { pages: inspectVmar(kernel, object, count), alwaysNeed: [] }
        : inspectQueues(kernel, object, count);
    return { name, ...pages, hiddenPages: object.sizePages - count };
  }
}
