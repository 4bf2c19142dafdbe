import type { Locator, Page } from '@playwright/test';
import { saveRun, tinyExperiment } from './steps/experiments';
import { button, expectAccessibleInBothThemes, field, title, yamlEditor } from './steps/window';
import { expect, test } from './support';

async function moveTo(page: Page, target: Locator, key = 'Tab'): Promise<void> {
  await expect(target).toBeVisible();
  const isFocused = () => target.evaluate((element) => element === document.activeElement);
  for (let presses = 0; presses < 100 && !(await isFocused()); presses++) await page.keyboard.press(key);
  await expect(target).toBeFocused();
}

test('a saved run is renamed and reopened in the editor without the mouse', async ({ app, page }) => {
  await saveRun(app, tinyExperiment());
  await page.keyboard.press('ControlOrMeta+2');
  const pick = async (run: string, action: string) => {
    await moveTo(page, button(page, `Actions for ${run}`));
    await page.keyboard.press('Enter');
    await moveTo(page, page.getByRole('menuitem', { name: action }), 'ArrowDown');
    await page.keyboard.press('Enter');
  };
  await pick('Tiny', 'Rename');
  await expect(field(page, 'Name')).toBeFocused();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type('Typed\n');
  await expect(button(page, 'Actions for Typed')).toBeFocused();

  await pick('Typed', 'Edit its experiment');
  await moveTo(page, yamlEditor(page));
  await page.keyboard.press('Escape');
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Shift+Tab');
  await expect(button(page, 'Policies')).toBeFocused();
  await page.keyboard.press('Enter');
  await moveTo(
    page,
    page.getByRole('region', { name: 'Policies' }).getByRole('combobox').locator('input').first(),
  );
});

test('the shortcuts are listed, and the chosen theme is remembered', async ({ app, page }) => {
  await expect(title(page)).toHaveText('Experiments');
  await page.keyboard.press('Shift+F1');
  await expect(page.getByRole('dialog')).toContainText(/Switch Theme(Ctrl|Cmd)\+Shift\+L/);
  await expectAccessibleInBothThemes(page);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.keyboard.press('ControlOrMeta+Shift+L');
  await expect(page.locator('.v-application')).toContainClass('v-theme--dark');
  await expect((await app.restart()).locator('.v-application')).toContainClass('v-theme--dark');
});
