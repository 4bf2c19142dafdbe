import { InputError } from '@engine/input/input-error';
import { GN_IMPORT, GN_TARGET } from '@engine/kernel/options/boot-options-words';
import { KIB } from '@engine/sim/units';
import { CAPTURE_KEY } from './captures/find-json';
import { IMPORT_BUILT_JSON } from './device/gn-target';
import { hasLineOfKind, hasLogPrefixes, hasPressureLine } from './device/log-line';
import { DEVICE_SIGNS, isZip } from './device/signs';
import { adviseOption, type ImportOptions } from './options';
import {
  isNoise,
  knownBinary,
  startsLikeFxfsProfile,
  UNKNOWN_BINARY,
  WHAT_IS_READ,
  type Refusal,
} from './recognition/binary-kinds';
import {
  isCommandLine,
  isDelimited,
  isKeyValueLog,
  isProcessSizes,
  isSpacedTable,
} from './recognition/text-shapes';
import { readHead, type SourceFile } from './source';
import { ChunkDecoder, isBinary } from './text/decode';
import { FTRACE_LINE } from './traces/ftrace';
import { LACKEY_LINE } from './traces/lackey';
import { MAPS_LINE } from './traces/memory-map';

export type DeviceKind = 'incident' | 'product-config';

export const isDeviceKind = (kind?: string): kind is DeviceKind =>
  kind === 'incident' || kind === 'product-config';

export type Recognised =
  | DeviceKind
  | 'exported-run'
  | 'experiment'
  | 'script'
  | 'capture'
  | 'lackey'
  | 'maps'
  | 'csv'
  | 'ftrace'
  | 'command-line'
  | 'fxfs';

const HEAD_BYTES = 256 * KIB;

/** `lines` leaves out blank lines and `#` comments. */
type Sign = RegExp | ((head: { text: string; lines: string[] }) => boolean);

const both =
  (first: RegExp, second: RegExp): Sign =>
  ({ text }) =>
    first.test(text) && second.test(text);

