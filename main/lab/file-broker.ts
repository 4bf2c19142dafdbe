import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, statSync } from 'node:fs';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, extname, join, resolve } from 'node:path';
import { InputError } from '@engine/input/input-error';
import { OWNER_TAG, removeAbandonedScratch } from '../files/leftovers';
import type { LabContext } from './context';
import type { FileRef } from './contract';
import { LabError } from './contract/errors';
import { bytesOf, replaceFile, safeFileName, writing } from './file-writing';
import type { Download, HostFiles } from './lab-api';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.pdf': 'application/pdf',
  '.md': 'text/markdown',
  '.csv': 'text/csv',
  '.json': 'application/json',
  '.png': 'image/png',
  '.yaml': 'application/yaml',
};

/** Loaded on first use: it needs the parsers, which would slow the listing of runs. */
const protection = (): Promise<typeof import('./exchange/protected-files')> =>
  import('./exchange/protected-files');

export interface BrokeredFile {
  name: string;
  path: string;
  /** `granted` files are the user's own, chosen natively; the others are in the lab's scratch folder. */
  origin: 'granted' | 'upload' | 'export';
  /** For an export that takes another form on disk than as one download. */
  writeTo?: (path: string) => Promise<string[]>;
  /** An experiment may be saved over another, as no other export may. */
  isExperiment?: boolean;
}

/** Stands between windows and the file system: files cross as ids that only a host can make. */
export class FileBroker implements HostFiles {
  readonly #files = new Map<string, BrokeredFile>();
  #scratch?: string;
  #tidying?: Promise<void>;

  constructor(private readonly lab: LabContext) {}

  /** A new path in an empty folder that goes when the lab closes. */
  scratchPath(name: string): string {
    this.#tidying ??= removeAbandonedScratch(tmpdir());
    this.#scratch ??= mkdtempSync(join(tmpdir(), `vmolab-${OWNER_TAG}-`));
    const folder = join(this.#scratch, randomUUID());
    mkdirSync(folder);
    return join(folder, safeFileName(name));
  }

  #register(file: BrokeredFile): FileRef {
    const stats = statSync(file.path, { throwIfNoEntry: false });
    if (!stats) throw new InputError({ file: file.path, message: 'There is no such file' });
    const id = randomUUID();
    this.#files.set(id, file);
    return { id, name: file.name, sizeBytes: stats.size };
  }

  get(id: string, ...origins: BrokeredFile['origin'][]): BrokeredFile {
    const file = this.#files.get(id);
    if (file && origins.includes(file.origin)) return file;
    throw new LabError('not-found', 'That file is no longer open. Choose it again.');
  }

  /** Makes a file at a scratch path available to `download` and `saveAs`. */
  offer(path: string, how: Pick<BrokeredFile, 'writeTo' | 'isExperiment'> = {}): FileRef {
    return this.#register({ name: basename(path), path, origin: 'export', ...how });
  }

  grant(path: string, name = basename(path)): FileRef {
    return this.#register({ name, path: resolve(path), origin: 'granted' });
  }

  async receive(name: string, content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<FileRef> {
    const path = this.scratchPath(name);
    await writing(name, () => writeFile(path, content)).catch(async (error: unknown) => {
      await rm(path, { force: true });
      throw error;
    });
    return this.#register({ name: name.split(/[\\/]/).at(-1) || basename(path), path, origin: 'upload' });
  }

  async download(id: string): Promise<Download> {
    const { name, path } = this.get(id, 'export');
    return {
      name,
      mediaType: MEDIA_TYPES[extname(name)] ?? 'application/octet-stream',
      bytes: await readFile(path),
    };
  }

  async checkDestination(path: string): Promise<void> {
    const granted = [...this.#files.values()].filter(({ origin }) => origin === 'granted');
    await (
      await protection()
    ).protectFromExport(
      this.lab,
      path,
      granted.map((file) => file.path),
    );
  }

  async saveAs(id: string, path: string): Promise<string[]> {
    const file = this.get(id, 'export', 'upload');
    if (file.isExperiment) (await protection()).protectDatabase(this.lab, path);
    else await this.checkDestination(path);
    return file.writeTo?.(resolve(path)) ?? replaceFile(resolve(path), bytesOf(file.path));
  }

  async close(): Promise<void> {
    await this.#tidying;
    if (this.#scratch) await rm(this.#scratch, { recursive: true, force: true });
  }
}
