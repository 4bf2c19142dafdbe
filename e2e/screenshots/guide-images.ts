/** Makes docs/images by using the lab in Electron, on the shipped experiments as they are. */
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { PROJECT_FOLDER } from '../../main/cli/testing/vmolab';
import { answer, chart, expectDrawn, unfold } from '../steps/results';
import { button, field, goTo, pickAction } from '../steps/window';
import { expect, test } from '../support';

const BURST = 'Burst after a cold hinted set';
const EAGER = 'Burst with eager reclamation';

/** Waits until the window has stopped changing. */
async function capture(page: Page, name: string, colorScheme: 'light' | 'dark' = 'light'): Promise<void> {
  await page.emulateMedia({ colorScheme });
  await page.mouse.move(90, 500);
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  await expect(button(page, 'Dismiss')).toHaveCount(0);
  const path = join(PROJECT_FOLDER, 'docs/images', `${name}.png`);
  let previous: Buffer = Buffer.alloc(0);
  const isStill = async (): Promise<boolean> => {
    const [before, now] = [previous, await page.screenshot({ path })];
    previous = now;
    return now.equals(before);
  };
  await expect.poll(isStill, { intervals: [3000] }).toBe(true);
}

async function finish(page: Page): Promise<void> {
  await expect(page.getByText('Completed', { exact: true })).toBeVisible();
  await expect(answer(page)).not.toContainText('So far');
}

test('the images of the guide and the README', async ({ app, page }) => {
  await expect(page.getByRole('article').first()).toBeVisible();
  await capture(page, 'gallery');

  await button(page.getByRole('article', { name: 'Starnix app launches' }), 'Run').click();
  await finish(page);
  await expectDrawn(chart(page, 'sweep-oom').first());
  await capture(page, 'results');

  await goTo(page, 'Experiments');
  await button(page.getByRole('article', { name: BURST }), 'Run').click();
  await finish(page);
  await expectDrawn(chart(page, 'sweep-oom').first());
  await capture(page, 'answer');
  await unfold(page, 'Seeds');
  await page
    .getByRole('link', { name: /^Seed \d+: .*OOM/ })
    .first()
    .click();
  await expect(page.getByRole('tabpanel')).toContainText('ran out of memory');
  await button(page, 'Zoom to OOM').click();
  await capture(page, 'trial', 'dark');

  await goTo(page, 'Saved runs');
  await pickAction(page, `Actions for ${BURST}`, 'Edit its experiment');
  await field(page, 'Name').fill(EAGER);
  await page.getByRole('checkbox', { name: 'Eager reclamation' }).check();
  await button(page, 'Save').click();
  await expect(page.getByText('one of your experiments')).toBeVisible();
  await capture(page, 'editor');
  await button(page, 'Run').click();
  await finish(page);

  await goTo(page, 'Saved runs');
  await pickAction(page, `Actions for ${EAGER}`, 'Rename');
  await page.getByRole('dialog').getByLabel('Tags', { exact: true }).fill('design review');
  await field(page, 'Notes').fill('The same burst, with no shortest time between agings');
  await button(page, 'Save').click();
  for (const name of [BURST, EAGER]) await page.getByRole('checkbox', { name: `Select ${name}` }).check();
  await capture(page, 'saved-runs');
  await button(page, 'Compare').click();
  await expect(answer(page)).toContainText('(with eager reclamation)');
  await capture(page, 'compare');

  await app.dropFiles([join(PROJECT_FOLDER, 'experiments/traces/python3-import-json.csv')]);
  await expect(page.getByText('Ready to run')).toBeVisible();
  await capture(page, 'import');
});

test('the image of an incident', async ({ app, page }) => {
  await expect(page.getByRole('article').first()).toBeVisible();
  const folder = join(PROJECT_FOLDER, 'main/import/fixtures/device');
  await app.dropFiles(['stats.csv', 'log.kernel.txt'].map((name) => join(folder, name)));
  await page.getByRole('link', { name: 'See the agreement' }).click();
  await finish(page);
  await expect(chart(page, 'agreement')).toBeVisible();
  await capture(page, 'incident');
});
