import { button, field, goTo, title } from './steps/window';
import { expect, test } from './support';

test.beforeEach(async ({ page }) => {
  await button(page, 'New experiment').click();
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText('No problems');
  await field(page, 'Name').fill('Half done');
});

test('edits outlast a visit elsewhere, and nothing replaces them unasked', async ({ page }) => {
  const editAnother = async (answer: string) => {
    await goTo(page, 'Experiments');
    await button(page.getByRole('article').last(), 'Edit').click();
    await button(page.getByRole('dialog', { name: /Save your edits/ }), answer).click();
  };
  await editAnother('Cancel');
  await goTo(page, 'Editor');
  await expect(title(page)).toHaveText('Half done');

  await editAnother('Save');
  await field(page, 'Name').fill('Not wanted');
  await goTo(page, 'Experiments');
  await button(page.getByRole('article', { name: 'Half done' }), 'Edit').click();
  await button(page.getByRole('dialog'), 'Discard').click();
  await expect(title(page)).toHaveText('Half done');
  await goTo(page, 'Experiments');
  await expect(page.getByRole('region', { name: 'Your experiments' }).getByRole('article')).toHaveCount(1);
});

test('edits outlast a reload and a restart', async ({ app, page }) => {
  const questions: string[] = [];
  page.on('dialog', (dialog) => {
    questions.push(dialog.type());
    return dialog.accept();
  });
  await page.reload();
  await expect(title(page)).toHaveText('Half done');
  expect(questions).toEqual(app.electron ? [] : ['beforeunload']);

  const restarted = await app.restart();
  await expect(restarted.getByText(/Your unsaved edits .* were kept/)).toBeVisible();
  await goTo(restarted, 'Editor');
  await expect(field(restarted, 'Name')).toHaveValue('Half done');
});
