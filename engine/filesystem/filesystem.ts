import type { Kernel } from '../kernel/kernel';
import type { CowPages, Vmo } from '../kernel/vm/vmo';

export const FILESYSTEMS = ['fxfs', 'blobfs', 'none'] as const;
export type FilesystemName = (typeof FILESYSTEMS)[number];

export interface File {
  readonly vmo: Vmo;
  /** Code and other read-only files are blobs. */
  readonly isBlob: boolean;
  /** Open connections and children of its VMO. */
  holders: number;
  /** Whether the filesystem has a VMO for it, and so a reference to `vmo`. */
  isLive: boolean;
}

function rootOf({ cow }: Vmo): CowPages {
  let root = cow;
  while (root.parent) root = root.parent;
  return root;
}

/**
 * Knows who holds each file. What follows from that is up to each kind of filesystem. A VMO that is no file, nor a
 * child of one, may be passed to any method, which then does nothing.
 */
export abstract class Filesystem {
  /** Pages that went with their VMO (FS-3). */
  droppedPages = 0;
  protected readonly files = new WeakMap<CowPages, File>();

  constructor(protected readonly kernel: Kernel) {}

  /** Makes a file of a new pager VMO. */
  add(vmo: Vmo, isBlob: boolean): void {
    this.files.set(vmo.cow, { vmo, isBlob, holders: 0, isLive: false });
  }

  /** Looks the file up by name, and holds it. */
  open(vmo: Vmo): void {
    const file = this.hold(vmo);
    if (file) this.onLookup?.(file);
  }

  hold(vmo: Vmo): File | undefined {
    const file = vmo.cow.hasPagerRoot ? this.files.get(rootOf(vmo)) : undefined;
    if (!file) return undefined;
    if (!file.isLive) this.kernel.vmos.retain(file.vmo);
    file.isLive = true;
    file.holders++;
    return file;
  }

  /** Ends one `open` or `hold`, after its mapping has gone. */
  release(vmo: Vmo): void {
    const file = vmo.cow.hasPagerRoot ? this.files.get(rootOf(vmo)) : undefined;
    if (file && --file.holders === 0) this.onLastClose(file);
  }

  protected onLookup?(file: File): void;

  protected abstract onLastClose(file: File): void;

  /** Gives up the filesystem's reference. The pages stay for as long as anyone else has one. */
  protected forget(file: File): void {
    file.isLive = false;
    this.kernel.vmos.release(file.vmo);
  }
}
