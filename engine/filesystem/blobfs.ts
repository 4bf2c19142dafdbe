import type { Kernel } from '../kernel/kernel';
import type { Vmo } from '../kernel/vm/vmo';
import { delayedWriteBack } from './delayed-write-back';
import { type File, Filesystem } from './filesystem';

/** Every file is a blob, whose VMO is never destroyed (FS-5). Blobs cannot be written, so a write follows Q-4. */
export class Blobfs extends Filesystem {
  constructor(kernel: Kernel) {
    super(kernel);
    kernel.dirtyPages.watcher = delayedWriteBack(kernel);
  }

  override add(vmo: Vmo): void {
    super.add(vmo, true);
    vmo.cow.isMappedThroughClones = true; // FS-6
  }

  /** The always-need bits survive this (RC-3). */
  protected onLastClose({ vmo }: File): void {
    this.kernel.vmoOps.dontNeedAll(vmo.cow);
  }
}
