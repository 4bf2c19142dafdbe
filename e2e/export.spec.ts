import { readFileSync } from 'node:fs';
import { saveRun, tinyExperiment } from './steps/experiments';
import { openRoute } from './steps/results';
import { button, expectAccessibleInBothThemes, field, goTo, title } from './steps/window';
import { expect, test, type LabApp } from './support';

async function exportAs(app: LabApp, format: string): Promise<string> {
  const dialog = app.page.getByRole('dialog');
  await button(app.page, 'Export').click();
  await dialog.getByRole('radio', { name: new RegExp(`^${format}`) }).check();
  const path = await app.saveFile(() => button(dialog, 'Export').click());
  await expect(dialog).toBeHidden();
  return path;
}

const read = (path: string): string => readFileSync(path, 'utf8');

test('a run exports in every format', async ({ app, page }) => {
  const run = await saveRun(app, tinyExperiment());
  await goTo(page, 'Saved runs');
  await page.getByRole('link', { name: 'Tiny' }).click();
  await expect(title(page)).toHaveText('Tiny');

  await page.keyboard.press('ControlOrMeta+E');
  const dialog = page.getByRole('dialog');
  await field(dialog, 'Title').fill('Heaps & <hints>');
  await field(dialog, 'Notes').fill('Read this first');
  await expect(dialog.getByRole('radio', { name: 'PDF' })).toBeEnabled({
    enabled: app.electron !== undefined,
  });
  await expectAccessibleInBothThemes(page);
  const html = read(await app.saveFile(() => button(dialog, 'Export').click()));
  for (const part of ['Heaps &amp; &lt;hints&gt;', 'Read this first', 'Does a small heap fit?'])
    expect(html).toContain(part);
  expect(html).not.toMatch(/<script|Intervals and tests/);

  await button(page, 'Export').click();
  await dialog.getByRole('checkbox', { name: 'Include every table' }).check();
  expect(read(await app.saveFile(() => button(dialog, 'Export').click()))).toContain('Intervals and tests');

  expect(read(await exportAs(app, 'Markdown'))).toMatch(/^# Heaps[^]*!\[/);
  expect(
    read(await exportAs(app, 'CSV of trials'))
      .trim()
      .split('\n'),
  ).toHaveLength(1 + run.trials.length);
  expect(read(await exportAs(app, 'CSV of time series')).split('\n').length).toBeGreaterThan(
    100 * run.trials.length,
  );
  if (app.electron) expect(read(await exportAs(app, 'PDF'))).toMatch(/^%PDF/);

  await app.dropFiles([await exportAs(app, 'JSON')]);
  await expect(page.getByText('already among your saved runs')).toBeVisible();
});

test('several runs export as one comparison', async ({ app, page }) => {
  await saveRun(app, tinyExperiment('Small heap'));
  await saveRun(app, tinyExperiment('Large heap').replace('heap: 8MiB', 'heap: 200MiB'));
  await goTo(page, 'Saved runs');
  for (const name of ['Small heap', 'Large heap'])
    await page.getByRole('checkbox', { name: `Select ${name}` }).check();
  const html = read(await exportAs(app, 'HTML'));
  for (const part of ['Small heap', 'Large heap', '200MiB']) expect(html).toContain(part);
});

test('a seed exports as a trace', async ({ app, page }) => {
  const run = await saveRun(app, tinyExperiment());
  await openRoute(page, `/runs/${run.id}/seeds/2`);
  await expect(title(page)).toHaveText('Seed 2');
  const path = await app.saveFile(() => button(page, 'Export a trace for Perfetto').click());
  expect(JSON.parse(read(path)).otherData).toMatchObject({ run: run.id, seed: 2 });
});
