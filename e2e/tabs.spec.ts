/** A browser opens only six connections to one server, whatever the number of its tabs. */
import type { Page } from '@playwright/test';
import { saveRun, tinyExperiment } from './steps/experiments';
import { button, field, goTo, title } from './steps/window';
import { expect, test } from './support';

test.skip(({ hostName }) => hostName === 'electron', 'The desktop app has no tabs.');

async function openTab(beside: Page): Promise<Page> {
  const tab = await beside.context().newPage();
  await tab.goto(beside.url());
  return tab;
}

async function expectListed(tabs: Page[], name: string): Promise<void> {
  for (const tab of tabs) await expect(tab.getByRole('link', { name, exact: true })).toBeVisible();
}

test('twenty tabs all follow the lab, also once the first has closed', async ({ app, page }) => {
  await saveRun(app, tinyExperiment('Before'));
  await goTo(page, 'Saved runs');
  const others: Page[] = [];
  while (others.length < 19) others.push(await openTab(page));
  await expectListed([page, ...others], 'Before');

  await page.close();
  await saveRun(app, tinyExperiment('After'));
  await expectListed(others, 'After');
});

test('a tab left from an earlier start says so, and follows the lab again with a new one', async ({
  app,
  page,
}) => {
  await goTo(page, 'Saved runs');
  const old = await openTab(page);
  const warning = old.getByText('The lab does not answer').first();
  await expect(old.getByRole('heading', { name: 'Saved runs', level: 1 })).toBeVisible();
  await app.close();
  await expect(warning).toBeVisible();

  await app.start();
  await expect(warning).toBeHidden();
  await goTo(app.page, 'Saved runs');
  await saveRun(app, tinyExperiment('After'));
  await expectListed([old, app.page], 'After');
});

test('each tab keeps its own draft, and a closed tab leaves its edits to the next', async ({ page }) => {
  await button(page, 'New experiment').click();
  await field(page, 'Name').fill('First');
  const second = await openTab(page);
  await button(second.getByRole('main'), 'New experiment').click();
  await field(second, 'Name').fill('Second');

  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await expect(title(page)).toHaveText('First');

  await second.close();
  await expect(title(await openTab(page))).toHaveText('Second');
});
