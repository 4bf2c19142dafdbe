// npm's `prepare` step: builds the package after an install in the checkout, before packing, and in a git install.
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, lstatSync, mkdirSync, readdirSync, renameSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import './mend-lock.mjs';

const { env } = process;

const npm = (folder, ...args) =>
  execFileSync(
    process.execPath,
    [env.npm_execpath, ...args, '--global=false', '--location=project', '--prefix=.'],
    {
      cwd: folder,
      stdio: ['ignore', 'inherit', 'inherit'],
    },
  );

/**
 * To prepare a git dependency, npm runs a second `npm install` in a temporary clone, and lets it inherit `--global`.
 * That one sets aside the folder that the first is filling, and puts a link to the clone in its place, which would
 * dangle once the clone is gone. This puts the folder back, and answers with its path if it had to.
 */
function undoGlobalLink() {
  if (env.npm_config_global !== 'true' || !env._PACOTE_NO_PREPARE_) return undefined;
  const modules = join(
    env.npm_config_global_prefix,
    process.platform === 'win32' ? '' : 'lib',
    'node_modules',
  );
  const installed = join(modules, env.npm_package_name);
  if (!lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink()) return undefined;
  const setAside = readdirSync(modules).find((name) => name.startsWith(`.${env.npm_package_name}-`));
  unlinkSync(installed);
  if (setAside) renameSync(join(modules, setAside), installed);
  else mkdirSync(installed);
  return installed;
}

const disturbed = undoGlobalLink();
// A global install brings no build tools.
if (!existsSync('node_modules/electron-vite'))
  npm('.', 'ci', '--include=dev', '--ignore-scripts', '--no-audit');
npm('.', 'run', 'build');
if (disturbed) {
  // Dependencies that were being unpacked while the link stood have lost files.
  for (const name of ['package.json', 'package-lock.json']) copyFileSync(name, join(disturbed, name));
  npm(disturbed, 'ci', '--omit=dev', '--include=optional', '--ignore-scripts', '--no-audit');
}
