/** An input's content is what it holds after any gzip, so a file and its compressed copy are one input. */
import { createHash } from 'node:crypto';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { InputError } from '@engine/input/input-error';
import { MIB } from '@engine/sim/units';
import type { SourceFile } from '../../import';
import { READ_LIMITS } from '../../import/limits';
import { readChunks } from '../../import/source';
import type { PackedInput } from '../../store/records';

/** The SQLite binding takes no larger value. */
const MOST_STORED_BYTES = 500 * MIB;

export const contentOf = (file: SourceFile): AsyncGenerator<Uint8Array> =>
  readChunks(file, READ_LIMITS.traceFileBytes);

export async function hashOf(file: SourceFile): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of contentOf(file)) hash.update(chunk);
  return hash.digest('hex');
}

export async function readWhole(file: SourceFile, limitBytes: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of readChunks(file, limitBytes)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export async function packInput(file: SourceFile): Promise<PackedInput> {
  const hash = createHash('sha256');
  const packed: Buffer[] = [];
  let [sizeBytes, packedBytes] = [0, 0];
  await pipeline(
    async function* () {
      for await (const chunk of contentOf(file)) {
        hash.update(chunk);
        sizeBytes += chunk.length;
        yield chunk;
      }
    },
    // The fastest level, which also cannot shrink a file past the ratio that the importers refuse.
    createGzip({ level: 1 }),
    async (chunks: AsyncIterable<Buffer>) => {
      for await (const chunk of chunks) {
        packed.push(chunk);
        if ((packedBytes += chunk.length) <= MOST_STORED_BYTES) continue;
        const message = `Compressed, the file is past the limit of ${MOST_STORED_BYTES / MIB} MiB for a saved input`;
        throw new InputError({ file: file.name, message });
      }
    },
  );
  return { sha256: hash.digest('hex'), sizeBytes, gzip: Buffer.concat(packed) };
}
