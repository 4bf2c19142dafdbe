/** Files from a command line or "Open with". They wait here until the page, which may still be loading, asks. */
import { EventEmitter } from 'node:events';

/** macOS tells of the files of one selection singly, well within this time. */
const SELECTION_MS = 100;

export class OpenedFiles extends EventEmitter<{ added: [] }> {
  /** Files that were given together stay together, as those of one drop do. */
  readonly #groups: string[][] = [];
  readonly #selection: string[] = [];

  add(paths: string[]): void {
    if (paths.length > 0) this.#groups.push(paths);
    this.emit('added');
  }

  addToSelection(path: string): void {
    if (this.#selection.push(path) === 1) setTimeout(() => this.add(this.#selection.splice(0)), SELECTION_MS);
  }

  /** The group that has waited longest; empty if none waits. */
  take(): string[] {
    return this.#groups.shift() ?? [];
  }
}
