import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { savedRuns } from './steps/experiments';
import { unfold } from './steps/results';
import { button, expectAccessibleInBothThemes, goTo, title } from './steps/window';
import { expect, test } from './support';

test('the first card says what it teaches, then pictures its last result; a seed shows its draws', async ({
  app,
  page,
}) => {
  const card = page.getByRole('article').filter({ hasText: 'Start here' });
  await button(card, 'About what it teaches').focus();
  await expect(
    page
      .getByRole('tooltip', { name: /^It loses to a fast burst/ })
      .locator('div')
      .first(),
  ).toBeVisible();
  await expect(card).not.toContainText('Your last result');

  await button(card, 'Run').click();
  await expect(page.getByText('Completed', { exact: true })).toBeVisible({ timeout: 90_000 });
  await goTo(page, 'Experiments');
  await expect(card.getByRole('img')).toHaveAccessibleName(
    /ran out of memory: PREFETCH [\d.]+%, ALWAYS_NEED [\d.]+%/,
  );
  await expect(card).not.toContainText('not of the file as it stands');
  await expect(page.getByRole('link', { name: 'Your last result' })).toHaveCount(1);
  await expectAccessibleInBothThemes(page);

  await app.cli('run', 'loses-ties-wins', '--seeds', '1', '--set', 'heap=8MiB', '--jobs', '1');
  await expect(card).toContainText('not of the file as it stands');
  await card.getByRole('link', { name: 'Your last result' }).click();
  await unfold(page, 'Seeds');
  await page.getByRole('link', { name: /^Seed 1:/ }).click();
  await expect(title(page)).toHaveText('Seed 1');
  await page.getByRole('tab', { name: 'Draws' }).click();
  await expect(page.getByRole('tabpanel').getByRole('row', { name: /^start/ })).toHaveText(
    /^start\s*1[23]\d\.\d\d s$/,
  );
  await expectAccessibleInBothThemes(page);
});

test("a copy's result shows on the copy's card alone", async ({ app, page }) => {
  const { stdout } = await app.cli('experiments', 'reuse-after-pressure');
  mkdirSync(join(app.folder, 'experiments'), { recursive: true });
  app.writeFile('experiments/reuse-after-pressure.yaml', stdout.replace(/^name: .*/m, 'name: My copy'));
  for (const origin of ['shipped', 'user'])
    await app.cli('run', `${origin}:reuse-after-pressure`, '--seeds', '1', '--jobs', '1');
  const [ofCopy, ofShipped] = await savedRuns(app);
  await page.reload();
  const links = page.getByRole('link', { name: 'Your last result' });
  await expect(links).toHaveCount(2);
  await expect(links.first()).toHaveAttribute('href', new RegExp(ofCopy.id));
  await expect(links.last()).toHaveAttribute('href', new RegExp(ofShipped.id));
});
