/** `vmolab serve`, seen through Chromium. */
import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { chromium, type Browser, type BrowserContext } from '@playwright/test';
import { onPath, PROJECT_FOLDER, startVmolab } from '../../main/cli/testing/vmolab';
import type { Host, WatchPage } from './host';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const MAC_BROWSERS = ['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
  (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
);
const WINDOWS_BROWSERS = [
  'Google/Chrome/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
].flatMap((path) =>
  ['LOCALAPPDATA', 'PROGRAMFILES', 'PROGRAMFILES(X86)'].map(
    (name) => process.env[name] && join(process.env[name], path),
  ),
);

export const NO_BROWSER =
  'There is no Chrome, Chromium or Edge: run "npx playwright install chromium", or set VMOLAB_CHROMIUM.';

/** The headless Linux build inside an npm package, with the libraries and fonts that a bare machine lacks. */
async function unpackChromium(): Promise<string> {
  const { default: packaged, inflate, setupLambdaEnvironment } = await import('@sparticuz/chromium');
  const libraries = await inflate(join(PROJECT_FOLDER, 'node_modules/@sparticuz/chromium/bin/al2023.tar.br'));
  setupLambdaEnvironment(join(libraries, 'lib'));
  const binary = await packaged.executablePath();
  // Its own list of font folders assumes /tmp, and it crashes when it finds no font at all.
  const fonts = join(dirname(binary), 'fonts');
  const folders = `<dir>${fonts}</dir><dir>/usr/share/fonts</dir><cachedir>${fonts}-cache</cachedir>`;
  process.env.FONTCONFIG_FILE = join(fonts, 'vmolab.conf');
  writeFileSync(process.env.FONTCONFIG_FILE, `<fontconfig>${folders}</fontconfig>`);
  return binary;
}

async function findChromium(): Promise<string | undefined> {
  const usual = [...NAMES.map(onPath), ...MAC_BROWSERS, ...WINDOWS_BROWSERS, chromium.executablePath()];
  const installed = process.env.VMOLAB_CHROMIUM || usual.find((path) => path && existsSync(path));
  return installed ?? (process.platform === 'linux' && process.arch === 'x64' ? unpackChromium() : undefined);
}

/** Undefined if the machine has no browser. */
export async function launchChromium(): Promise<Browser | undefined> {
  const executablePath = await findChromium();
  if (!executablePath) return undefined;
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/** `port` 0 takes any free one. */
export async function openInBrowser(
  context: BrowserContext,
  folder: string,
  port: number,
  watch: WatchPage,
): Promise<Host> {
  const server = startVmolab(folder, ['serve', '--port', String(port)]);
  const page = await context.newPage();
  // Interception starts a moment after the first listener is added, and a key press could open a chooser sooner.
  page.on('filechooser', () => {});
  const close = async (): Promise<void> => {
    await page.close();
    server.child.kill('SIGTERM');
    await server.ended;
  };
  try {
    await watch(page);
    await page.goto(await server.printed(/http:\S+/));
  } catch (error) {
    await close();
    throw error;
  }
  return {
    page,
    close,
    async chooseFiles(paths, trigger) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), trigger()]);
      await chooser.setFiles(paths);
    },
    async saveFile(into, trigger) {
      const [download] = await Promise.all([page.waitForEvent('download'), trigger()]);
      const path = join(into, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
  };
}
