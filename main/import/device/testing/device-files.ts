import { readFileSync } from 'node:fs';
import { crc32, deflateRawSync } from 'node:zlib';
import type { Observation } from '@engine/analysis/incident/observation';
import { emptyAccount } from '../../account';
import { fileOf, fixturePath } from '../../testing/files';
import { readDeviceFiles } from '../read-device-files';
import { deviceReading } from '../reading';
import { readZipMembers } from '../zip-members';

export const sample = (name: string) => readFileSync(fixturePath(`device/${name}`));

/** The observation, and all that the account says as one text. */
export async function read(...contents: (string | Buffer)[]) {
  const files = contents.map((content, at) => fileOf(content, `file${at + 1}`));
  const { observation: seen, account } = await readDeviceFiles(files, {});
  const { found, assumed, skipped, warnings } = account;
  return {
    seen,
    account,
    notes: [...found, ...assumed, ...skipped, ...warnings.map(({ message }) => message)].join('\n'),
  };
}

export const observed = async (...contents: (string | Buffer)[]) => (await read(...contents)).seen;

export const eventsOf = ({ events }: Observation, wanted: string) =>
  events.filter(({ kind }) => kind === wanted);

export const snapshotMembers = async () =>
  Object.fromEntries(
    await readZipMembers(fileOf(sample('snapshot.zip')), /./, deviceReading('', emptyAccount())),
  );

/** A member that is undefined is left out. */
export function zipOf(members: Record<string, string | Buffer | undefined>, statedBytes?: number) {
  const [locals, directory]: Buffer[][] = [[], []];
  let offset = 0;
  for (const [name, content] of Object.entries(members)) {
    if (content === undefined) continue;
    const [path, packed] = [Buffer.from(name), deflateRawSync(content)];
    const fields = Buffer.alloc(26);
    fields.writeUInt16LE(8, 4);
    fields.writeUInt32LE(crc32(content), 10);
    fields.writeUInt32LE(packed.length, 14);
    fields.writeUInt32LE(statedBytes ?? Buffer.byteLength(content), 18);
    fields.writeUInt16LE(path.length, 22);
    const place = Buffer.alloc(14);
    place.writeUInt32LE(offset, 10);
    locals.push(Buffer.concat([Buffer.from('PK\x03\x04'), fields, path, packed]));
    directory.push(Buffer.concat([Buffer.from('PK\x01\x02\0\0'), fields, place, path]));
    offset += locals.at(-1)!.length;
  }
  const end = Buffer.alloc(22);
  end.write('PK\x05\x06');
  end.writeUInt16LE(directory.length, 8);
  end.writeUInt16LE(directory.length, 10);
  end.writeUInt32LE(Buffer.concat(directory).length, 12);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...locals, ...directory, end]);
}

/** What every sample's device was booted with. */
export const SAMPLE_OPTIONS = {
  'kernel.oom.outofmemory-mb': 30,
  'kernel.oom.imminent-oom-delta-mb': 15,
  'kernel.oom.critical-mb': 90,
  'kernel.oom.warning-mb': 180,
  'kernel.oom.debounce-mb': 2,
  'kernel.oom.hysteresis-seconds': 8,
  'kernel.oom.evict-at-warning': true,
  'kernel.oom.eviction-delay-ms': 4000,
};

/** A file as it reaches the lab in practice: stamped, wrapped, cut, or of a kind that is easily taken for another. */
export const untidy = (name: string) => readFileSync(fixturePath(`untidy/${name}`));
