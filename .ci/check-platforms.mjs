// Resolves the lock file for each system that the lab installs on. Start it with `npm run check:platforms`.
import { spawnSync } from 'node:child_process';
import console from 'node:console';
import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import process from 'node:process';

const PLATFORMS = ['win32', 'darwin', 'linux'].flatMap((os) => ['x64', 'arm64'].map((cpu) => ({ os, cpu })));

/** npm applies `--os` and `--cpu` to optional packages alone, so this has it take the machine for another. */
function refusalOf(lock, { os, cpu }) {
  const disguise = `Object.defineProperties(process, { platform: { value: '${os}' }, arch: { value: '${cpu}' } })`;
  const npm = ['--import', `data:text/javascript,${disguise}`, process.env.npm_execpath];
  const cwd = mkdtempSync(join(tmpdir(), 'vmolab-platform-'));
  try {
    copyFileSync('package.json', join(cwd, 'package.json'));
    writeFileSync(join(cwd, 'package-lock.json'), JSON.stringify(lock));
    const args = [...npm, 'ci', '--dry-run', '--ignore-scripts', '--no-audit', '--loglevel=error'];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
    return status === 0 ? undefined : stderr.split('\n').slice(0, 6).join('\n');
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** The entry that the package at `location` gets for `name`: the nearest, as Node looks for it. */
function entryOf(packages, location, name) {
  const entry = packages[`${location}${location && '/'}node_modules/${name}`];
  if (entry || !location) return entry;
  return entryOf(packages, location.slice(0, Math.max(0, location.lastIndexOf('/node_modules/'))), name);
}

/** A native library has an optional package for each platform, and npm says nothing if the lock file lacks one. */
function missingBuilds({ packages }, { os, cpu }) {
  const missing = Object.entries(packages).flatMap(([location, { optionalDependencies = {} }]) => {
    const builds = Object.entries(optionalDependencies).filter(([name]) => /-(x64|arm64)\b/.test(name));
    const ours = builds.filter(([name]) => name.includes(`${os}-${cpu}`));
    if (builds.length > 0 && ours.length === 0) return [`${location} has no build.`];
    return ours
      .filter(([name, version]) => entryOf(packages, location, name)?.version !== version)
      .map(([name, version]) => `The lock file lacks ${name} ${version}.`);
  });
  const hasSqlite = existsSync(`node_modules/better-sqlite3/prebuilds/${os}-${cpu}.node`);
  return hasSqlite ? missing : [...missing, 'better-sqlite3 has no build.'];
}

const lock = JSON.parse(readFileSync('package-lock.json', 'utf8'));

const refusing = JSON.parse(JSON.stringify(lock));
refusing.packages['node_modules/electron'].os = ['!win32'];
if (!refusalOf(refusing, { os: 'win32', cpu: 'x64' })?.includes('EBADPLATFORM'))
  throw new Error('npm did not refuse a package that excludes Windows, so this check would prove nothing.');

for (const platform of PLATFORMS) {
  const problems = [refusalOf(lock, platform) ?? [], missingBuilds(lock, platform)].flat();
  console.log(`${platform.os} ${platform.cpu}: ${problems.join('\n') || 'the lock file resolves.'}`);
  if (problems.length > 0) process.exitCode = 1;
}
