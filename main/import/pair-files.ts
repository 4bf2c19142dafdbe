import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '@engine/input/input-error';
import type { ImportRequest } from './imported';
import { isDeviceKind, recognise, type Recognised } from './recognise';
import type { SourceFile } from './source';

/** `app.lackey.txt` and `app.maps.txt` are both of the run `app`. */
const runOf = (name: string): string =>
  basename(name).replace(/([._-](lackey|maps|log|txt|out|gz)){1,4}$/i, '');

/** One request for each file, except that a maps file joins its Lackey log, and a device's files go together. */
export async function pairFiles(
  files: SourceFile[],
): Promise<Pick<ImportRequest, 'file' | 'maps' | 'companions'>[]> {
  if (files.length < 2) return files.map((file) => ({ file }));
  const kinds = new Map<SourceFile, Recognised | undefined>();
  for (const file of files) {
    // What is wrong with a file is for its own import to say.
    kinds.set(file, await recognise(file, {}).catch(() => undefined));
  }
  const lead = files.find((file) => isDeviceKind(kinds.get(file)));
  // Boot options alone are a command line; beside a device's files they are that device's.
  if (lead && [...kinds.values()].every((kind) => isDeviceKind(kind) || kind === 'command-line'))
    return [{ file: lead, companions: files.filter((file) => file !== lead) }];
  const [logs, allMaps] = ['lackey', 'maps'].map((kind) => files.filter((file) => kinds.get(file) === kind));
  const mapsFor = (log: SourceFile): SourceFile | undefined =>
    logs.length === 1 && allMaps.length === 1
      ? allMaps[0]
      : allMaps.find(({ name }) => runOf(name) === runOf(log.name));
  const requests = files.map((file) => ({ file, maps: logs.includes(file) ? mapsFor(file) : undefined }));
  return requests.filter(({ file }) => !requests.some(({ maps }) => maps === file));
}

export function findMapsBeside({ name, content }: SourceFile): SourceFile {
  const names = ['.maps', '.maps.txt', '.maps.gz'].map((ending) => runOf(name) + ending);
  const found =
    typeof content === 'string' && names.map((each) => join(dirname(content), each)).find(existsSync);
  if (found) return { name: basename(found), content: found };
  throw new InputError({
    file: name,
    message: 'A Lackey log holds addresses, so it needs the /proc/PID/maps of the same run',
    suggestion: `Import both files together, or put the map beside the log as ${names[0]}.`,
  });
}
