/** The zip of `ffx target snapshot`. Members are unpacked in memory, and only those that are used. */
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import yauzl from 'yauzl';
import { emptyObservation, type Observation } from '@engine/analysis/incident/observation';
import { InputError } from '@engine/input/input-error';
import { grouped } from '@engine/input/text';
import { bootOptionNamed, parseKernelCommandLine } from '@engine/kernel/options/boot-options-parse';
import { MIB } from '@engine/sim/units';
import type { Account } from '../account';
import { READ_LIMITS } from '../limits';
import type { SourceFile } from '../source';
import { readInspect } from './inspect';
import { joinLogs, readLogBoot, severity, type LogLine } from './log-boots';

const USED =
  /^(log\.(system|kernel)(\.previous_boot)?\.txt|build\.kernel-boot-options\.txt|(annotations|inspect)\.json)$/;

async function unpack({ name, content }: SourceFile): Promise<Map<string, Buffer>> {
  const members = new Map<string, Buffer>();
  const { archiveMembers, archiveUnpackedBytes } = READ_LIMITS;
  let zip: yauzl.ZipFile | undefined;
  try {
    const opened = (zip = await new Promise<yauzl.ZipFile>((resolve, reject) => {
      const done = (error: Error | null, file: yauzl.ZipFile): void =>
        error ? reject(error) : resolve(file);
      const how = { lazyEntries: true, autoClose: false };
      if (typeof content === 'string') yauzl.open(content, how, done);
      else yauzl.fromBuffer(Buffer.from(content), how, done);
    }));
    if (opened.entryCount > archiveMembers)
      throw new Error(`it has more than the limit of ${grouped(archiveMembers)} members`);
    const entries: yauzl.Entry[] = [];
    await new Promise((resolve, reject) => {
      opened.on('error', reject).on('end', resolve);
      opened.on('entry', (entry: yauzl.Entry) => {
        entries.push(entry);
        opened.readEntry();
      });
      opened.readEntry();
    });
    const baseName = ({ fileName }: yauzl.Entry): string => fileName.slice(fileName.lastIndexOf('/') + 1);
    const used = entries.filter((entry) => USED.test(baseName(entry)));
    // yauzl stops a member that grows past its stated size.
    if (used.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > archiveUnpackedBytes)
      throw new Error(`it unpacks to more than the limit of ${archiveUnpackedBytes / MIB} MiB`);
    const open = promisify<yauzl.Entry, NodeJS.ReadableStream>((entry, done) =>
      opened.openReadStream(entry, done),
    );
    for (const entry of used) members.set(baseName(entry), await buffer(await open(entry)));
    return members;
  } catch (error) {
    throw new InputError({
      file: name,
      message: `The zip archive cannot be read: ${(error as Error).message}`,
      suggestion: 'Unpack what you can, and import its logs.',
    });
  } finally {
    zip?.close();
  }
}

export async function readSnapshot(
  file: SourceFile,
  account: Account,
): Promise<{ observation: Observation; lines: LogLine[] }> {
  const members = await unpack(file);
  if (members.size === 0) {
    throw new InputError({
      file: file.name,
      message: 'The file is a zip archive or a spreadsheet, with none of the members of a snapshot',
      suggestion: 'Unpack it, or save the sheet as CSV.',
    });
  }
  const observation = emptyObservation();
  const use = (member: string, read: (text: string) => void): void => {
    try {
      if (members.has(member)) read(new TextDecoder().decode(members.get(member)));
    } catch (error) {
      account.skipped.push(`${member} in ${file.name}, which cannot be read: ${(error as Error).message}`);
    }
  };
  use('build.kernel-boot-options.txt', (text) => {
    // The kernel wrote these names, so one that resembles a modelled option is no slip.
    const modelled = text.split('\n').filter((line) => bootOptionNamed(line.split('=')[0]));
    observation.bootOptions = parseKernelCommandLine(modelled.join('\n')).options;
    observation.arch = /^kernel\.arm64\./m.test(text)
      ? 'arm64'
      : /^kernel\.x86\./m.test(text)
        ? 'x64'
        : undefined;
  });
  use('inspect.json', (text) => Object.assign(observation, readInspect(text)));
  use('annotations.json', (text) => {
    const notes = JSON.parse(text) as Record<string, string | undefined>;
    observation.ranOut = notes['system.last-reboot.reason'] === 'system out of memory';
    if ((notes['build.version.previous-boot'] ?? notes['build.version']) !== notes['build.version'])
      account.assumed.push('The build changed at the reboot. Its boot options are taken to be the same.');
  });
  const logsOf = async (ending: string): Promise<LogLine[]> => {
    const logs: LogLine[][] = [];
    for (const name of [`log.system${ending}`, `log.kernel${ending}`]) {
      const content = members.get(name);
      if (content) logs.push((await readLogBoot({ name: `${name} in ${file.name}`, content })).lines);
    }
    return joinLogs(logs);
  };
  const [previous, current] = [await logsOf('.previous_boot.txt'), await logsOf('.txt')];
  const usesPrevious = observation.ranOut || severity(previous) > severity(current);
  if (!usesPrevious) delete observation.highWater;
  account.found.push(
    `${file.name} is a snapshot, read for ${usesPrevious ? 'the previous boot' : 'the boot in which it was taken'}.`,
  );
  return { observation, lines: usesPrevious ? previous : current };
}
