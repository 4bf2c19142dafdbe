/** Runs the built `vmolab` as a user would, in a folder that also holds its database. */
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { electronEnvironment } from '../../desktop/find-electron';

export const PROJECT_FOLDER = join(import.meta.dirname, '../../..');
export const LAUNCHER = join(PROJECT_FOLDER, 'main/launcher/vmolab.js');

export interface Ending {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface Running {
  child: ChildProcessWithoutNullStreams;
  ended: Promise<Ending>;
  /** Waits for the pattern on either stream, and answers with what matched. */
  printed(pattern: RegExp): Promise<string>;
}

export interface StartOptions {
  env?: NodeJS.ProcessEnv;
  /** By default the Node that runs the tests. */
  node?: string;
}

/** A program of the machine, rather than one that npm put on the path. */
export const onPath = (name: string): string | undefined =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .map((folder) => join(folder, process.platform === 'win32' ? `${name}.exe` : name))
    .find(existsSync);

export const labEnvironment = (folder: string): NodeJS.ProcessEnv => ({
  ...electronEnvironment(),
  VMOLAB_DB: join(folder, 'lab.db'),
  XDG_CONFIG_HOME: join(folder, 'config'),
  FORCE_COLOR: undefined,
  ELECTRON_SKIP_BINARY_DOWNLOAD: '1',
});

export function watchProcess(child: ChildProcessWithoutNullStreams): Running {
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = once(child, 'close').then(([status]) => ({ status, ...output }));
  const printed = (pattern: RegExp): Promise<string> =>
    new Promise((resolve, reject) => {
      const look = (): void => {
        const match = pattern.exec(output.stdout) ?? pattern.exec(output.stderr);
        if (match) resolve(match[0]);
      };
      child.stdout.on('data', look);
      child.stderr.on('data', look);
      look();
      void ended.then(({ stderr }) => reject(new Error(`It ended without printing ${pattern}:\n${stderr}`)));
    });
  return { child, ended, printed };
}

export const startVmolab = (
  folder: string,
  args: string[],
  { env, node = process.execPath }: StartOptions = {},
): Running =>
  watchProcess(
    spawn(node, [LAUNCHER, ...args], {
      cwd: folder,
      env: { ...labEnvironment(folder), ...env },
    }),
  );

export const vmolab = (folder: string, args: string[], options?: StartOptions): Promise<Ending> =>
  startVmolab(folder, args, options).ended;

/** What a command that must succeed prints with `--json`. */
export async function vmolabJson(folder: string, ...args: string[]): Promise<ReturnType<typeof JSON.parse>> {
  const { status, stdout, stderr } = await vmolab(folder, [...args, '--json']);
  if (status !== 0) throw new Error(`vmolab ${args.join(' ')} ended with ${status}:\n${stderr}`);
  return JSON.parse(stdout);
}
