import type { Locator } from '@playwright/test';
import { savedRuns, saveRun, tinyExperiment } from './steps/experiments';
import { burstExperiment } from './steps/results';
import {
  button,
  expectAccessibleInBothThemes,
  expectStatus,
  field,
  goTo,
  pickAction,
  title,
} from './steps/window';
import { expect, test } from './support';

test('runs can be searched, sorted, described, filtered, and deleted with undo', async ({ app, page }) => {
  await goTo(page, 'Saved runs');
  await expect(page.getByText('No saved runs yet')).toBeVisible();
  for (const name of ['Beta', 'Alpha', 'Gamma']) await saveRun(app, tinyExperiment(name, 1));
  const names = page.getByRole('table').getByRole('link');
  await expect(names).toHaveText(['Gamma', 'Alpha', 'Beta']);
  await page.getByRole('columnheader', { name: 'Name' }).press('Enter');
  await expect(names).toHaveText(['Alpha', 'Beta', 'Gamma']);

  await pickAction(page, 'Actions for Beta', 'Rename');
  const dialog = page.getByRole('dialog');
  await expect(field(dialog, 'Name')).toBeFocused();
  await field(dialog, 'Name').fill('<b>Delta</b>');
  await dialog.getByLabel('Tags', { exact: true }).fill('review');
  await page.keyboard.press('Enter');
  await field(dialog, 'Notes').fill('For the 100% case');
  await expectAccessibleInBothThemes(page);
  await button(dialog, 'Save').click();
  await expect(page.getByRole('row', { name: /<b>Delta<\/b>/ })).toContainText(/review.*For the 100% case/);
  await expectAccessibleInBothThemes(page);

  await page.keyboard.press('/');
  await page.keyboard.type('100%');
  await expect(names).toHaveText(['<b>Delta</b>']);
  await page.keyboard.type(' nonsense');
  await button(page, 'Show all runs').click();
  await page.getByRole('search').getByLabel('Tags', { exact: true }).fill('rev');
  await page.getByRole('option', { name: 'review' }).click();
  await page.keyboard.press('Escape');
  await expect(names).toHaveText(['<b>Delta</b>']);
  await button(page, 'Clear Tags').click();

  for (const name of ['Alpha', 'Gamma']) await page.getByRole('checkbox', { name: `Select ${name}` }).check();
  await button(page, 'Delete').click();
  await expect(names).toHaveText(['<b>Delta</b>']);
  await button(page, 'Undo').click();
  await expect(names).toHaveCount(3);
});

test('deleting asks about selected runs that are not shown, and can be undone after a restart', async ({
  app,
}) => {
  let { page } = app;
  for (const name of ['Beta', 'Alpha', 'Gamma']) await saveRun(app, tinyExperiment(name, 1));
  const names = (): Locator => page.getByRole('table').getByRole('link');
  await goTo(page, 'Saved runs');
  await expect(names()).toHaveCount(3);
  await expect(button(page, /^Recently deleted/)).toBeHidden();
  await page.getByRole('checkbox', { name: 'Select every run on this page' }).check();
  await field(page, 'Search runs').fill('Alpha');
  await expect(names()).toHaveText(['Alpha']);
  await button(page, 'Delete').dblclick({ delay: 100 });
  await expect(page.getByRole('dialog')).toContainText('2 of the 3 selected runs are hidden');
  await expectAccessibleInBothThemes(page);
  await button(page, 'Delete the 1 shown').click();
  await expect(page.getByText('No run matches')).toBeVisible();
  expect(await savedRuns(app)).toHaveLength(2);
  await button(page, 'Delete').click();
  await button(page, 'Delete all 2').click();
  await expect(page.getByText('Deleted 2 runs')).toBeVisible();

  page = await app.restart();
  await goTo(page, 'Saved runs');
  await button(page, 'Recently deleted (3)').click();
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([/Gamma/, /Beta/, /Alpha/]);
  await expectAccessibleInBothThemes(page);
  await button(page, 'Restore Gamma').dblclick({ delay: 100 });
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([/Beta/, /Alpha/]);
  await button(page, 'Restore all').click();
  await expect(names()).toHaveText(['Gamma', 'Alpha', 'Beta']);
  await expect(button(page, /^Recently deleted/)).toBeHidden();
});

test('a run can be run again, and the two compared', async ({ app, page }) => {
  await saveRun(app, tinyExperiment());
  await goTo(page, 'Saved runs');
  await pickAction(page, 'Actions for Tiny', 'Run again');
  await expectStatus(page, 'Completed');
  await pickAction(page, 'Actions for Tiny', 'Verify');
  await expect(page.getByText('4 trials ran again with identical results')).toBeVisible();

  await page.keyboard.press('ControlOrMeta+2');
  await expect(button(page, 'Compare')).toBeDisabled();
  await page.getByRole('checkbox', { name: 'Select every run on this page' }).check();
  await button(page, 'Compare').click();
  await expect(title(page)).toContainText(/compar/i);
  for (const { id } of await savedRuns(app)) await expect(page).toHaveURL(new RegExp(id));
});

test('checks stand under their run, go along in its export, and stand alone without it', async ({
  app,
  page,
}) => {
  await app.cli('run', app.writeFile('burst.yaml', burstExperiment('Burst', 2)), '--jobs', '1');
  await saveRun(app, tinyExperiment('Later', 1));
  await app.cli('robustness', 'burst.yaml', '--seeds', '2', '--jobs', '1');
  await goTo(page, 'Saved runs');
  const names = page.getByRole('table').getByRole('link');
  await expect(names).toHaveText(['Later', 'Burst', 'Robustness']);
  await expect(page.getByRole('cell', { name: /^Under Burst:/ })).toBeVisible();
  await expectAccessibleInBothThemes(page);

  await app.cli('export', 'Burst', '--output', 'burst.json');
  await page.getByRole('checkbox', { name: 'Select Burst', exact: true }).check();
  await button(page, 'Delete').click();
  await expect(names).toHaveText(['Burst: robustness', 'Later']);
  await page.getByRole('checkbox', { name: 'Select Burst: robustness' }).check();
  await button(page, 'Delete').click();
  await expect(names).toHaveText(['Later']);
  await app.cli('import', 'burst.json');
  await expect(names).toHaveText(['Later', 'Burst', 'Robustness']);
});
