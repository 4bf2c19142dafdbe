/** What the imports of this session wrote, so that a second try can take the place of the first. */
import { readFile } from 'node:fs/promises';
import type { LabContext } from '../context';
import type { ExperimentDocument } from '../contract';
import { libraryFiles, type ExperimentFile } from '../experiments/library-files';

export class ImportAttempts {
  readonly #texts = new Map<string, string>();

  constructor(private readonly lab: LabContext) {}

  record({ id, text }: ExperimentDocument): void {
    this.#texts.set(id, text);
  }

  /** The experiment's file, if an import made it and it is still as written. Each is handed out once. */
  async takeUnedited(id?: string): Promise<ExperimentFile | undefined> {
    const file = libraryFiles(this.lab).find((each) => each.id === id);
    const written = file && this.#texts.get(file.id);
    if (!file || written === undefined) return undefined;
    this.#texts.delete(file.id);
    return (await readFile(file.path, 'utf8').catch(() => undefined)) === written ? file : undefined;
  }

  close(): void {
    this.#texts.clear();
  }
}
