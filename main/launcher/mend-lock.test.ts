import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';

const lock = readFileSync(join(import.meta.dirname, '../../package-lock.json'), 'utf8');

it('the lock file asks for no compiler, and names no registry', () => {
  expect(JSON.parse(lock).packages['node_modules/better-sqlite3'].gypfile).toBe(false);
  expect(lock).not.toContain('"resolved"');
});

it('the lock file has no key that npm 10 would drop for good', () => {
  expect(lock).not.toContain('"libc"');
});

it.each(['\n', '\r\n'])('a lock file that npm has rewritten is put back as it was (%j)', (newline) => {
  const cwd = mkdtempSync(join(tmpdir(), 'vmolab-lock-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const path = join(cwd, 'package-lock.json');
  const whole = lock.replace(/\r?\n/g, newline);
  const rewritten = whole
    .replace(/,\s+"gypfile": false/, '')
    .replace('"optional": true,', '"libc": ["glibc"], "optional": true,');
  writeFileSync(path, rewritten);
  execFileSync(process.execPath, [join(import.meta.dirname, 'mend-lock.mjs')], { cwd });
  expect(readFileSync(path, 'utf8')).toBe(whole);
});
