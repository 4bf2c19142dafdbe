/** The zip of `ffx target snapshot`. One taken after an OOM describes the next boot, except where a name says otherwise. */
import { emptyObservation, type Observation } from '@engine/analysis/incident/observation';
import { InputError } from '@engine/input/input-error';
import type { SourceFile } from '../source';
import { readAnnotations } from './annotations';
import { readBootOptionsFile } from './boot-options-file';
import { readInspect } from './inspect';
import { readLogBoot, type LogBoot } from './log-boots';
import { Severity, severityOf } from './log-line';
import { deviceReading, type DeviceReading } from './reading';
import { readZipMembers } from './zip-members';

const USED =
  /^(log\.(system|kernel)(\.previous_boot)?\.txt|build\.kernel-boot-options\.txt|(annotations|inspect(\.previous_boot)?)\.json)$/;

const worstOf = (logs: LogBoot[]): number =>
  Math.max(Severity.calm, ...logs.map(({ lines }) => severityOf(lines)));

export async function readSnapshot(
  file: SourceFile,
  reading: DeviceReading,
): Promise<{ observation: Observation; logs: LogBoot[] }> {
  const { account } = reading;
  const members = await readZipMembers(file, USED, reading);
  if (members.size === 0) {
    throw new InputError({
      file: file.name,
      message: 'The file is a zip archive or a spreadsheet, with no member of a snapshot that can be read',
      suggestion: 'Unpack it, or save the sheet as CSV.',
    });
  }
  /** One bad member does not cost the others. */
  async function read<T>(
    member: string,
    reader: (file: SourceFile, reading: DeviceReading) => Promise<T>,
  ): Promise<T | undefined> {
    const [name, content] = [`${member} in ${file.name}`, members.get(member)];
    try {
      return content && (await reader({ name, content }, deviceReading(name, account)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return void account.skipped.push(error.message);
    }
  }
  const logsOf = async (ending: string): Promise<LogBoot[]> =>
    [await read(`log.system${ending}`, readLogBoot), await read(`log.kernel${ending}`, readLogBoot)].filter(
      (log) => log !== undefined,
    );

  const lastReboot = await read('annotations.json', readAnnotations);
  const options = await read('build.kernel-boot-options.txt', (member, how) =>
    readBootOptionsFile(member, how, true),
  );
  const [now, before] = [
    await read('inspect.json', readInspect),
    await read('inspect.previous_boot.json', readInspect),
  ];
  const [previous, current] = [await logsOf('.previous_boot.txt'), await logsOf('.txt')];

  const usesPrevious = (lastReboot?.ranOut ? Severity.ranOut : worstOf(previous)) > worstOf(current);
  account.found.push(
    `${file.name} is a snapshot, read for ${usesPrevious ? 'the previous boot' : 'the boot in which it was taken'}.`,
  );
  if (usesPrevious && worstOf(previous) < Severity.ranOut && lastReboot?.ranOut)
    reading.skip(
      `Its annotations say that the previous boot ran out, but it has no log of that boot${worstOf(previous) > Severity.calm ? ' that reaches the OOM' : "'s pressure"}.`,
    );
  const [used, other] = usesPrevious ? [previous, current] : [current, previous];
  return {
    observation: {
      ...emptyObservation(),
      ...options,
      ...(usesPrevious && lastReboot),
      totalBytes: now?.totalBytes ?? before?.totalBytes,
      hasCompressor: now?.hasCompressor ?? before?.hasCompressor,
      highWater: usesPrevious ? (now?.previousHighWater ?? before?.highWater) : now?.highWater,
    },
    // The other boot's logs still tell the options.
    logs: [...used, ...other.map((log) => ({ ...log, lines: [] }))],
  };
}
