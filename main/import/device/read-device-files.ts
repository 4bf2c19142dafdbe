/** Merges any mix of a device's files into one record of what was observed. */
import { emptyObservation, type Observation } from '@engine/analysis/incident/observation';
import { InputError } from '@engine/input/input-error';
import { KIB } from '@engine/sim/units';
import { emptyAccount, type Account } from '../account';
import type { ImportOptions } from '../options';
import { isCommandLine } from '../recognition/text-shapes';
import { readHead, type OnProgress, type SourceFile } from '../source';
import { ChunkDecoder } from '../text/decode';
import { readAnnotations } from './annotations';
import { readBootOptionsFile } from './boot-options-file';
import { readCountersCsv } from './counters-csv';
import { readCountersTrace } from './counters-trace';
import { readInspect } from './inspect';
import { joinCounters } from './join-counters';
import { observeLogs } from './join-logs';
import { readLogBoot, type LogBoot } from './log-boots';
import { hasLogPrefixes, hasPressureLine } from './log-line';
import { readProductConfig } from './product-config';
import { deviceReading, type DeviceReading } from './reading';
import { DEVICE_SIGNS, isZip } from './signs';
import { readSnapshot } from './snapshot';

type Reader = (file: SourceFile, reading: DeviceReading) => Promise<Partial<Observation>>;

/** Those that tell what the device really used come before those that tell what it was built with. */
const READERS = {
  csv: readCountersCsv,
  trace: readCountersTrace,
  // Outside its zip, nothing says which boot a high water belongs to.
  inspect: async (file, reading) => {
    const { totalBytes, hasCompressor } = await readInspect(file, reading);
    return { totalBytes, hasCompressor };
  },
  annotations: readAnnotations,
  options: readBootOptionsFile,
  product: readProductConfig,
} satisfies Record<string, Reader>;

type Format = 'snapshot' | 'log' | keyof typeof READERS;
const PRECEDENCE = ['log', 'snapshot', ...Object.keys(READERS)];

async function formatOf(file: SourceFile): Promise<Format> {
  const head = await readHead(file, 256 * KIB);
  if (isZip(head)) return 'snapshot';
  const text = new ChunkDecoder(head, file.name, { encoding: 'latin1', dropsZeros: true }).decode(head);
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  // JSON may quote a log.
  const isJson = /^\s*(\{|\[\s*\{)/.test(text);
  if (!isJson && (hasPressureLine(lines) || hasLogPrefixes(lines))) return 'log';
  const signed = Object.entries(DEVICE_SIGNS).find(([, sign]) => sign.test(text))?.[0] as Format | undefined;
  return signed ?? (isCommandLine(text) ? 'options' : 'log');
}

const FACTS = {
  totalBytes: 'the bytes of RAM',
  arch: 'the architecture',
  filesystem: 'the filesystem',
  hasCompressor: 'whether there is a compressor',
};

/** Where two files disagree, the first wins and the account says so. */
function add(merged: Observation, part: Observation, file: string, account: Account): void {
  const take = <T extends object>(into: T, from: T, key: keyof T & string, label: string = key): void => {
    if (from[key] === undefined) return;
    into[key] ??= from[key];
    if (into[key] === from[key]) return;
    const message = `The files disagree on ${label}: ${String(from[key])} here, but ${String(into[key])} is used`;
    account.warnings.push({ file, message });
  };
  for (const [key, label] of Object.entries(FACTS)) take(merged, part, key as keyof typeof FACTS, label);
  for (const key of Object.keys(part.bootOptions) as (keyof Observation['bootOptions'])[])
    take(merged.bootOptions, part.bootOptions, key);
  merged.presets = [...new Set([...merged.presets, ...part.presets])];
  merged.ranOut ||= part.ranOut;
  merged.rebootTimeMs ??= part.rebootTimeMs;
  merged.highWater ??= part.highWater;
}

export async function readDeviceFiles(
  files: SourceFile[],
  options: ImportOptions,
  onProgress?: OnProgress,
): Promise<{ observation: Observation; account: Account }> {
  const account = emptyAccount();
  const known: [SourceFile, Format][] = [];
  for (const file of files) known.push([file, await formatOf(file)]);
  known.sort(([, a], [, b]) => PRECEDENCE.indexOf(a) - PRECEDENCE.indexOf(b));

  const parts: [name: string, Observation][] = [];
  const logs: LogBoot[] = [];
  for (const [file, format] of known) {
    const reading = deviceReading(file.name, account, options, onProgress);
    if (format === 'log') {
      logs.push(await readLogBoot(file, reading));
      if (logs.at(-1)!.lines.length === 0)
        reading.skip('It has no kernel line on memory pressure that can be read.');
    } else if (format === 'snapshot') {
      const snapshot = await readSnapshot(file, reading);
      parts.push([file.name, snapshot.observation]);
      logs.push(...snapshot.logs);
    } else parts.push([file.name, { ...emptyObservation(), ...(await READERS[format](file, reading)) }]);
  }
  if (parts.length === 0 && logs.every(({ lines }) => lines.length === 0))
    throw new InputError([
      {
        file: files[0].name,
        message: `The file is a log, with no line of the kernel on memory pressure${account.warnings.length > 0 ? ' that can be read' : ''}`,
      },
      ...account.warnings,
    ]);

  const counters = parts.filter(([, { samples }]) => samples.length > 0);
  const { observation, otherOptions } = observeLogs(logs, counters.length > 0, account);
  for (const [name, part] of parts) add(observation, part, name, account);
  if (Object.keys(otherOptions).some((name) => !(name in observation.bootOptions))) {
    account.assumed.push(
      'Options that the log lacks are those that another boot or log printed at its start.',
    );
    observation.bootOptions = { ...otherOptions, ...observation.bootOptions };
  }
  observation.samples = joinCounters(counters, observation, account);
  return { observation, account };
}
