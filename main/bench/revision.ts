/** Builds a git revision in a folder of its own, and times its command in turns with the working tree's. */
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { newDatabase } from './measure';

export const LAUNCHER = 'main/launcher/vmolab.js';

/** The commit that a branch, tag or hash names, or undefined. */
export function commitOf(revision: string): string | undefined {
  const words = ['rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`];
  try {
    return execFileSync('git', words, { encoding: 'utf8' }).trim();
  } catch {
    return undefined;
  }
}

/** It uses the working tree's libraries, unless it needs one that is not among them. Returns its root. */
export function builtCommit(commit: string, folder: string): string {
  const root = join(folder, commit);
  if (existsSync(root)) return root;
  const archive = `${root}.tar`;
  mkdirSync(root);
  execFileSync('git', ['archive', '--output', archive, commit]);
  execFileSync('tar', ['-xf', archive, '-C', root]);
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const libraries = Object.keys({ ...dependencies, ...devDependencies });
  if (libraries.every((name) => existsSync(join('node_modules', name))))
    symlinkSync(resolve('node_modules'), join(root, 'node_modules'), 'junction');
  else execSync('npm ci --ignore-scripts', { cwd: root });
  execSync('npm run build:main', { cwd: root });
  return root;
}

/** The seconds of a whole `vmolab run` with one worker, on a new database. */
export function runSeconds(root: string, folder: string, runWords: string[]): number {
  const words = [join(root, LAUNCHER), '--db', newDatabase(folder), 'run', ...runWords, '--jobs', '1'];
  const startMs = performance.now();
  execFileSync(process.execPath, words, { stdio: 'pipe' });
  return (performance.now() - startMs) / 1000;
}
