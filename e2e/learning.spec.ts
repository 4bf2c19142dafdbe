import { button, expectAccessibleInBothThemes, goTo, title } from './steps/window';
import { expect, test } from './support';

test('a lesson is stepped through from the keyboard', async ({ page }) => {
  await page
    .getByRole('region', { name: 'Lessons' })
    .getByRole('link', { name: /What ALWAYS_NEED does/ })
    .click();
  const step = page.getByRole('region', { name: 'This step' });
  await expect(step).toContainText('Step 1 of 9');
  for (let presses = 0; presses < 5; presses++) await page.keyboard.press('ArrowRight');
  await expect(step).toContainText(/Background eviction.*ZX_OK.*reclaimed 4 pages/);
  await expect(page.getByRole('img', { name: 'prefetched: ....' })).toBeVisible();
  await expect(
    page.getByRole('img', { name: 'hinted: 0000, always-need on pages 0, 1, 2, 3' }),
  ).toBeVisible();
  await expectAccessibleInBothThemes(page);

  await page.keyboard.press('End');
  await page.getByRole('link', { name: /^Next lesson/ }).click();
  await expect(title(page)).toHaveText('ALWAYS_NEED is not a pin');
  await expect(step).toContainText('Step 1 of');
});

test('a script that is dropped or opened is run, and never saved', async ({ app, page }) => {
  const steps = [
    { do: 'pager_create_vmo', as: 'file', size: 4096 * 70 },
    { do: 'vmo_read', vmo: 'file', offset: 0, size: 4096, expect: { pagerRequests: [] } },
  ];
  await expect(title(page)).toHaveText('Experiments');
  await app.dropFiles([app.writeFile('mine.json', JSON.stringify({ steps }))]);
  await expect(page.getByText('Failed: 1 of 2 steps (2).')).toBeVisible();
  await button(page, 'Next failure').click();
  await expect(page.getByRole('region', { name: 'This step' })).toContainText(
    'expected none, observed file [0, 4096)',
  );
  await expectAccessibleInBothThemes(page);

  await goTo(page, 'Experiments');
  const slip = app.writeFile('slip.json', '{"steps": [{"do": "vmo_reed"}]}');
  await app.chooseFiles([slip], () => button(page, 'Open a file').click());
  await expect(page.getByRole('main')).toContainText(/The script was not run.*slip\.json.*vmo_read/);

  await goTo(page, 'Experiments');
  await expect(page.getByRole('article').first()).toBeVisible();
  await expect(page.getByRole('region', { name: 'Your experiments' })).toBeHidden();
});

test('Help opens the docs, with their images and the links between them', async ({ page }) => {
  await expect(title(page)).toHaveText('Experiments');
  await page.keyboard.press('F1');
  const text = page.getByRole('article');
  await expect(page).toHaveURL(/help\/guide$/);
  await expect(text.getByRole('img').first()).not.toHaveJSProperty('naturalWidth', 0);

  await page
    .getByRole('navigation', { name: 'Help pages' })
    .getByRole('link', { name: 'Syscall scripts' })
    .click();
  await expectAccessibleInBothThemes(page);
  await text.getByRole('link', { name: 'boot options' }).click();
  await expect(text.getByRole('heading', { name: 'Boot options' })).toBeInViewport();
  await page.goBack();
  await expect(title(page)).toHaveText('Syscall scripts');
});
