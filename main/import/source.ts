import { open } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { constants, createGunzip } from 'node:zlib';
import { InputError } from '@engine/input/input-error';
import { grouped } from '@engine/input/text';
import { KIB, MIB } from '@engine/sim/units';
import { READ_LIMITS } from './limits';

/** A file's bytes, or its path. */
export type Content = Uint8Array | string;

export interface SourceFile {
  /** What messages call the file. */
  name: string;
  content: Content;
}

/** Counts bytes of the file as stored, so compressed ones for gzip. */
export type OnProgress = (doneBytes: number, totalBytes: number) => void;

/** Small enough that what is parsed from one chunk dies young, which keeps garbage collection cheap. */
const CHUNK_BYTES = 64 * KIB;
const PROGRESS_STEP_BYTES = MIB;

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'There is no such file',
  ENOTDIR: 'There is no such file',
  ENAMETOOLONG: 'There is no such file',
  EISDIR: 'This is a folder, not a file',
  EACCES: 'Permission to read the file was denied',
};

/** The file's bytes in order, decompressed if it is gzip. Gzip that is cut short is refused, unless there is an `onCut`. */
export async function* readChunks(
  file: SourceFile,
  limitBytes: number,
  onProgress?: OnProgress,
  onCut?: () => void,
): AsyncGenerator<Uint8Array> {
  let [storedBytes, reportedBytes, bytes] = [0, 0, 0];
  const refuse = (message: string): InputError => new InputError({ file: file.name, message });
  const tooLarge = (): InputError =>
    refuse(`The file is larger than the limit of ${grouped(limitBytes / MIB)} MiB for its kind`);
  const stored = storedChunks(file, (doneBytes, totalBytes) => {
    // Gzip data is no smaller once it is expanded, so the stored size is enough to refuse by.
    if (totalBytes > limitBytes) throw tooLarge();
    storedBytes = doneBytes;
    if (doneBytes < totalBytes && doneBytes - reportedBytes < PROGRESS_STEP_BYTES) return;
    reportedBytes = doneBytes;
    onProgress?.(doneBytes, totalBytes);
  });
  try {
    for await (const chunk of decompressed(stored)) {
      bytes += chunk.length;
      if (bytes > limitBytes) throw tooLarge();
      if (bytes > Math.max(READ_LIMITS.gzipRatioFromBytes, storedBytes * READ_LIMITS.gzipRatio)) {
        throw refuse(`The gzip data expands past the limit of ${READ_LIMITS.gzipRatio} times its size`);
      }
      yield chunk;
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    if (code === 'Z_BUF_ERROR' && onCut) {
      onCut();
      return yield* restOfCutGzip(file, bytes);
    }
    if (code.startsWith('Z_')) throw refuse(`The gzip data is damaged or cut short (${message})`);
    throw code in FILE_FAULTS ? refuse(FILE_FAULTS[code]) : error;
  } finally {
    await stored.return(undefined);
  }
}

/** A stream that fails drops what it had buffered, so that is read again by one that accepts the cut. */
async function* restOfCutGzip(file: SourceFile, fromBytes: number): AsyncGenerator<Uint8Array> {
  let bytes = 0;
  for await (const chunk of decompressed(
    storedChunks(file, () => {}),
    constants.Z_SYNC_FLUSH,
  )) {
    if (bytes + chunk.length > fromBytes) yield chunk.subarray(Math.max(0, fromBytes - bytes));
    bytes += chunk.length;
  }
}

/** The start of the file's decompressed bytes: at least `bytes` of them, unless it is shorter. */
export async function readHead(file: SourceFile, bytes: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let missing = bytes;
  for await (const chunk of readChunks(file, Infinity, undefined, () => {})) {
    chunks.push(chunk);
    missing -= chunk.length;
    if (missing <= 0) break;
  }
  return Buffer.concat(chunks);
}

async function* storedChunks({ name, content }: SourceFile, onRead: OnProgress): AsyncGenerator<Uint8Array> {
  if (typeof content !== 'string') {
    for (let at = 0; at < content.length; at += CHUNK_BYTES) {
      onRead(Math.min(at + CHUNK_BYTES, content.length), content.length);
      // Lets a window stay responsive while a long trace is parsed.
      await new Promise(setImmediate);
      yield content.subarray(at, at + CHUNK_BYTES);
    }
    return;
  }
  const handle = await open(content);
  try {
    const stats = await handle.stat();
    if (!stats.isFile() && !stats.isDirectory()) {
      throw new InputError({
        file: name,
        message: 'This is a pipe or a device, which cannot be read twice',
        suggestion: 'Save its output to a file first.',
      });
    }
    let doneBytes = 0;
    for await (const chunk of handle.createReadStream({ highWaterMark: CHUNK_BYTES, autoClose: false })) {
      onRead((doneBytes += chunk.length), stats.size);
      yield chunk;
    }
  } finally {
    await handle.close();
  }
}

async function* decompressed(
  stored: AsyncGenerator<Uint8Array>,
  finishFlush = constants.Z_FINISH,
): AsyncGenerator<Uint8Array> {
  const { done, value: first } = await stored.next();
  if (done) return;
  const all = (async function* () {
    yield first;
    yield* stored;
  })();
  const isGzip = first[0] === 0x1f && first[1] === 0x8b && first[2] === 8;
  if (!isGzip) return yield* all;
  // A failure of the pipeline also destroys its last stream, and so reaches the reader.
  yield* pipeline(
    Readable.from(all, { objectMode: false }),
    createGunzip({ chunkSize: CHUNK_BYTES, finishFlush }),
    () => {},
  );
}
