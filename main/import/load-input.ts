import type { InputReference } from '@engine/experiment/experiment';
import { InputError, type Problem } from '@engine/input/input-error';
import type { Capture, Trace } from '@engine/workload/inputs';
import type { Account } from './account';
import { readCapture } from './captures/read-capture';
import { checkOptions } from './options';
import { isDeviceKind, recognise } from './recognise';
import type { Content, OnProgress } from './source';
import { readCsvTrace } from './traces/csv/read-csv';
import { readFtrace } from './traces/ftrace';
import { readFxfsProfile } from './traces/fxfs-profile';

export type LoadedInput = ({ kind: 'trace'; trace: Trace } | { kind: 'capture'; capture: Capture }) & {
  /** What of the file was guessed at or not used; to be shown to the user. */
  warnings: Problem[];
};

/** Parses a file that an experiment names. */
export async function loadInput(
  reference: InputReference,
  content: Content,
  onProgress?: OnProgress,
): Promise<LoadedInput> {
  const file = { name: reference.path, content };
  const options = checkOptions(reference.options);
  const warningsOf = ({ warnings, skipped }: Account): Problem[] => [
    ...warnings,
    ...skipped.map((text) => ({ file: file.name, message: `Skipped: ${text}` })),
  ];

  if (reference.kind === 'capture') {
    const { capture, account } = await readCapture(file, options, onProgress);
    return { kind: 'capture', capture, warnings: warningsOf(account) };
  }
  const kind = await recognise(file, options);
  if (kind === 'lackey' || kind === 'capture' || isDeviceKind(kind)) {
    const what = isDeviceKind(kind)
      ? "an archive or a device's file"
      : { lackey: 'a Lackey log', capture: 'a memory capture' }[kind];
    const message = `This is ${what}, which cannot be replayed as it is`;
    throw new InputError({
      file: file.name,
      message,
      suggestion: 'Turn it into an experiment with "vmolab import".',
    });
  }
  const { trace, account } =
    kind === 'fxfs'
      ? await readFxfsProfile(file, undefined, onProgress)
      : await (kind === 'ftrace' ? readFtrace : readCsvTrace)(file, options, onProgress);
  return { kind: 'trace', trace, warnings: warningsOf(account) };
}
