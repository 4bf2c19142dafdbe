/** The fixture of every spec: the same `app` in Chromium and in Electron, on the real engine and database. */
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type Browser, type Page } from '@playwright/test';
import { launchChromium, NO_BROWSER } from './browser-host';
import { prepareElectron } from './electron-host';
import { VIEWPORT } from './host';
import { LabApp } from './lab-app';

export { expect, type LabApp };

export interface HostOption {
  hostName: 'chromium' | 'electron';
}

/** What a worker's tests share: the browser, if that is the host, or else the reason why the host cannot run. */
interface Platform {
  browser?: Browser;
  obstacle?: string;
}

export const test = base.extend<{ app: LabApp }, HostOption & { platform: Platform }>({
  hostName: ['chromium', { option: true, scope: 'worker' }],

  platform: [
    async ({ hostName }, use) => {
      if (hostName === 'chromium') {
        const browser = await launchChromium();
        if (!browser) console.log(`${NO_BROWSER} The specs in Chromium are skipped.`);
        await use(browser ? { browser } : { obstacle: NO_BROWSER });
        await browser?.close();
        return;
      }
      const { obstacle, release } = await prepareElectron();
      if (obstacle && process.env.VMOLAB_REQUIRE_ELECTRON) throw new Error(obstacle);
      if (obstacle) console.log(`${obstacle} The specs in Electron are skipped.`);
      await use({ obstacle });
      release();
    },
    { scope: 'worker', timeout: 600_000 },
  ],

  app: async ({ platform: { browser, obstacle } }, use, info) => {
    info.skip(obstacle !== undefined, obstacle);
    const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'vmolab-e2e-')));
    const context = await browser?.newContext({ viewport: VIEWPORT });
    const app = new LabApp(folder, context);
    await app.start();
    await use(app);
    if (info.status !== info.expectedStatus && !app.page.isClosed()) {
      await app.page.screenshot({ path: info.outputPath('failure.png') });
    }
    await app.close();
    await context?.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    expect(app.errors, 'console errors').toEqual([]);
  },

  page: ({ app }, use) => use(app.page),
});

/** Fails on any serious or critical finding of axe. */
export async function expectAccessible(page: Page): Promise<void> {
  // Colours caught in the middle of a fade would be measured as poor contrast.
  await page.waitForFunction(() =>
    document
      .getAnimations()
      .every(
        ({ playState, effect }) => playState !== 'running' || effect?.getTiming().iterations === Infinity,
      ),
  );
  // The legacy mode needs no second page, which Electron cannot open.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const findings = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`));
  expect(findings, 'accessibility findings').toEqual([]);
}
