/** Merges any mix of a device's files into one record of what was observed. */
import { emptyObservation, type Observation } from '@engine/analysis/incident/observation';
import { InputError } from '@engine/input/input-error';
import { KIB } from '@engine/sim/units';
import { emptyAccount, type Account } from '../account';
import type { ImportOptions } from '../options';
import { readHead, type OnProgress, type SourceFile } from '../source';
import { ChunkDecoder } from '../text/decode';
import { readCountersCsv } from './counters-csv';
import { readCountersTrace } from './counters-trace';
import { isKernelLog } from './kernel-log';
import { joinLogs, readLogBoot, type LogLine } from './log-boots';
import { observeLog } from './log-observation';
import { readProductConfig } from './product-config';
import { readSnapshot } from './snapshot';

const SINGLE_VALUES = ['totalBytes', 'arch', 'hasCompressor', 'oomTimeMs', 'rebootTimeMs'] as const;

/** Where two files disagree, the earlier part wins and the account says so. */
function merge(parts: [source: string, Observation][], account: Account): Observation {
  const merged = emptyObservation();
  for (const [source, part] of parts) {
    const take = <T extends object>(into: T, from: T, key: keyof T & string): void => {
      if (from[key] === undefined) return;
      into[key] ??= from[key];
      if (into[key] === from[key]) return;
      account.warnings.push({
        file: source,
        message: `The files disagree on ${key}: ${String(from[key])} here, but ${String(into[key])} is used`,
      });
    };
    for (const key of SINGLE_VALUES) take(merged, part, key);
    for (const key of Object.keys(part.bootOptions) as (keyof Observation['bootOptions'])[])
      take(merged.bootOptions, part.bootOptions, key);
    merged.presets = [...new Set([...merged.presets, ...part.presets])];
    merged.samples = merged.samples.concat(part.samples).sort((a, b) => a.timeMs - b.timeMs);
    merged.events = merged.events.concat(part.events);
    merged.ranOut ||= part.ranOut;
    merged.evictedBytes ??= part.evictedBytes;
    merged.highWater ??= part.highWater;
  }
  return merged;
}

/** The reader for a text that is no log. */
function readerOf(text: string): typeof readCountersCsv | undefined {
  if (isKernelLog(text.split('\n')) || /^\[\d[\d :.-]{3,30}\]/m.test(text)) return undefined;
  if (/"traceEvents"\s*:|"kmem_stats_a"/.test(text)) return readCountersTrace;
  if (/\bplatform["']?\s*:\s*\{/.test(text)) return readProductConfig;
  return /free_bytes/i.test(text) ? readCountersCsv : undefined;
}

export async function readDeviceFiles(
  files: SourceFile[],
  options: ImportOptions,
  onProgress?: OnProgress,
): Promise<{ observation: Observation; account: Account }> {
  const account = emptyAccount();
  const parts: [string, Observation][] = [];
  const logs: LogLine[][] = [];
  for (const file of files) {
    const head = await readHead(file, 256 * KIB);
    if (head.toString('latin1', 0, 4) === 'PK\x03\x04') {
      const { observation, lines } = await readSnapshot(file, account);
      parts.push([file.name, observation]);
      logs.push(lines);
      continue;
    }
    const read = readerOf(new ChunkDecoder(head, file.name, { encoding: 'latin1' }).decode(head));
    if (read) {
      const part = await read(file, options, onProgress);
      parts.push([file.name, part.observation]);
      for (const list of ['found', 'assumed', 'skipped'] as const) account[list].push(...part.account[list]);
      account.warnings.push(...part.account.warnings);
      continue;
    }
    const { lines, boots } = await readLogBoot(file, onProgress);
    if (lines.length === 0)
      throw new InputError({
        file: file.name,
        message: 'The file has no kernel log line on memory pressure',
      });
    if (boots > 1)
      account.skipped.push(
        `All but one of the ${boots} boots in ${file.name}: the last with the worst pressure is used.`,
      );
    logs.push(lines);
  }
  // Lines without times cannot be matched with those of another log, and would count twice.
  const timed = logs.filter((lines) => lines.some(({ timeMs }) => timeMs !== undefined));
  const untimed = logs.filter((lines) => lines.length > 0 && !timed.includes(lines));
  if (untimed.length > 0)
    account.skipped.push('The events of a log without times since boot. It gives only options and totals.');
  const oomTimes = new Set(
    timed.map((lines) => observeLog(lines).oomTimeMs).filter((ms) => ms !== undefined),
  );
  if (Math.max(...oomTimes) - Math.min(...oomTimes) > 1000)
    throw new InputError({
      message: 'The logs run out of memory at different times, so they are of different boots',
      suggestion: 'Import one incident at a time.',
    });
  // A log says what the kernel really used, so it comes first.
  const logged = [joinLogs(timed), ...untimed].map((lines): [string, Observation] => [
    'the log',
    observeLog(lines),
  ]);
  return { observation: merge([...logged, ...parts], account), account };
}
