/** A capture states neither the architecture nor the filesystem, but the names in it often show them. */
import type { FilesystemName } from '@engine/filesystem/filesystem';
import { quote } from '@engine/input/text';
import type { Architecture } from '@engine/kernel/options/settings';
import type { Capture } from '@engine/workload/inputs';
import type { Account } from '../account';

export interface Platform {
  arch?: Architecture;
  filesystem?: FilesystemName;
}

/** The board driver of every PC, and a thread of its own. */
const X64_VMO = /platform-bus-x86|^x86_start_thread/;
/** Blobfs comes first: where it runs, it holds the code, whatever holds the data. */
const FILESYSTEM_PROCESSES = { blobfs: /(^|\/)blobfs\b/, fxfs: /(^|\/)fxfs\b/ };

export function platformOf({ vmos, processes }: Capture, account: Account): Platform {
  const platform: Platform = {};
  const driver = vmos.find(({ name }) => X64_VMO.test(name));
  if (driver) {
    platform.arch = 'x64';
    account.assumed.push(`It has a VMO named ${quote(driver.name)}, so it is taken to be an x64 system.`);
  }
  for (const [filesystem, pattern] of Object.entries(FILESYSTEM_PROCESSES)) {
    const server = processes.find(({ name }) => pattern.test(name));
    if (!server) continue;
    account.assumed.push(`It runs ${quote(server.name)}, so its filesystem is taken to be ${filesystem}.`);
    return { ...platform, filesystem: filesystem as FilesystemName };
  }
  return platform;
}
