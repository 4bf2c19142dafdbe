import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { printPdf } from './electron';

describe.runIf(process.platform === 'linux')('printing with a stand-in for Electron', () => {
  const PRINT = 'for last; do :; done; printf pdf >"$last"';
  let folder;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'vmolab-printing-'));
    vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', folder);
    vi.stubEnv('DISPLAY', 'unused');
    vi.stubEnv('WAYLAND_DISPLAY', undefined);
  });
  afterEach(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });

  function printWith(script) {
    writeFileSync(join(folder, 'electron'), `#!/bin/sh\necho "$*" >>"$0.calls"\n${script}`, { mode: 0o755 });
    return printPdf('<p>');
  }
  const waysTried = () =>
    readFileSync(join(folder, 'electron.calls'), 'utf8')
      .trim()
      .split('\n')
      .map((call) => /\S*headless\S*/.exec(call)?.[0] ?? 'display');

  it('uses the display', async () => {
    expect(String(await printWith(PRINT))).toBe('pdf');
    expect(waysTried()).toEqual(['display']);
  });

  it('does without a display that fails', async () => {
    expect(String(await printWith(`case "$*" in *headless*) ${PRINT};; *) exit 1;; esac`))).toBe('pdf');
    expect(waysTried()).toEqual(['display', '--ozone-platform=headless']);
  });

  it.each([
    ['hangs', 'sleep 1000'],
    ['fails', 'exit 1'],
    ['crashes', 'kill -KILL $$'],
    ['writes nothing', 'exit 0'],
  ])('tries the other headless flag when the first %s', async (_, first) => {
    vi.stubEnv('DISPLAY', undefined);
    vi.stubEnv('VMOLAB_ELECTRON_WAIT_SECONDS', '2');
    const pdf = await printWith(`case "$*" in *--headless=new*) ${PRINT};; *) ${first};; esac`);
    expect(String(pdf)).toBe('pdf');
    expect(waysTried()).toEqual(['--ozone-platform=headless', '--headless=new']);
  });

  it('ends one that hangs, though a child of it holds the log open', async () => {
    vi.stubEnv('DISPLAY', undefined);
    vi.stubEnv('VMOLAB_ELECTRON_WAIT_SECONDS', '0.5');
    await expect(printWith('sleep 1000 & wait')).rejects.toThrow(
      /xvfb-run.*not finished after 0.5 s.*\.html/,
    );
  });
});
