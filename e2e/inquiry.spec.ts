import type { Locator, Page } from '@playwright/test';
import { savedRuns, saveRun, tinyExperiment } from './steps/experiments';
import { answer, block, burstExperiment, chart, choose, openRoute, section, unfold } from './steps/results';
import { button, expectAccessibleInBothThemes, expectStatus, goTo, title, yamlEditor } from './steps/window';
import { expect, test } from './support';

const SWEEP = 'growth: [1MiB/s, 80MiB/s]';

const questions = (page: Page): Locator => page.getByRole('group', { name: 'Next questions' });

test('an answer is checked, and a check opens its comparison, made once', async ({ app, page }) => {
  const { id } = await saveRun(app, burstExperiment('Burst', 3, SWEEP));
  await openRoute(page, `/runs/${id}?point=1`);
  await button(page, 'Does it hold?').click();
  await expect(title(page)).toHaveText(
    'Burst: robustness of ALWAYS_NEED against PREFETCH at growth = 80MiB/s',
  );
  await expectStatus(page, 'Completed');
  await expect(answer(page)).toContainText(/^ALWAYS_NEED runs out of memory more often .* but the gap/);
  await expect(chart(page, 'exceptions')).toBeVisible();
  await expect(page.getByRole('cell', { name: 'holds' })).toHaveCount(0);
  await unfold(page, 'Every check');
  await expect(chart(page, 'checks')).toBeVisible();
  await expect(page.getByRole('cell', { name: 'holds' }).first()).toBeVisible();
  await expect(page.getByRole('button', { name: /Try with|Add seeds/ })).toBeHidden();
  await expectAccessibleInBothThemes(page);

  const check = block(page, 'exceptions').getByRole('row', { name: 'vanishes' }).first();
  const label = await check.getByRole('button').innerText();
  for (let visit = 0; visit < 2; visit++) {
    await check.getByRole('button').click();
    await expect(block(page, 'what-differs-note')).toContainText('The runs differ in');
    await expect(answer(page)).toContainText(/does better than/);
    await expect(answer(page)).not.toContainText('So far');
    await page.goBack();
  }
  expect((await savedRuns(app)).map(({ name }) => name)).toEqual([
    `Burst, with ${label}`,
    'Burst, original',
    expect.stringContaining('robustness'),
    'Burst',
  ]);

  await openRoute(page, `/runs/${id}?point=0`);
  await expect(questions(page).getByRole('link')).toHaveText(/growth = 80MiB\/s.*but the gap/);
  await expect(section(page, 'Answer').locator('canvas').first()).toBeInViewport({ ratio: 1 });

  await goTo(page, 'Saved runs');
  await page.getByRole('checkbox', { name: 'Select every run' }).click();
  await expect(button(page, 'Compare')).toBeDisabled();
  await button(page, 'Export').click();
  await expect(page.getByRole('radio', { name: /^HTML report/ })).toBeDisabled();
  await expect(page.getByRole('radio', { name: 'JSON' })).toBeChecked();
  await button(page.getByRole('dialog'), 'Cancel').click();
  await choose(page, 'Kind', 'Robustness checks');
  await expect(page.getByRole('row', { name: 'Burst' })).toHaveText([/Robustness check/]);
});

test('an OOM leads to remedies, each of which can be compared and edited', async ({ app, page }) => {
  const { id } = await saveRun(app, burstExperiment('Burst', 3, SWEEP));
  await openRoute(page, `/runs/${id}/seeds/1?point=0`);
  await expect(page.getByRole('tab', { name: 'What happened' })).toBeVisible();
  await expect(button(page, 'What would have saved it?')).toBeHidden();
  await openRoute(page, `/runs/${id}/seeds/1?point=1`);
  await button(page, 'What would have saved it?').click();
  await expectStatus(page, 'Completed');
  await expect(answer(page)).toContainText(/^The best remedy for ALWAYS_NEED/);

  const remedies = block(page, 'best-remedies').locator('tbody tr');
  await expect(remedies.first()).toContainText('100% → 0%');
  await expect(block(page, 'best-remedies')).not.toContainText(/hypothetical|0 MiB → 0 MiB/);
  await unfold(page, 'Every remedy');
  await expect(block(page, 'remedies').getByRole('row').last()).toContainText('hypothetical: not in Zircon');
  await unfold(page, 'How to apply a remedy');
  await expect(block(page, 'remedy-settings')).toContainText('system.replaceHints=');
  await expectAccessibleInBothThemes(page);
  await button(page, 'Copy boot arguments').first().click();
  await expect(page.getByText('Copied boot arguments')).toBeVisible();

  const label = await remedies.first().getByRole('rowheader').innerText();
  await button(remedies.first(), 'Open in the editor').click();
  await expect(yamlEditor(page)).toContainText(label);
  await page.goBack();
  await button(remedies.first(), label).click();
  await expect(answer(page)).toContainText(/does better than ALWAYS_NEED.*runs out of memory/);
  await expect(button(await unfold(page, 'One OOM explained'), 'What would have saved it?')).toBeVisible();

  // The same question, asked from the answer, leads to the same run, whatever it is called by now.
  await app.cli('edit', id, '--name', 'Renamed');
  await openRoute(page, `/runs/${id}?point=1`);
  await expect(questions(page).getByRole('link')).toContainText('The best remedy');
  await button(page, 'What should we change?').click();
  await expect(remedies.first()).toBeVisible();
  expect((await savedRuns(app)).filter(({ name }) => name.includes('advice'))).toHaveLength(1);
});

test('a remedy is compared as it was found, where the variant sets the same thing', async ({ app, page }) => {
  const text = burstExperiment('Burst', 1, SWEEP).replace(
    '{ hint: always_need }',
    '{ hint: always_need, system.memory: 63MiB }',
  );
  await saveRun(app, text);
  await openRoute(page, '/runs/latest?point=1');
  await button(page, 'What should we change?').click();
  await expectStatus(page, 'Completed');
  await block(page, 'best-remedies').getByRole('button', { name: 'more RAM' }).click();
  await expect(answer(page)).toContainText(/ALWAYS_NEED.*does better than ALWAYS_NEED.*runs out of memory/);
});

test('advice says when nothing needs help', async ({ app, page }) => {
  await saveRun(app, tinyExperiment());
  await openRoute(page, '/runs/latest');
  await button(page, 'What should we change?').click();
  await expect(answer(page)).toContainText('Nothing needs help');
  await expect(block(page, 'best-remedies')).toBeHidden();
});
