import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** An empty folder that lasts until the file's tests are over. Its path is the real one, which on macOS `tmpdir` is not. */
export function useFolder(): string {
  const path = realpathSync.native(mkdtempSync(join(tmpdir(), 'vmolab-test-')));
  afterAll(() => rmSync(path, { recursive: true, force: true, maxRetries: 3 }));
  return path;
}
