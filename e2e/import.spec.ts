import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { latestRun, savedRuns, saveRun, tinyExperiment } from './steps/experiments';
import {
  button,
  expectAccessibleInBothThemes,
  expectStatus,
  field,
  goTo,
  openInEditor,
  pickAction,
  title,
  yamlEditor,
} from './steps/window';
import { expect, test } from './support';

const fixture = (name: string): string => join(import.meta.dirname, '../main/import/fixtures', name);

test('a dropped capture is accounted for, and runs', async ({ app, page }) => {
  await expect(title(page)).toHaveText('Experiments');
  await app.dropFiles([fixture('capture.json')]);
  const account = page.getByRole('region', { name: 'What was imported' });
  await expect(account).toContainText(/Found.*processes.*Assumed/);
  await expectAccessibleInBothThemes(page);

  await button(account, 'Edit').click();
  await expect(yamlEditor(page)).toContainText('capture:');
  await field(page, 'Seeds').fill('1');
  await button(page, 'Run').click();
  await expectStatus(page, 'Completed');
  expect((await latestRun(app)).trials.length).toBeGreaterThan(1);
});

test('a CSV that is refused imports once its encoding and columns are given', async ({ app, page }) => {
  const rows = 'Zeit;Block;Größe\r\n0;8;4096\r\n1;16;8192\r\n2;8;4096\r\n';
  await goTo(page, 'Import');
  await expectAccessibleInBothThemes(page);
  await app.chooseFiles([app.writeFile('disk.csv', Buffer.from(rows, 'latin1'))], () =>
    button(page, 'Choose files').click(),
  );
  await expect(page.getByText('Nothing was imported')).toBeVisible();
  await expectAccessibleInBothThemes(page);

  await expect(page.getByRole('main').getByRole('alert').first()).toContainText('with the option Columns');
  await field(page, 'Encoding').fill('windows-1252');
  await field(page, 'Columns').fill('time=Zeit,offset=Block,length=Größe');
  await field(page, 'Time unit').fill('s');
  await field(page, 'Offset unit').fill('512');
  await button(page, 'Import again').click();
  await expect(page.getByRole('region', { name: 'What was imported' })).toContainText(/3 distinct/);
});

test('an error fills in the options that it knows, and a second try replaces the first', async ({
  app,
  page,
}) => {
  await expect(title(page)).toHaveText('Experiments');
  await app.dropFiles([app.writeFile('disk.csv', 'time_us,op,size,lbn\n0,R,4096,8\n1,R,4096,16\n')]);
  await expect(page.getByRole('main').getByRole('alert').first()).toContainText('Offset unit "512"');
  await button(page, 'Fill in Columns and Offset unit').click();
  const account = page.getByRole('region', { name: 'What was imported' });
  await expect(account).toContainText('units of 512 bytes');
  await field(page, 'Offset unit').fill('4096');
  await button(page, 'Import again').click();
  await expect(account).toContainText(/as disk\.yaml.*units of 4,096 bytes/);
});

test("a device's files join as they are dropped, and each can be removed", async ({ app, page }) => {
  await expect(title(page)).toHaveText('Experiments');
  const account = page.getByRole('region', { name: 'What was imported' });
  await app.dropFiles([fixture('device/log.kernel.txt')]);
  await expect(account).toContainText('ran out of memory');
  await app.dropFiles([fixture('device/stats.csv')]);
  await expect(account).toContainText(/193 readings.*ran out of memory/);
  await button(page, 'Remove log.kernel.txt').click();
  await expect(account).toContainText(/stats\.yaml.*No file records an OOM/);
  expect(await savedRuns(app)).toHaveLength(1);

  await app.dropFiles([fixture('capture.json')]);
  await expect(account).toContainText('capture.yaml');
  await expect(button(page, /^Remove /)).toHaveCount(1);
});

test("a search's error speaks of its own fields, and mends them", async ({ app, page }) => {
  await openInEditor(app, tinyExperiment());
  await button(page, 'Find threshold').click();
  const dialog = page.getByRole('dialog');
  await field(dialog, 'From').fill('1GiB');
  await button(dialog, 'Search').click();
  await expect(dialog).toContainText('From and To: "1GiB" must be less');
  await button(dialog, 'Swap From and To').click();
  await expect(field(dialog, 'To')).toHaveValue('1GiB');
  await field(dialog, 'From').fill('1s');
  await field(dialog, 'To').fill('2s');
  await button(dialog, 'Search').click();
  await expect(dialog).toContainText('To: Expected a size');
  await button(dialog, /^Use 4MiB to/).click();
  await expect(field(dialog, 'From')).toHaveValue('4MiB');
});

test('an experiment in a legacy code page opens once that is named', async ({ app, page }) => {
  const path = app.writeFile('old.yaml', Buffer.from(tinyExperiment('Größe'), 'latin1'));
  await app.chooseFiles([path], () => button(page, 'Open a file').click());
  await field(page, 'Encoding').fill('windows-1252');
  await page.keyboard.press('Enter');
  await expect(field(page, 'Name')).toHaveValue('Größe');
});

test('a Lackey log asks for its maps file', async ({ app, page }) => {
  await goTo(page, 'Import');
  const log = app.writeFile('program.log', readFileSync(fixture('app.lackey.txt')));
  await app.chooseFiles([log], () => page.keyboard.press('ControlOrMeta+I'));
  await expect(page.getByRole('main').getByRole('alert').first()).toContainText('maps');
  await app.chooseFiles([fixture('app.maps.txt')], () => button(page, /Add a maps file/).click());
  await expect(page.getByText('Ready to run')).toBeVisible();
});

test('an exported run comes back, and opens at once', async ({ app, page }) => {
  const { id } = await saveRun(app, tinyExperiment());
  await app.cli('export', id, '--output', 'run.json');
  await goTo(page, 'Saved runs');
  await pickAction(page, 'Actions for Tiny', 'Delete');
  await expect(page.getByText('No saved runs yet')).toBeVisible();
  await app.dropFiles([join(app.folder, 'run.json')]);
  await expect(title(page)).toHaveText('Tiny');
  expect(await savedRuns(app)).toMatchObject([{ id }]);
});

test('a damaged file is refused by name, and leaves nothing behind', async ({ app, page }) => {
  await expect(title(page)).toHaveText('Experiments');
  await app.dropFiles([
    app.writeFile('cut-short.json', readFileSync(fixture('capture.json')).subarray(0, 300)),
  ]);
  await expect(page.getByRole('main').getByRole('alert').first()).toContainText(
    /Nothing was imported.*cut-short\.json/,
  );
  await goTo(page, 'Experiments');
  await expect(page.getByText('Experiments that you save appear here')).toBeVisible();
});
