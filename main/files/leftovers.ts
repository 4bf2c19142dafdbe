/** Temporary files carry the name of the process that made them, so that a later one can remove what a killed one left. */
import { createHash } from 'node:crypto';
import { readlinkSync } from 'node:fs';
import { lstat, readdir, readFile, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';

/** Where its writer cannot be looked up, a file is abandoned once nothing has been written to it for this long. */
const ABANDONED_AFTER_MS = 10 * 60_000;

function processNamespace(): string {
  try {
    return readlinkSync('/proc/self/ns/pid');
  } catch {
    return '';
  }
}

/** A process id means nothing on another machine or in another container that shares the folder. */
const THIS_MACHINE = createHash('sha256')
  .update(hostname() + processNamespace())
  .digest('hex')
  .slice(0, 8);

/** This process, as part of a file's name. */
export const OWNER_TAG = `${THIS_MACHINE}-${process.pid}`;

const OWNER = '(?<machine>[0-9a-f]{8})-(?<pid>\\d{1,10})';
/** Earlier versions named no owner. */
const DRAFT_NAME = new RegExp(`^\\.vmolab-(?:${OWNER}-)?[0-9a-f]+\\.tmp$`);
const SCRATCH_NAME = new RegExp(`^vmolab-${OWNER}-\\w{6}$`);

async function isAlive(pid: number): Promise<boolean> {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
  // A dead process keeps its id until its parent collects it, which in a container may be never.
  const status = await readFile(`/proc/${pid}/status`, 'utf8').catch(() => '');
  return !/^State:\s+Z/m.test(status);
}

/** Never fails: what cannot be removed is no reason to refuse the work in hand. */
async function removeAbandoned(
  folder: string,
  pattern: RegExp,
  isAbandonedByStranger: (path: string) => Promise<boolean>,
): Promise<void> {
  const names = await readdir(folder).catch(() => []);
  await Promise.allSettled(
    names
      .filter((name) => pattern.test(name))
      .map(async (name) => {
        const { machine, pid } = pattern.exec(name)?.groups ?? {};
        const path = join(folder, name);
        const isAbandoned =
          machine === THIS_MACHINE ? !(await isAlive(Number(pid))) : await isAbandonedByStranger(path);
        if (isAbandoned) await rm(path, { recursive: pattern === SCRATCH_NAME });
      }),
  );
}

/** Removes the half-written files of `writeFilesAtomically` that nobody will finish. */
export const removeAbandonedDrafts = (folder: string): Promise<void> =>
  removeAbandoned(
    folder,
    DRAFT_NAME,
    async (path) => Date.now() - (await lstat(path)).mtimeMs > ABANDONED_AFTER_MS,
  );

/** Removes the scratch folders of labs that were killed. An open lab may leave its own idle for days, so age tells nothing. */
export const removeAbandonedScratch = (folder: string): Promise<void> =>
  removeAbandoned(folder, SCRATCH_NAME, async () => false);
