import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { thisEngine } from '@engine/version';
import { DECIDING_FOLDERS, fingerprintOf } from './engine-fingerprint';
import { temporaryFolder } from './store/testing/sample-runs';

it('follows the source that decides a trial, and nothing else', () => {
  const root = temporaryFolder();
  for (const folder of [...DECIDING_FOLDERS, 'engine/analysis'])
    cpSync(join(import.meta.dirname, '..', folder), join(root, folder), { recursive: true });
  const kernel = join(root, 'engine/kernel/kernel.ts');
  writeFileSync(kernel, readFileSync(kernel, 'utf8').replace(/\r?\n/g, '\r\n'));
  for (const path of [
    'analysis/format.ts',
    'sim/clock.test.ts',
    'experiment/testing/trials.ts',
    'sim/clock.ts~',
  ])
    appendFileSync(join(root, 'engine', path), 'edited');
  expect(fingerprintOf(root)).toBe(thisEngine().engineFingerprint);

  appendFileSync(kernel, 'edited');
  expect(fingerprintOf(root)).not.toBe(thisEngine().engineFingerprint);
});
