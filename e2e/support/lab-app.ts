/** The lab on a fresh database, in either host, as a spec drives it. */
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { BrowserContext, ElectronApplication, Page } from '@playwright/test';
import { vmolab, type Ending } from '../../main/cli/testing/vmolab';
import { openInBrowser } from './browser-host';
import { openInElectron, type ElectronHost } from './electron-host';
import type { Host } from './host';

export class LabApp {
  /** Console errors and uncaught exceptions of every start. Any that are left here fail the test. */
  readonly errors: string[] = [];
  #host!: Host;
  #port = 0;

  /** Without a browser context, the lab opens in Electron. */
  constructor(
    readonly folder: string,
    private readonly context?: BrowserContext,
  ) {}

  /** Another page after `restart`. */
  get page(): Page {
    return this.#host.page;
  }

  /** Undefined in a browser. */
  get electron(): ElectronApplication | undefined {
    return (this.#host as ElectronHost).electron;
  }

  /** Electron is given `files` on its command line. */
  async start(files: string[] = []): Promise<void> {
    const watch = (page: Page): Promise<void> => this.#watch(page);
    this.#host = this.context
      ? await openInBrowser(this.context, this.folder, this.#port, watch)
      : await openInElectron(this.folder, watch, files);
    // The same origin after a restart, so that the browser remembers what it would for a user.
    this.#port = Number(new URL(this.page.url()).port);
  }

  close(): Promise<void> {
    return this.#host.close();
  }

  /** Quits without a question, and starts again on the same database. */
  async restart(files?: string[]): Promise<Page> {
    await this.close();
    await this.start(files);
    return this.page;
  }

  /** Runs the command line on the same database, in `folder`. */
  cli(...args: string[]): Promise<Ending> {
    return vmolab(this.folder, args);
  }

  /** Answers with the file's path. */
  writeFile(name: string, content: string | Uint8Array): string {
    const path = join(this.folder, name);
    writeFileSync(path, content);
    return path;
  }

  /** Answers the file dialog that `trigger` opens. */
  chooseFiles(paths: string[], trigger: () => Promise<unknown>): Promise<void> {
    return this.#host.chooseFiles(
      paths.map((path) => resolve(path)),
      trigger,
    );
  }

  /** The path of the file that `trigger` saves or downloads, under the name that the lab proposes. */
  saveFile(trigger: () => Promise<unknown>): Promise<string> {
    return this.#host.saveFile(mkdtempSync(join(this.folder, 'saved-')), trigger);
  }

  /** Drags files from the disk onto the middle of the window. */
  async dropFiles(paths: string[]): Promise<void> {
    const { width, height } = this.page.viewportSize()!;
    const data = { items: [], files: paths.map((path) => resolve(path)), dragOperationsMask: 1 };
    const devTools = await this.page.context().newCDPSession(this.page);
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await devTools.send('Input.dispatchDragEvent', { type, x: width / 2, y: height / 2, data });
    }
    await devTools.detach();
  }

  async #watch(page: Page): Promise<void> {
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
    page.on('pageerror', (error) => this.errors.push(error.message));
    // Electron's page is already loading by the time a test can listen.
    const earlier = (await page.consoleMessages()).filter((message) => message.type() === 'error');
    this.errors.push(...earlier.map((message) => message.text()), ...(await page.pageErrors()).map(String));
  }
}
