/** The pager's owner, which runs outside the kernel: how long files live, and when they are written back. */
import type { Kernel } from '../kernel/kernel';
import { Blobfs } from './blobfs';
import type { Filesystem, FilesystemName } from './filesystem';
import { Fxfs } from './fxfs';
import { NoFilesystem } from './no-filesystem';
import type { PressureSignaler } from './pressure-signaler';

export function mount(name: FilesystemName, kernel: Kernel, signaler: PressureSignaler): Filesystem {
  if (name === 'fxfs') return new Fxfs(kernel, signaler);
  return name === 'blobfs' ? new Blobfs(kernel) : new NoFilesystem(kernel);
}
