/** Fxfs boot profiles: fixed-size records of page-in requests, with no header to say which layout they have. */
import { formatBytes, formatCount } from '@engine/analysis/format';
import { InputError } from '@engine/input/input-error';
import { LIMITS } from '@engine/input/limits';
import { grouped } from '@engine/input/text';
import { KIB, PAGE_BYTES } from '@engine/sim/units';
import { TraceOp } from '@engine/workload/inputs';
import { emptyAccount } from '../account';
import { READ_LIMITS } from '../limits';
import { readChunks, type OnProgress, type SourceFile } from '../source';
import { TraceBuilder, type TraceReading } from './trace-builder';

export type ProfileLayout = 'fxfs-blobs' | 'fxfs-files';

const BLOCK_BYTES = 4096;
/** Fxfs widens each request to an aligned chunk (PG-5), so no other page of that chunk gets a record. */
const CHUNK_BYTES = 128 * KIB;
const OFFSET_BYTES = 8;
const LAYOUTS = {
  'fxfs-files': { idBytes: 8, nameOf: (id: Buffer): string => `file-${id.readBigUInt64LE()}` },
  'fxfs-blobs': { idBytes: 32, nameOf: (id: Buffer): string => `blob-${id.toString('hex')}` },
};

const isZero = (bytes: Buffer): boolean => bytes.every((byte) => byte === 0);

/** Calls `onRecord` for each record, and gives the first way in which the bytes do not fit the layout. */
function walk(
  bytes: Buffer,
  idBytes: number,
  onRecord?: (id: Buffer, offsetBytes: number) => void,
): string | undefined {
  const recordBytes = idBytes + OFFSET_BYTES;
  for (let at = 0; at < bytes.length;) {
    const roomInBlock = BLOCK_BYTES - (at % BLOCK_BYTES);
    const record = bytes.subarray(at, at + Math.min(recordBytes, roomInBlock));
    const fault = (what: string): string => `at byte ${grouped(at)}, ${what}`;
    if (roomInBlock < recordBytes) {
      if (!isZero(record)) return fault("a block's spare bytes are not zero");
    } else if (isZero(record)) {
      return isZero(bytes.subarray(at))
        ? undefined
        : fault('data follows the all-zero record that ends a profile');
    } else {
      if (record.length < recordBytes) return fault('a record is cut short');
      const offsetBytes = Number(record.readBigUInt64LE(idBytes));
      if (offsetBytes % PAGE_BYTES !== 0 || offsetBytes >= LIMITS.vmoBytes)
        return fault("a record's offset is not that of a page");
      onRecord?.(record.subarray(0, idBytes), offsetBytes);
    }
    at += record.length;
  }
  return undefined;
}

function chooseLayout(bytes: Buffer, file: string, stated?: ProfileLayout): ProfileLayout {
  // Files go first: a Merkle root all but never reads as two page offsets, while two file records can read as a root.
  const layouts = stated ? [stated] : (Object.keys(LAYOUTS) as ProfileLayout[]);
  const faults: string[] = [];
  for (const layout of layouts) {
    const fault = walk(bytes, LAYOUTS[layout].idBytes);
    if (!fault) return layout;
    faults.push(`as ${layout}, ${fault}`);
  }
  throw new InputError({
    file,
    message: `The file is not text, nor a sound Fxfs boot profile (${faults.join('; ')})`,
  });
}

export async function readFxfsProfile(
  file: SourceFile,
  stated?: ProfileLayout,
  onProgress?: OnProgress,
): Promise<TraceReading & { layout: ProfileLayout }> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of readChunks(file, READ_LIMITS.profileFileBytes, onProgress)) chunks.push(chunk);
  const bytes = Buffer.concat(chunks);
  const layout = chooseLayout(bytes, file.name, stated);
  const { idBytes, nameOf } = LAYOUTS[layout];
  const builder = new TraceBuilder(file.name);
  const chunksUsed = new Map<string, [vmo: number, offsetBytes: number]>();
  walk(bytes, idBytes, (id, offsetBytes) => {
    const vmo = builder.vmoIndex('boot', nameOf(id), 'pager');
    builder.add(0, vmo, offsetBytes, PAGE_BYTES, TraceOp.prefetch);
    const chunkStart = offsetBytes - (offsetBytes % CHUNK_BYTES);
    chunksUsed.set(`${vmo} ${chunkStart}`, [vmo, chunkStart]);
  });
  const requests = builder.rowCount;
  for (const [vmo, offsetBytes] of chunksUsed.values())
    builder.add(0, vmo, offsetBytes, CHUNK_BYTES, TraceOp.read);

  const account = emptyAccount();
  account.found.push(`An Fxfs boot profile of ${formatCount(requests, 'page-in request')}.`);
  if (!stated) account.assumed.push(`The file does not name its layout; its records fit ${layout}.`);
  account.assumed.push(
    `A record stands for a ${formatBytes(CHUNK_BYTES)} chunk. As in Fxfs, the replay asks for one page of each and read-ahead brings the rest, so ALWAYS_NEED marks that page alone.`,
    'A profile has no times or lengths, so every chunk is then read whole, in order. That overstates files that end within a chunk.',
  );
  return { trace: builder.finish(account), account, layout };
}
