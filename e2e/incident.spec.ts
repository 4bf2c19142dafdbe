import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { savedRuns } from './steps/experiments';
import { answer, block, chart, expectDrawn, section, unfold } from './steps/results';
import { button, title } from './steps/window';
import { expect, expectAccessible, test } from './support';

const deviceFile = (name: string): string =>
  join(import.meta.dirname, '../main/import/fixtures/device', name);

const account = (page: Page): Locator => section(page, 'What was imported');

test('a dropped incident is told, replayed and set beside the device', async ({ app, page }) => {
  await expect(title(page)).toHaveText('Experiments');
  await app.dropFiles(['stats.csv', 'log.kernel.txt', 'product.json5'].map(deviceFile));
  await expect(account(page)).toContainText(/ran out of memory at 253\.8 s.*Assumed.*hinted/);
  await expect(account(page).getByRole('status')).toContainText('the device');
  expect(await savedRuns(app)).toMatchObject([{ status: 'completed' }]);

  await page.getByRole('link', { name: 'See the agreement' }).click();
  const agreement = section(page, 'Answer');
  await expect(answer(page)).toContainText('the device');
  await expect(block(page, 'main-assumptions')).toContainText(/demand grows by \d+ MiB more/);
  await expect(chart(page, 'agreement')).toBeInViewport();
  await expectDrawn(chart(page, 'agreement'));
  await expect(agreement.getByRole('table')).toContainText(/Time of OOM.*fits/);
  await expectAccessible(page);

  const row = (await unfold(page, 'Fit to the device'))
    .getByRole('row', { name: 'does not fit' })
    .first()
    .getByRole('button');
  const [place] = /hinted = \d+%/.exec(await row.innerText())!;
  await row.click();
  await expect(agreement).toContainText(`against the device at ${place}`);
  await expect(page.getByTestId('survival')).toContainText(place);
  await block(page, 'scorecard').getByRole('button').first().click();

  await button(page, 'Would PREFETCH have survived?').click();
  await expect(section(page, 'Errors against the device')).toContainText('PREFETCH');
  await expect(page.getByText('Device (observed)')).toHaveCount(2);
  await expectAccessible(page);

  await app.cli('export', 'latest', '--output', 'report.html');
  expect(readFileSync(join(app.folder, 'report.html'), 'utf8')).toMatch(
    /Time of OOM.*The simulation against the device/s,
  );

  for (const [question, name] of [
    ['Does it hold?', /robustness of/],
    ['What should we change?', /advice for/],
  ] as const) {
    await page.goBack();
    await button(page, question).click();
    await expect(title(page)).toHaveText(name);
  }
});

test('a log alone is replayed, and a configuration alone waits to be run', async ({ app, page }) => {
  await expect(title(page)).toHaveText('Experiments');
  await app.dropFiles([deviceFile('product.json5')]);
  await expect(account(page)).toContainText('Ready to run');
  expect(await savedRuns(app)).toEqual([]);

  await app.dropFiles([deviceFile('log.kernel.txt')]);
  await expect(account(page).getByRole('status')).toContainText('the device');
  await app.chooseFiles([deviceFile('stats.csv')], () => button(page, /Add more/).click());
  await expect(account(page)).toContainText(/readings of the memory counters/);
});
