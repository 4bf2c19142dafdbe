import { InputError } from '@engine/input/input-error';
import type { ScenarioInputs } from '@engine/workload/inputs';
import { emptyAccount, type Account } from './account';
import { readCapture } from './captures/read-capture';
import { checkRunnable } from './check-runnable';
import { argumentsIn } from './device/gn-target';
import { checkSetsAnOption, readBootOptions } from './experiments/boot';
import { captureFigures, captureWorkload } from './experiments/capture-workload';
import { experimentText, type Workload } from './experiments/experiment-text';
import { exampleWorkload } from './experiments/file-workload';
import { chooseHinting, traceFigures, traceWorkload } from './experiments/trace-workload';
import { safeName, stemOf } from './file-names';
import type { ImportedExperiment, ImportOutcome, ImportRequest } from './imported';
import { importIncident } from './incident/import-incident';
import { READ_LIMITS } from './limits';
import { checkOptions, flagOf, type FileFormat, type ImportOptions } from './options';
import { findMapsBeside } from './pair-files';
import { isDeviceKind, recognise, type DeviceKind, type Recognised } from './recognise';
import type { SourceFile } from './source';
import { readText } from './text/read-text';
import { readCsvTrace } from './traces/csv/read-csv';
import { measureFootprint } from './traces/footprint';
import { readFtrace } from './traces/ftrace';
import { readFxfsProfile } from './traces/fxfs-profile';
import { readLackeyTrace } from './traces/lackey';
import type { TraceReading } from './traces/trace-builder';
import { writeCsvTrace } from './traces/csv/write-csv';

type Conversion = Pick<ImportedExperiment, 'format' | 'inputs' | 'account' | 'figures'> & {
  workload: Workload;
  /** The inputs as a run would load them. */
  loaded?: ScenarioInputs;
};

/** Options that serve every format; the others describe a CSV. */
const GENERAL_OPTIONS = ['format', 'encoding', 'commandLine'];

/** Makes an experiment from a capture, a trace, a device's files or a kernel command line. Writes nothing. */
export async function importFile(request: ImportRequest): Promise<ImportOutcome> {
  const { file } = request;
  const options = checkOptions(request.options);
  const kind = (options.format as FileFormat | undefined) ?? (await recognise(file, options));
  if (kind === 'exported-run' || kind === 'experiment') return { kind };
  if (kind === 'script') {
    throw new InputError({
      file: file.name,
      message: 'This is a syscall script, which is run and not imported',
      suggestion: 'Run it with "vmolab script", or drop it on the window by itself.',
    });
  }
  if (isDeviceKind(kind)) {
    const files = [file, ...(request.companions ?? [])];
    const incident = await importIncident(
      files,
      options,
      kind === 'product-config' && files.length === 1,
      request.onProgress,
    );
    checkRunnable(incident, file.name);
    return incident;
  }

  // Before the file, so that a slip in the command line does not wait for a long trace.
  const bootAccount = emptyAccount();
  const fromFile = kind === 'command-line' ? await readArguments(file, options, bootAccount) : undefined;
  const commandLine = [fromFile, options.commandLine].filter((part) => part !== undefined).join('\n');
  const source = fromFile === undefined ? flagOf('commandLine') : file.name;
  const boot = commandLine === '' ? {} : readBootOptions(commandLine, source, bootAccount);

  const { workload, account, loaded, ...conversion } = await convert(kind, request, options);
  account.found.push(...bootAccount.found);
  account.warnings.push(...bootAccount.warnings);
  account.skipped.push(...bootAccount.skipped, ...describeUnused(kind, request, options));
  if (commandLine === '')
    account.assumed.push(
      "Boot options are Zircon's defaults; give the product's kernel command line to use its own.",
    );
  const stem = stemOf(file.name);
  const text = experimentText(stem, workload, boot, account);
  const imported = {
    kind: 'imported',
    fileName: `${safeName(stem)}.yaml`,
    text,
    account,
    ...conversion,
  } as const;
  checkRunnable(imported, file.name, loaded);
  return imported;
}