/** An experiment written as JSON has steps too, but only inside its processes. */
const isScript: Sign = ({ text }) =>
  /^\s*(\{|\/\/|```)/.test(text) &&
  /"steps"\s*:\s*\[/i.test(text) &&
  !/"(processes|variants|duration)"\s*:|^(processes|system|variants):/im.test(text);

/** Build configurations have a key `kernel` too. */
const isCapture: Sign = ({ text }) =>
  CAPTURE_KEY.test(text) &&
  /"(Kernel|Time|total)"|"(vmo|resource|kernel_?s|attributions|principals)/i.test(
    text.replaceAll('"kernel"', ''),
  );

const TAKE_A_CAPTURE = 'To model that device, import the output of "ffx profile memory --debug-json".';
const SPACED_TABLE: Refusal = [
  'a table without commas or other separators, and nothing says what its columns hold',
  adviseOption(
    'columns',
    (option) =>
      `If it is a trace, name them by number with ${option}, as FIELD=COLUMN,... for offset and any of time, process, vmo, length and op.`,
  ),
];

/** What each kind of text has near its start. The first match wins, so the most telling signs come first. */
const SIGNS: [Recognised | Refusal, Sign][] = [
  ['exported-run', /"format"\s*:\s*"vmolab/],
  ['experiment', /^format: *\d|^\s?\{\s*"format"\s*:\s*\d/m],
  ['ftrace', FTRACE_LINE],
  ['incident', DEVICE_SIGNS.trace],
  ['incident', DEVICE_SIGNS.inspect],
  ['incident', DEVICE_SIGNS.annotations],
  [['Inspect data, which does not list the VMOs', TAKE_A_CAPTURE], both(/"moniker"\s*:/, /"payload"\s*:/)],
  [
    ['a Bazel file, whose values only a build can work out', IMPORT_BUILT_JSON],
    /^(load|fuchsia_\w+)\((?!"[^"\n]*"\)\s*\{)/m,
  ],
  ['product-config', ({ text }) => DEVICE_SIGNS.product.test(text)],
  ['capture', isCapture],
  ['script', isScript],
  ['experiment', /^(processes|system|variants):|"(duration|variants|steps)"\s*:/m],
  ['capture', /"(Capture|Processes|Vmos|resources)"\s*:/],
  ['lackey', LACKEY_LINE],
  ['lackey', /^==\d+== Lackey/m],
  ['maps', MAPS_LINE],
  ['incident', ({ lines }) => hasPressureLine(lines) || hasLogPrefixes(lines)],
  ['incident', DEVICE_SIGNS.csv],
  [
    ['a log of key=value fields', 'If it is a trace, write its values as a CSV, a column for each key.'],
    ({ lines }) => isKeyValueLog(lines),
  ],
  [
    [
      'the output of "ffx profile memory --csv", which has only the sizes of processes',
      'Import the output of "ffx profile memory --debug-json", or of "ffx profile memory components --stats-only N --csv".',
    ],
    ({ lines }) => isProcessSizes(lines),
  ],
  ['csv', /[,;\t|][ "]{0,9}offset|offset[ "]{0,9}[,;\t|]/i],
  [
    ["a series of the kernel's memory counters without their times", 'It needs the column boot_time.'],
    both(/[,;\t|]"?free_bytes/i, /[,;\t|]"?vmo_bytes/i),
  ],
  ['command-line', /^[ \t]{0,9}kernel_cmdline\(/m],
  ['command-line', ({ text }) => isCommandLine(text)],
  [
    ['a GN file with no list of boot arguments', IMPORT_BUILT_JSON],
    ({ text }) => GN_TARGET.test(text) || GN_IMPORT.test(text),
  ],
  // Its reader names the lines that it cannot read.
  ['incident', ({ lines }) => hasLineOfKind(lines, 'unknown')],
  [['a log, with no line on memory pressure near its start', WHAT_IS_READ], /^\[ {0,9}\d{1,9}\.\d{3,9}\]/m],
  [['a list of settings, none of them a Zircon boot option', WHAT_IS_READ], /^ {0,9}(?!sep=)[\w.-]{1,80}=/i],
  // The output of blkparse, whose device numbers hold a comma.
  [SPACED_TABLE, /^ {0,9}\d{1,4},\d{1,7} +\d+ +\d+ +\d+\.\d{9} /m],
  ['csv', ({ lines }) => isDelimited(lines)],
  [['JSON or the like, but no memory capture, experiment or exported run', WHAT_IS_READ], /^\s*[[{]/],
  [['HTML or XML', WHAT_IS_READ], /^\s*</],
  ['csv', /^(?=.{0,99}\bvmo )(?=.{0,99}\bkind\b).{0,99}\boffset\b/im],
  [SPACED_TABLE, ({ lines }) => isSpacedTable(lines)],
];

/** Tells a file's kind from its content, as names mislead too often. Any other file is refused with what it seems to be. */
export async function recognise(file: SourceFile, { encoding, columns }: ImportOptions): Promise<Recognised> {
  const refuse = ([what, remedy]: Refusal): never => {
    const advice = typeof remedy === 'string' ? { suggestion: remedy } : remedy;
    throw new InputError({ file: file.name, message: `The file is ${what}`, ...advice });
  };
  const head = await readHead(file, HEAD_BYTES);
  const known = knownBinary(head);
  if (known) return refuse(known);
  // A serial line adds zeros to a log when the device resets.
  if (isZip(head) || (isBinary(head) && hasPressureLine(head.toString('latin1').split('\n'))))
    return 'incident';
  if (isBinary(head)) return startsLikeFxfsProfile(head) ? 'fxfs' : refuse(UNKNOWN_BINARY);

  // The signs are ASCII, so any code page will do.
  const text = new ChunkDecoder(head, file.name, { encoding: encoding ?? 'latin1' }).decode(head);
  if (text.trim() === '') throw new InputError({ file: file.name, message: 'The file is empty' });
  if (isNoise(text)) return refuse(UNKNOWN_BINARY);
  if (columns) return 'csv';

  const lines = text.split('\n').filter((line) => /^\s*[^\s#]/.test(line));
  const kind = SIGNS.find(([, sign]) =>
    sign instanceof RegExp ? sign.test(text) : sign({ text, lines }),
  )?.[0];
  if (typeof kind === 'string') return kind;
  return refuse(
    kind ?? [
      "not a memory capture, a trace, a kernel command line, a device's log, an experiment or an exported run",
      adviseOption(
        'columns',
        (option) => `If it is a table of page references, say what its columns hold with ${option}.`,
      ),
    ],
  );
}
