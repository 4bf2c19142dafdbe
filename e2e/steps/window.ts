import type { Locator, Page } from '@playwright/test';
import { expect, expectAccessible, type LabApp } from '../support';

export const button = (within: Page | Locator, name: string | RegExp): Locator =>
  within.getByRole('button', { name, exact: true });

export const field = (within: Page | Locator, name: string): Locator =>
  within.getByRole('textbox', { name, exact: true });

export const title = (page: Page): Locator => page.getByRole('heading', { level: 1 });

export const yamlEditor = (page: Page): Locator => field(page, 'Experiment as YAML');

/** Waits to arrive: the old screen stays, and would answer locators, until the new one's code has loaded. */
export async function goTo(page: Page, place: string): Promise<void> {
  const link = page
    .getByRole('navigation', { name: 'Main' })
    .getByRole('link', { name: new RegExp(`^${place}`) });
  const route = await link.getAttribute('href');
  await link.click();
  await expect(page).toHaveURL(({ hash }) => route?.endsWith(hash.split('?')[0]) === true);
}

export async function pickAction(page: Page, menu: string, action: string | RegExp): Promise<void> {
  await button(page, menu).first().click();
  await page.getByRole('menuitem', { name: action }).click();
}

/** Opens the text as a file, and gives that file's path. */
export async function openInEditor(app: LabApp, text: string): Promise<string> {
  const path = app.writeFile('opened.yaml', text);
  await goTo(app.page, 'Experiments');
  await app.chooseFiles([path], () => button(app.page, 'Open a file').click());
  await expect(yamlEditor(app.page)).toBeVisible();
  return path;
}

export const expectStatus = (page: Page, status: string): Promise<void> =>
  expect(page.getByRole('main').locator('header').first().getByText(status, { exact: true })).toBeVisible({
    timeout: 120_000,
  });

export async function expectAccessibleInBothThemes(page: Page): Promise<void> {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('.v-application')).toContainClass(`v-theme--${colorScheme}`);
    await expectAccessible(page);
  }
}