async function readArguments(
  file: SourceFile,
  options: ImportOptions,
  { warnings }: Account,
): Promise<string> {
  const reading = { limitBytes: READ_LIMITS.smallFileBytes, encoding: options.encoding, warnings };
  const text = argumentsIn(await readText(file, reading), file.name, warnings);
  if (!options.format) checkSetsAnOption(text, file.name);
  return text;
}

function describeUnused(kind: string, { maps }: ImportRequest, options: ImportOptions): string[] {
  const unused = Object.keys(options).filter((name) => kind !== 'csv' && !GENERAL_OPTIONS.includes(name));
  return [
    ...unused.map((name) => `${flagOf(name)}, which only applies to a CSV.`),
    ...(maps && kind !== 'lackey' ? [`${maps.name}, which only applies to a Lackey log.`] : []),
  ];
}

async function convert(
  kind: Exclude<Recognised | FileFormat, 'exported-run' | 'experiment' | 'script' | DeviceKind>,
  { file, maps, onProgress }: ImportRequest,
  options: ImportOptions,
): Promise<Conversion> {
  switch (kind) {
    case 'capture':
      return convertCapture(file, options, onProgress);
    case 'command-line': {
      const account = emptyAccount();
      return { format: kind, inputs: [], account, figures: {}, workload: exampleWorkload(account) };
    }
    case 'csv': {
      const needsNoOptions = Object.keys(options).every(
        (name) => name === 'format' || name === 'commandLine',
      );
      return convertTrace(kind, await readCsvTrace(file, options, onProgress), file, needsNoOptions);
    }
    case 'ftrace':
      return convertTrace(kind, await readFtrace(file, options, onProgress), file);
    case 'lackey':
      return convertTrace(
        kind,
        await readLackeyTrace(file, maps ?? findMapsBeside(file), options, onProgress),
        file,
      );
    case 'maps': {
      const message = 'This is a memory map, which holds no references';
      throw new InputError({
        file: file.name,
        message,
        suggestion: 'Import it together with its Lackey log.',
      });
    }
    default: {
      const profile = await readFxfsProfile(file, kind === 'fxfs' ? undefined : kind, onProgress);
      return convertTrace(profile.layout, profile, file);
    }
  }
}

async function convertCapture(
  file: SourceFile,
  options: ImportOptions,
  onProgress: ImportRequest['onProgress'],
): Promise<Conversion> {
  const reading = await readCapture(file, options, onProgress);
  // A copy in UTF-8, so that the experiment needs no option to read it.
  const input =
    options.encoding || reading.wasMended
      ? { name: `${safeName(stemOf(file.name))}.utf8.json`, content: Buffer.from(reading.text) }
      : { name: safeName(file.name), content: file.content };
  const workload = captureWorkload(reading, input.name);
  return {
    format: 'capture',
    inputs: [input],
    account: reading.account,
    figures: captureFigures(reading.capture),
    workload,
    loaded: { traces: {}, captures: { [input.name]: reading.capture } },
  };
}

async function convertTrace(
  format: FileFormat,
  { trace, account }: TraceReading,
  file: SourceFile,
  replaysAsItIs = false,
): Promise<Conversion> {
  const footprint = measureFootprint(trace);
  const hinting = chooseHinting(trace, footprint, file.name);
  const input =
    replaysAsItIs && account.warnings.length === 0 && hinting.added.length === 0
      ? { name: safeName(file.name), content: file.content }
      : {
          name: `${safeName(stemOf(file.name))}.pages.csv.gz`,
          content: await writeCsvTrace(trace, hinting.added),
        };
  const workload = traceWorkload(trace, footprint, hinting, input.name, account);
  const loaded = { traces: { [input.name]: trace }, captures: {} };
  return { format, inputs: [input], account, figures: traceFigures(trace, footprint), workload, loaded };
}
