import type { Kernel } from '../kernel/kernel';
import { delayedWriteBack } from './delayed-write-back';
import { type File, Filesystem } from './filesystem';

/** A file lives as long as the experiment or the process that declares it. */
export class NoFilesystem extends Filesystem {
  constructor(kernel: Kernel) {
    super(kernel);
    kernel.dirtyPages.watcher = delayedWriteBack(kernel);
  }

  protected onLastClose(file: File): void {
    this.forget(file);
  }
}
