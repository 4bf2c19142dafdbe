/** Unpacks the wanted members of a zip into memory. No member's name is ever used as a path. */
import { buffer } from 'node:stream/consumers';
import { constants, crc32, inflateRawSync } from 'node:zlib';
import yauzl from 'yauzl';
import { InputError } from '@engine/input/input-error';
import { LIMITS } from '@engine/input/limits';
import { grouped } from '@engine/input/text';
import { MIB } from '@engine/sim/units';
import { baseName } from '../file-names';
import { readChunks, type SourceFile } from '../source';
import type { DeviceReading } from './reading';

/** By name, without any folder. */
export type Members = Map<string, Buffer>;

const LOCAL_HEADER = {
  magic: 'PK\x03\x04',
  bytes: 30,
  flags: 6,
  method: 8,
  storedSize: 18,
  nameLength: 26,
  extraLength: 28,
};
const DEFLATE = 8;
const ENCRYPTED_FLAG = 1;

const memberName = (path: Buffer): string => baseName(path.toString('latin1'));

const tooMany = (file: string): InputError =>
  new InputError({
    file,
    message: `The zip archive has more than the limit of ${grouped(LIMITS.archiveMembers)} members`,
  });
const tooLarge = (file: string): InputError =>
  new InputError({
    file,
    message: `The zip archive unpacks to more than the limit of ${LIMITS.archiveBytes / MIB} MiB`,
    suggestion: 'Unpack it, and import its logs.',
  });
const encrypted = (file: string): InputError =>
  new InputError({
    file,
    message: 'The zip archive is encrypted',
    suggestion: 'Unpack it with its password, and import the files inside.',
  });
const twice = (file: string, member: string): InputError =>
  new InputError({
    file,
    message: `The zip archive holds ${member} twice`,
    suggestion: 'Import one snapshot at a time.',
  });

async function byDirectory(
  bytes: Buffer,
  file: string,
  wanted: RegExp,
  { skip }: DeviceReading,
): Promise<Members> {
  const zip = await yauzl.fromBufferPromise(bytes, { decodeStrings: false });
  if (zip.entryCount > LIMITS.archiveMembers) throw tooMany(file);
  const entries = new Map<string, yauzl.Entry>();
  let unpackedBytes = 0;
  for await (const entry of zip.eachEntry()) {
    if (entry.isEncrypted()) throw encrypted(file);
    const name = memberName(entry.fileNameRaw);
    if (!wanted.test(name)) continue;
    if (entries.has(name)) throw twice(file, name);
    entries.set(name, entry);
    // yauzl stops a member that grows past its stated size.
    if ((unpackedBytes += entry.uncompressedSize) > LIMITS.archiveBytes) throw tooLarge(file);
  }
  const members: Members = new Map();
  for (const [name, entry] of entries) {
    try {
      const content = await buffer(await zip.openReadStreamPromise(entry));
      if (crc32(content) !== entry.crc32) throw new Error('its checksum is wrong');
      members.set(name, content);
    } catch (error) {
      skip(`${name}, which cannot be unpacked: ${(error as Error).message}.`);
    }
  }
  return members;
}

/** A cut zip has lost its directory, which yauzl needs, but each member still follows a header of its own. */
function byLocalHeaders(bytes: Buffer, file: string, wanted: RegExp, { skip }: DeviceReading): Members {
  const members: Members = new Map();
  let [count, roomBytes] = [0, LIMITS.archiveBytes as number];
  let at = 0;
  while ((at = bytes.indexOf(LOCAL_HEADER.magic, at)) >= 0 && at + LOCAL_HEADER.bytes <= bytes.length) {
    if (++count > LIMITS.archiveMembers) throw tooMany(file);
    const header = bytes.subarray(at);
    if (header.readUInt16LE(LOCAL_HEADER.flags) & ENCRYPTED_FLAG && members.size === 0) throw encrypted(file);
    const nameEnd = LOCAL_HEADER.bytes + header.readUInt16LE(LOCAL_HEADER.nameLength);
    const start = nameEnd + header.readUInt16LE(LOCAL_HEADER.extraLength);
    const name = memberName(header.subarray(LOCAL_HEADER.bytes, nameEnd));
    at += start;
    if (!wanted.test(name)) continue;
    if (members.has(name)) throw twice(file, name);
    try {
      // Deflated data marks its own end, so a size that the writer left out is not missed.
      const content =
        header.readUInt16LE(LOCAL_HEADER.method) === DEFLATE
          ? inflateRawSync(header.subarray(start), {
              finishFlush: constants.Z_SYNC_FLUSH,
              maxOutputLength: Math.max(1, roomBytes),
            })
          : header.subarray(start, start + header.readUInt32LE(LOCAL_HEADER.storedSize));
      roomBytes -= content.length;
      if (content.length > 0) members.set(name, content);
    } catch (error) {
      if (error instanceof RangeError) throw tooLarge(file);
      skip(`${name}, which cannot be unpacked: ${(error as Error).message}.`);
    }
    if (roomBytes < 0) throw tooLarge(file);
  }
  return members;
}

export async function readZipMembers(
  file: SourceFile,
  wanted: RegExp,
  reading: DeviceReading,
): Promise<Members> {
  const bytes = await buffer(readChunks(file, LIMITS.archiveBytes, reading.onProgress, reading.onCut));
  try {
    return await byDirectory(bytes, file.name, wanted, reading);
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  const members = byLocalHeaders(bytes, file.name, wanted, reading);
  const fault = 'The zip archive is cut short or damaged';
  if (members.size === 0)
    throw new InputError({ file: file.name, message: `${fault}, and no member of a snapshot is left` });
  reading.skip(`${fault}. What is left of ${[...members.keys()].join(', ')} was read.`);
  return members;
}
