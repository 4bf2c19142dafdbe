import { readFileSync } from 'node:fs';
import { latestRun, savedRuns, tinyExperiment } from './steps/experiments';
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

test('edits in the form reach the YAML, keep its comments, and decide the run', async ({ app, page }) => {
  await openInEditor(app, tinyExperiment());
  await expect(page.getByText('2 variants × 2 seeds')).toBeVisible();

  await field(page, 'Seeds').fill('3');
  await page.getByRole('combobox', { name: 'Add axis' }).last().fill('heap');
  await page.getByRole('option', { name: /^heap/ }).click();
  await field(page, 'Values of heap').fill('8MiB, 200MiB');
  await expect(page.getByText('12 trials')).toBeVisible();
  await expectAccessibleInBothThemes(page);
  const saved = await app.saveFile(() => pickAction(page, 'More actions', 'Save as a file'));
  expect(readFileSync(saved, 'utf8')).toBe(`${tinyExperiment('Tiny', 3)}sweep:\n  heap: [8MiB, 200MiB]\n`);

  await page.keyboard.press('ControlOrMeta+Enter');
  await expectStatus(page, 'Completed');
  const { trials } = await latestRun(app);
  expect(trials.map(({ metrics }) => metrics.oom)).toEqual([...Array(6).fill(false), ...Array(6).fill(true)]);
});

test('the YAML completes and explains keys, and the form follows it', async ({ app, page }) => {
  await openInEditor(app, tinyExperiment());
  await yamlEditor(page).getByText('memory: 96MiB').click();
  await page.keyboard.press('End');
  await page.keyboard.type('\nwi');
  await page.getByRole('option', { name: 'wired' }).click();
  await page.keyboard.type('8MiB');
  await expect(field(page, 'Wired memory')).toHaveValue('8MiB');

  await yamlEditor(page).getByText('duration', { exact: true }).hover();
  await expect(page.locator('.cm-help')).toContainText('Simulated time');
});

test('a mistake is shown at its place with a remedy, and nothing runs', async ({ app, page }) => {
  await openInEditor(app, tinyExperiment().replace('memory:', 'memroy:'));
  const problems = page.getByRole('region', { name: 'Problems' });
  await expect(problems).toContainText(/Did you mean "memory"\?\s+line 16/);
  await expect(page.locator('.cm-lintRange-error')).toHaveText('memroy');
  await expect(button(page, 'Run')).toBeDisabled();
  await expectAccessibleInBothThemes(page);
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(page.getByText('Could not start the run')).toBeVisible();
  expect(await savedRuns(app)).toEqual([]);
  await button(page, 'Dismiss').click();

  await button(problems, /memroy/).click();
  await page.keyboard.insertText('memory');
  await expect(button(page, 'Run')).toBeEnabled();
  await field(page, 'RAM').fill('plenty');
  await expect(field(page, 'RAM')).toHaveAccessibleDescription(/Expected a size/);

  await field(page, 'RAM').fill('96MiB');
  await field(page, 'Parameters that it sets').first().fill('hint: prefech');
  await expect(field(page, 'Parameters that it sets').first()).toHaveAccessibleDescription(/is not an op/);
  await expect(page.locator('.cm-lintRange-error')).toHaveText('prefech');
});

test('a field shows the value that will run, or says what overrides it', async ({ app, page }) => {
  await openInEditor(app, tinyExperiment().replace('hint: always_need', '$&, system.memory: 128MiB'));
  await expect(page.getByRole('combobox', { name: 'Arch' }).last()).toHaveAttribute('placeholder', 'arm64');
  await expect(field(page, 'RAM')).toHaveAccessibleDescription(
    'Overridden by the variant ALWAYS_NEED: 128MiB.',
  );

  await field(page, 'Parameters that it sets').last().fill('hint: always_need');
  await page.getByRole('combobox', { name: 'Add axis' }).last().fill('RAM');
  await expect(page.getByRole('option')).toHaveText([/^system.memory/]);
  await page.getByRole('option').click();
  await field(page, 'Values of system.memory').fill('80MiB, 1GiB');
  await expect(field(page, 'RAM')).toHaveAccessibleDescription('Overridden by the sweep: 80MiB, 1GiB.');
  await expectAccessibleInBothThemes(page);
});

test('a parameter is renamed with its uses, a key at a time', async ({ app, page }) => {
  await openInEditor(app, tinyExperiment());
  await field(page, 'Parameter').first().clear();
  await page.keyboard.type('heaped');
  const saved = await app.saveFile(() => pickAction(page, 'More actions', 'Save as a file'));
  expect(readFileSync(saved, 'utf8')).toBe(tinyExperiment().replaceAll('hint', 'heaped'));
});

test('a double press saves, duplicates and runs once', async ({ app, page }) => {
  await openInEditor(app, tinyExperiment());
  await button(page, 'Run').dblclick();
  await expectStatus(page, 'Completed');
  expect(await savedRuns(app)).toHaveLength(1);

  await pickAction(page, 'Actions for Tiny', 'Edit its experiment');
  await field(page, 'Name').fill('Twice');
  await button(page, 'Save').dblclick();
  await expect(page.getByText('twice.yaml: one of your experiments')).toBeVisible();
  await button(page, 'More actions').click();
  await page.getByRole('menuitem', { name: 'Duplicate' }).dblclick();
  await expect(title(page)).toHaveText('Twice (copy)');
  await goTo(page, 'Experiments');
  await expect(page.getByRole('heading', { name: /^Twice/ })).toHaveCount(2);
});

