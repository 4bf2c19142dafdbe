/** Binary files that people try to import, known by their first bytes. */
import { LIMITS } from '@engine/input/limits';
import { PAGE_BYTES } from '@engine/sim/units';
import type { Advice } from '../options';

/** What a file that cannot be imported is, and what to do. */
export type Refusal = [what: string, remedy: string | Advice];

export const WHAT_IS_READ =
  'The lab imports memory captures, page-reference traces, kernel command lines, the logs, snapshots and counters of an incident, experiments and exported runs.';
const UNPACK = 'Unpack it, and import the file inside.';
const DECOMPRESS = 'Decompress it, or use gzip.';
const SAVE_AS_CSV = 'Save the table as CSV.';

const MAGIC: [magic: string, ...Refusal, at?: number][] = [
  ['ustar', 'a tar archive', UNPACK, 257],
  ['7z\xbc\xaf', 'a 7-Zip archive', UNPACK],
  ['Rar!\x1a', 'a RAR archive', UNPACK],
  ['\xc8\xbf\x0b\x48\xad\xab\xc5\x11', 'a Fuchsia archive', UNPACK],
  ['\x28\xb5\x2f\xfd', 'compressed with Zstandard', DECOMPRESS],
  ['\xfd7zXZ', 'compressed with xz', DECOMPRESS],
  ['1AY&SY', 'compressed with bzip2', DECOMPRESS, 4],
  ['\x04\x22\x4d\x18', 'compressed with LZ4', DECOMPRESS],
  ['\x1f\x8b\x08', 'compressed with gzip twice', 'Decompress it once.'],
  [
    '\x10\x00\x04\x46\x78\x54\x16\x00',
    'a binary Fuchsia trace (FXT)',
    'Convert it with trace2json, and import the JSON.',
  ],
  ['\x17\x08\x44tracing', 'a binary trace-cmd recording', 'Import the output of "trace-cmd report".'],
  ['PERFILE2', 'a binary perf recording', 'Import the output of "perf script".'],
  ['TRACE:\nx\x9c', 'a compressed atrace recording', 'Record it without -z.'],
  ['\xd0\xcf\x11\xe0', 'an Office document', SAVE_AS_CSV],
  ['PAR1\x15', 'a Parquet table', SAVE_AS_CSV],
  [
    'SQLite format 3\0',
    'an SQLite database',
    'If it is a lab database, export its runs as JSON and import those.',
  ],
  ['\x7fELF', 'an ELF program or core dump', WHAT_IS_READ],
  ['%PDF-', 'a PDF document', WHAT_IS_READ],
  ['\x89PNG', 'a PNG image', WHAT_IS_READ],
  ['\xff\xd8\xff', 'a JPEG image', WHAT_IS_READ],
];

export const UNKNOWN_BINARY: Refusal = [
  'binary data of a kind that the lab does not know',
  `Convert it to text with the tool that wrote it. ${WHAT_IS_READ}`,
];

export function knownBinary(head: Buffer): Refusal | undefined {
  const known = MAGIC.find(([magic, , , at = 0]) => head.toString('latin1', at, at + magic.length) === magic);
  return known && [known[1], known[2]];
}

/** Enough that another format's records do not fit by chance. */
const PROFILE_RECORDS_CHECKED = 8;

/** A profile has no magic. Each record is an object's id or a Merkle root, and then the offset of a page. */
export const startsLikeFxfsProfile = (head: Buffer): boolean =>
  [8, 32].some((idBytes) => {
    const recordBytes = idBytes + 8;
    const length = Math.min(PROFILE_RECORDS_CHECKED, Math.floor(head.length / recordBytes));
    const offsets = Array.from({ length }, (_, at) =>
      Number(head.readBigUInt64LE(at * recordBytes + idBytes)),
    );
    return (
      length > 0 &&
      head.subarray(0, idBytes).some((byte) => byte !== 0) &&
      offsets.every((offsetBytes) => offsetBytes % PAGE_BYTES === 0 && offsetBytes < LIMITS.vmoBytes)
    );
  });

/** Compressed or encrypted data has no runs of zeros, but a tenth of it is control characters. */
export function isNoise(text: string): boolean {
  // eslint-disable-next-line no-control-regex -- They are what is counted.
  return (text.match(/[\0-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0) > Math.max(2, text.length / 20);
}
