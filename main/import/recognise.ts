import { InputError } from '@engine/input/input-error';
import { KIB } from '@engine/sim/units';
import { CAPTURE_KEY } from './captures/find-json';
import type { ImportOptions } from './options';
import { readHead, type SourceFile } from './source';
import { ChunkDecoder, isBinary } from './text/decode';
import { LACKEY_LINE } from './traces/lackey';
import { MAPS_LINE } from './traces/memory-map';

export type Recognised =
  'exported-run' | 'experiment' | 'capture' | 'lackey' | 'maps' | 'csv' | 'command-line' | 'fxfs';

const HEAD_BYTES = 256 * KIB;

/** What each kind of text has near its start. The first match wins, so the most telling signs come first. */
const SIGNS: [Recognised, RegExp][] = [
  ['exported-run', /"format"\s*:\s*"vmolab/],
  ['experiment', /^format: *\d|^\s?\{\s*"format"\s*:\s*\d/m],
  ['capture', CAPTURE_KEY],
  ['experiment', /^(processes|system|variants):|"(duration|variants|steps)"\s*:/m],
  ['capture', /"(Capture|Processes|Vmos|resources)"\s*:/],
  ['lackey', LACKEY_LINE],
  ['lackey', /^==\d+== Lackey/m],
  ['maps', MAPS_LINE],
  ['csv', /[,;\t|][ "]{0,9}offset|offset[ "]{0,9}[,;\t|]/i],
  ['command-line', /(^|[\s"'])kernel\.[\w-]{1,40}[.=]|^ {0,9}[\w.-]{1,80}=\S{0,200}( |$)(?<!sep=.)/i],
  ['csv', /^(?!\s*[[{<])[^]*?[,;\t|]/],
];

/** Containers that people mistake for the file inside. */
const PACKED: [magic: string, what: string, remedy: string][] = [
  ['PK\x03\x04', 'a zip archive or a spreadsheet', 'Unpack it, or save the sheet as CSV.'],
  ['\x28\xb5\x2f\xfd', 'compressed with Zstandard', 'Decompress it, or use gzip.'],
  ['\xfd7zXZ', 'compressed with xz', 'Decompress it, or use gzip.'],
  ['BZh91AY', 'compressed with bzip2', 'Decompress it, or use gzip.'],
];

/** Tells a file's kind from its content; names and extensions mislead too often. */
export async function recognise(file: SourceFile, { encoding, columns }: ImportOptions): Promise<Recognised> {
  const head = await readHead(file, HEAD_BYTES);
  const packed = PACKED.find(([magic]) => head.toString('latin1', 0, magic.length) === magic);
  if (packed)
    throw new InputError({ file: file.name, message: `The file is ${packed[1]}`, suggestion: packed[2] });
  if (isBinary(head)) return 'fxfs';

  // The signs are ASCII, so any code page will do.
  const text = new ChunkDecoder(head, file.name, { encoding: encoding ?? 'latin1' }).decode(head);
  if (text.trim() === '') throw new InputError({ file: file.name, message: 'The file is empty' });
  const kind = columns ? 'csv' : SIGNS.find(([, sign]) => sign.test(text))?.[0];
  if (kind) return kind;
  throw new InputError({
    file: file.name,
    message:
      'The file is not a memory capture, a trace, a kernel command line, an experiment or an exported run',
    suggestion: 'If it is one of the first three, name it with --format to learn what is wrong with it.',
  });
}