test('a new experiment has its mistakes marked too', async ({ page }) => {
  await button(page, 'New experiment').click();
  await field(page, 'Wired memory').fill('lots');
  await expect(page.locator('.cm-lintRange-error')).toHaveText('lots');
  await field(page, 'Question').clear();
  await field(page, 'Wired memory').clear();
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText('No problems');
});

test('saving asks before it replaces what another program wrote', async ({ app, page }) => {
  test.skip(!app.electron, 'A browser edits a copy of the file.');
  const path = await openInEditor(app, tinyExperiment());
  await field(page, 'Name').fill('Mine');
  app.writeFile('opened.yaml', tinyExperiment('Theirs'));
  await button(page, 'Save').click();
  await expect(page.getByRole('dialog')).toContainText('has changed on disk');
  expect(readFileSync(path, 'utf8')).toBe(tinyExperiment('Theirs'));
  await button(page, 'Replace').click();
  await expect.poll(() => readFileSync(path, 'utf8')).toBe(tinyExperiment('Mine'));
});

test('a pasted command line sets boot options, and refuses a near miss', async ({ app, page }) => {
  await openInEditor(app, tinyExperiment());
  await button(page, 'Paste command line').click();
  const dialog = page.getByRole('dialog');
  await field(dialog, 'Boot arguments').fill('kernel.oom.critcal-mb=100');
  await expect(dialog).toContainText('Did you mean "kernel.oom.critical-mb"?');
  await field(dialog, 'Boot arguments').fill(
    'console.shell=true kernel.oom.critical-mb=400 kernel.oom.evict-at-warning kernel.oom.warning-mb=300',
  );
  await expect(dialog).toContainText('Left out: 1 option at Zircon’s default');
  await expect(dialog).toContainText(/unrelated.*console\.shell/);
  await expectAccessibleInBothThemes(page);
  await button(dialog, 'Apply 2 options').click();

  await expect(yamlEditor(page)).toContainText('kernel.oom.evict-at-warning: true');
  await page.getByRole('combobox', { name: 'kernel.oom.evict-at-warning', exact: true }).last().click();
  await page.getByRole('option', { name: 'false' }).click();
  await expect(yamlEditor(page)).toContainText('kernel.oom.evict-at-warning: false');
  await expect(field(page, 'Critical watermark')).toHaveValue('400');
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText(/warning-mb.*critical-mb/);
});

test('a shipped experiment is saved as a copy, which can be duplicated and deleted', async ({ page }) => {
  const first = page.getByRole('article').first();
  await expect(first.getByRole('heading')).toHaveAttribute('title', /loses-ties-wins/);
  await expectAccessibleInBothThemes(page);
  await button(first, 'Edit').click();
  await field(page, 'Name').fill('Mine');
  await page.keyboard.press('ControlOrMeta+S');
  await expect(page.getByText('mine.yaml: one of your experiments')).toBeVisible();
  await pickAction(page, 'More actions', 'Duplicate');
  await expect(title(page)).toHaveText('Mine (copy)');
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText('No problems');

  await goTo(page, 'Experiments');
  await pickAction(page, 'Actions for Mine', 'Delete');
  await button(page.getByRole('dialog'), 'Delete').click();
  await expect(
    page.getByRole('region', { name: 'Your experiments' }).getByRole('heading', { level: 3 }),
  ).toHaveText(['Mine (copy)']);
  await expect(page.getByRole('region', { name: 'Shipped with the lab' })).not.toContainText('Mine');
});

test('a threshold search starts from the editor', async ({ app, page }) => {
  await openInEditor(app, tinyExperiment());
  await button(page, 'Find threshold').click();
  const dialog = page.getByRole('dialog');
  await expect(field(dialog, 'From')).toHaveValue('4MiB');
  await field(dialog, 'To').fill('lots');
  await button(dialog, 'Search').click();
  await expect(dialog).toContainText(/did not start.*lots/);
  await expectAccessibleInBothThemes(page);
  await field(dialog, 'To').fill('100MiB');
  await button(dialog, 'Search').click();
  await expectStatus(page, 'Completed');
  await goTo(page, 'Saved runs');
  await expect(page.getByRole('row', { name: /Tiny/ })).toContainText('Threshold search');
});

test('costs, the killer and policies are folded until something in them is set or wrong', async ({
  app,
  page,
}) => {
  const withSystem = (keys: string): string =>
    tinyExperiment().replace('memory: 96MiB', `memory: 96MiB\n  ${keys}`);
  const retype = async (text: string): Promise<void> => {
    await yamlEditor(page).press('ControlOrMeta+A');
    await page.keyboard.press('Delete');
    await page.keyboard.insertText(text);
  };
  const openFolds = page.getByRole('heading').getByRole('button', { expanded: true });
  const harvest = page.getByRole('region', { name: 'Costs' }).getByLabel('Harvest', { exact: true }).last();
  await openInEditor(app, withSystem('policies: { hint_keeps_age: true }'));
  await expect(page.getByRole('heading').getByRole('button', { expanded: false })).toHaveText([
    'Costs',
    'Killer',
  ]);
  await expect(openFolds).toHaveText(['Policies']);
  await expectAccessibleInBothThemes(page);

  await retype(withSystem('costs: { harvest: 1ms }'));
  await expect(openFolds).toHaveText(['Costs', 'Policies']);
  await button(page, 'Costs').click();
  await expect(openFolds).toHaveText(['Policies']);
  await retype(withSystem('costs: { harvest: 1MiB }'));
  await expect(openFolds).toHaveText(['Costs', 'Policies']);
  await harvest.fill('');
  await expect(page.getByText('No problems')).toBeVisible();
  await expect(harvest).toBeFocused();
});
